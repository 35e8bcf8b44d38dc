import { once } from "../../api/values.js";
import { recall, replaying } from "../../compiler/journal.js";
import type { Reparser } from "../../engine/host.js";
import { replayersBy } from "../replay.js";
import { provedKindOf } from "./codecs.js";
import { resultOf } from "./direct-issues.js";
import { rebuild } from "./read.js";
import type { Codec } from "./schema.js";

// When generated code refuses a value, io-ts decodes it for the errors. It is given a replayer of the
// codec, whose custom parts first answer from the journal, so no conversion runs twice.

type Validate = Codec["validate"];

export const reparser: Reparser<Codec> = (root, written) => {
  const decoderOf = (codec: Codec): Validate => {
    const kind = written.compiles(codec) && provedKindOf(codec, "validate");
    if (!kind) {
      return (value, context) =>
        (recall(codec, value)?.[0] as ReturnType<Validate>) ?? codec.validate(value, context);
    }
    if (kind !== "recursion") return rebuild(codec, kind, replayerOf).validate;
    const inner = once(() => replayerOf(codec.type));
    return (value, context) => inner().validate(value, context);
  };

  // A replayer inherits the name and the structure, by which errors are read and members are picked.
  const replayerOf = replayersBy(
    written,
    (codec): Codec => Object.create(codec, { validate: { value: decoderOf(codec) } }),
  );

  const replayer = replayerOf(root);
  return (value, known) => {
    const context = [{ key: "", type: root, actual: value }];
    return resultOf(
      replaying(known, () => replayer.validate(value, context)),
      value,
    );
  };
};

import { once } from "../../api/values.js";
import { recall, replaying } from "../../compiler/journal.js";
import type { HostMirror } from "../../engine/host.js";
import { twinsBy } from "../replay.js";
import { type Codec, provedKindOf } from "./codecs.js";
import { resultOf } from "./issues.js";
import { rebuild } from "./read.js";

// When generated code refuses a value, io-ts decodes it for the errors. It is given a twin of the
// codec, whose custom parts first answer from the journal, so no conversion runs twice.

type Validate = Codec["validate"];

export const reparser: NonNullable<HostMirror<Codec>["reparser"]> = (root, written) => {
  const decoderOf = (codec: Codec): Validate => {
    const kind = written.mirrors(codec) && provedKindOf(codec, "validate");
    if (!kind) {
      return (value, context) =>
        (recall(codec, value)?.[0] as ReturnType<Validate>) ?? codec.validate(value, context);
    }
    if (kind !== "recursion") return rebuild(codec, kind, twinOf).validate;
    const inner = once(() => twinOf(codec.type));
    return (value, context) => inner().validate(value, context);
  };

  // A twin inherits the name and the structure, by which errors are read and members are picked.
  const twinOf = twinsBy(
    written,
    (codec): Codec => Object.create(codec, { validate: { value: decoderOf(codec) } }),
  );

  const twin = twinOf(root);
  return (value, known) => {
    const context = [{ key: "", type: root, actual: value }];
    return resultOf(
      replaying(known, () => twin.validate(value, context)),
      value,
    );
  };
};

import type * as z from "zod/v3";
import { once } from "../../api/values.js";
import { recall, replaying } from "../../compiler/journal.js";
import type { Reparser } from "../../engine/host.js";
import { replayersBy } from "../replay.js";
import { replayingParts } from "../zod/shared-code.js";
import { resultOf } from "./run.js";
import { cloneOf, defOf, type Schema } from "./schema.js";

// When generated code refuses a value, zod parses it for the issues. It is given a replayer of the
// schema, whose parts first answer from the journal, so no conversion or default runs twice.

/** What zod said of one part. */
export interface Answer {
  readonly result: z.SyncParseReturnType<unknown>;
  readonly issues: readonly z.ZodIssue[];
}

const PARTS = [
  "type",
  "rest",
  "catchall",
  "valueType",
  "innerType",
  "schema",
  "in",
  "out",
  "items",
  "options",
] as const;

function withParts(schema: Schema, replayerOf: (part: Schema) => Schema): Schema {
  const def = defOf(schema);
  const changes = replayingParts(def, PARTS, replayerOf);
  if (def.optionsMap) {
    changes.optionsMap = new Map(
      Array.from(def.optionsMap, ([tag, part]) => [tag, replayerOf(part)]),
    );
  }
  if (def.typeName === "ZodDefault") {
    changes.defaultValue = () => (recall(def, undefined) ?? [def.defaultValue()])[0];
  }
  if (def.shape) {
    changes.shape = once(() =>
      Object.fromEntries(Object.entries(def.shape()).map(([key, part]) => [key, replayerOf(part)])),
    );
  }
  return cloneOf(schema, changes);
}

export const reparser: Reparser<Schema> = (root, written) => {
  const replayerOf = replayersBy(written, (schema): Schema => {
    const replayer: Schema = written.compiles(schema)
      ? withParts(schema, replayerOf)
      : Object.create(schema);
    const parse = replayer._parse.bind(written.compiles(schema) ? replayer : schema);
    replayer._parse = (input) => {
      const [known] = (recall(schema, input.data, true) ?? []) as [Answer?];
      if (!known) return parse(input);
      for (const issue of known.issues) input.parent.common.issues.push(issue);
      return known.result;
    };
    return replayer;
  });
  const replayer = replayerOf(root);
  return (value, given) => replaying(given, () => resultOf(replayer.safeParse(value), root, value));
};

import type * as z from "zod/v3";
import { once } from "../../api/values.js";
import { recall, replaying } from "../../compiler/journal.js";
import type { HostMirror } from "../../engine/host.js";
import { twinsBy } from "../replay.js";
import { twinParts } from "../zod/shared-code.js";
import { resultOf } from "./run.js";
import { cloneOf, defOf, type Schema } from "./schema.js";

// When generated code refuses a value, zod parses it for the issues. It is given a twin of the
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
] as const;

function withParts(schema: Schema, twinOf: (part: Schema) => Schema): Schema {
  const def = defOf(schema);
  const changes = twinParts(def, [...PARTS, "items", "options"], twinOf);
  if (def.optionsMap) {
    changes.optionsMap = new Map(Array.from(def.optionsMap, ([tag, part]) => [tag, twinOf(part)]));
  }
  if (def.typeName === "ZodDefault") {
    changes.defaultValue = () => (recall(def, undefined) ?? [def.defaultValue()])[0];
  }
  if (def.shape) {
    changes.shape = once(() =>
      Object.fromEntries(Object.entries(def.shape()).map(([key, part]) => [key, twinOf(part)])),
    );
  }
  return cloneOf(schema, changes);
}

export const reparser: NonNullable<HostMirror<Schema>["reparser"]> = (root, written) => {
  const twinOf = twinsBy(written, (schema): Schema => {
    const twin: Schema = written.mirrors(schema)
      ? withParts(schema, twinOf)
      : Object.create(schema);
    const parse = twin._parse.bind(written.mirrors(schema) ? twin : schema);
    twin._parse = (input) => {
      const [known] = (recall(schema, input.data, true) ?? []) as [Answer?];
      if (!known) return parse(input);
      for (const issue of known.issues) input.parent.common.issues.push(issue);
      return known.result;
    };
    return twin;
  });
  const twin = twinOf(root);
  return (value, given) => replaying(given, () => resultOf(twin.safeParse(value), root, value));
};

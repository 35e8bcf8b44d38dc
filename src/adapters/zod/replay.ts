import type * as core from "zod/v4/core";
import { recall, replaying } from "../../compiler/journal.js";
import type { HostMirror, HostResult } from "../../engine/host.js";
import { twinsBy } from "../replay.js";
import { zod4 } from "./run.js";
import { cloneOf, defOf, ownChecksOf, type Schema } from "./schema.js";
import { twinParts } from "./shared-code.js";

// When generated code refuses a value, zod parses it for the issues. It is given a twin of the
// schema, whose parts first answer from the journal, so no conversion or default runs twice.

const PARTS = ["element", "rest", "catchall", "valueType", "innerType", "in", "out"] as const;

function withParts(schema: Schema, twinOf: (part: Schema) => Schema): Schema {
  const def = defOf(schema);
  const changes = twinParts(def, [...PARTS, "items", "options"], twinOf);
  if (def.shape) {
    changes.shape = Object.fromEntries(
      Object.entries(def.shape).map(([key, part]) => [key, twinOf(part)]),
    );
  }
  const clone = cloneOf(schema, changes);
  // So an error map finds the metadata of the schema that it is told of.
  clone._zod.parent = schema;
  return clone;
}

export const reparser: NonNullable<HostMirror<Schema>["reparser"]> = (root, written) => {
  const twinOf = twinsBy(written, (schema): Schema => {
    const twin: Schema = written.mirrors(schema)
      ? withParts(schema, twinOf)
      : Object.create(schema, { _zod: { value: Object.create(schema._zod) } });
    // Of a default, the journal has the value alone. Its checks are still to run.
    const isChecked = written.mirrors(schema) && ownChecksOf(schema).length > 0;
    const member = isChecked ? "parse" : "run";
    const run = twin._zod[member];
    twin._zod[member] = (payload, context) => {
      const [known] = (recall(schema, payload.value, true) ?? []) as [core.ParsePayload?];
      if (!known) return run(payload, context);
      for (const issue of known.issues) payload.issues.push(issue);
      return Object.assign(payload, {
        value: known.value,
        aborted: known.aborted ?? payload.aborted,
      });
    };
    return twin;
  });
  const twin = twinOf(root);
  return (value, given) => replaying(given, () => zod4.parse(twin, value) as HostResult<Schema>);
};

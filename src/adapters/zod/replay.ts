import type * as core from "zod/v4/core";
import { recall, replaying } from "../../compiler/journal.js";
import type { HostResult } from "../../core/host.js";
import type { HostBackend } from "../../engine/host.js";
import { replayersBy } from "../replay.js";
import { fullZodHost } from "./full-host.js";
import { cloneOf, defOf, ownChecksOf, type Schema } from "./schema.js";
import { replayingParts } from "./shared-code.js";

// When generated code refuses a value, zod parses it for the issues. It is given a replayer of the
// schema, whose parts first answer from the journal, so no conversion or default runs twice.

const PARTS = ["element", "rest", "catchall", "valueType", "innerType", "in", "out"] as const;

function withParts(schema: Schema, replayerOf: (part: Schema) => Schema): Schema {
  const def = defOf(schema);
  const changes = replayingParts(def, [...PARTS, "items", "options"], replayerOf);
  if (def.shape) {
    changes.shape = Object.fromEntries(
      Object.entries(def.shape).map(([key, part]) => [key, replayerOf(part)]),
    );
  }
  const clone = cloneOf(schema, changes);
  // So an error map finds the metadata of the schema that it is told of.
  clone._zod.parent = schema;
  return clone;
}

export const reparser: NonNullable<HostBackend<Schema>["reparser"]> = (root, written) => {
  const replayerOf = replayersBy(written, (schema): Schema => {
    const replayer: Schema = written.compiles(schema)
      ? withParts(schema, replayerOf)
      : Object.create(schema, { _zod: { value: Object.create(schema._zod) } });
    // Of a default, the journal has the value alone. Its checks are still to run.
    const isChecked = written.compiles(schema) && ownChecksOf(schema).length > 0;
    const member = isChecked ? "parse" : "run";
    const run = replayer._zod[member];
    replayer._zod[member] = (payload, context) => {
      const [known] = (recall(schema, payload.value, true) ?? []) as [core.ParsePayload?];
      if (!known) return run(payload, context);
      for (const issue of known.issues) payload.issues.push(issue);
      return Object.assign(payload, {
        value: known.value,
        aborted: known.aborted ?? payload.aborted,
      });
    };
    return replayer;
  });
  const replayer = replayerOf(root);
  const { parse } = fullZodHost("zod");

  return (value, given) => replaying(given, () => parse(replayer, value) as HostResult<Schema>);
};

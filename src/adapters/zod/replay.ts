import type * as core from "zod/v4/core";
import { recall, replaying } from "../../compiler/journal.js";
import type { HostResult } from "../../core/host.js";
import type { FullHost, Reparser } from "../../engine/host.js";
import { replayersBy } from "../replay.js";
import { fullZodHost } from "./full-host.js";
import { cloneOf, defOf, type Schema } from "./schema.js";
import { replayingParts } from "./shared-code.js";

// When generated code refuses a value, or meets a promise, zod parses it. It is given a replayer of the
// schema, whose parts first answer from the journal, so no conversion or default runs twice.

const PARTS = [
  "element",
  "rest",
  "catchall",
  "valueType",
  "innerType",
  "in",
  "out",
  "items",
  "options",
] as const;

function withParts(schema: Schema, replayerOf: (part: Schema) => Schema): Schema {
  const def = defOf(schema);
  const changes = replayingParts(def, PARTS, replayerOf);
  if (def.shape) {
    changes.shape = Object.fromEntries(
      Object.entries(def.shape).map(([key, part]) => [key, replayerOf(part)]),
    );
  }
  changes.reverseTransform = (value, payload) => {
    const [[answer, own] = []] = (recall(def, value, true) ?? []) as [
      [unknown, core.ParsePayload]?,
    ];
    if (!own) return def.reverseTransform?.(value, payload);
    // An async encoder may yet add more.
    payload.issues.push(...own.issues);
    own.issues = payload.issues;
    return answer;
  };
  const clone = cloneOf(schema, changes);
  if (def.type === "default") {
    const get = (): unknown => (recall(def, undefined) ?? [def.defaultValue])[0];
    Object.defineProperty(defOf(clone), "defaultValue", { get });
  }
  // So an error map finds the metadata of the schema that it is told of.
  clone._zod.parent = schema;
  return clone;
}

export const reparser: Reparser<Schema> = (root, written) => {
  const replayerOf = replayersBy(written, (schema): Schema => {
    const replayer: Schema = written.compiles(schema)
      ? withParts(schema, replayerOf)
      : Object.create(schema, { _zod: { value: Object.create(schema._zod) } });
    const { run } = replayer._zod;
    replayer._zod.run = (payload, context) => {
      const [known] = (recall(schema, payload.value, true) ?? []) as [core.ParsePayload?];
      // The very promise, as the order of an output's keys is that in which they settle.
      if (!known || known instanceof Promise) return known ?? run(payload, context);
      for (const issue of known.issues) payload.issues.push(issue);
      return Object.assign(payload, {
        value: known.value,
        aborted: known.aborted ?? payload.aborted,
      });
    };
    return replayer;
  });
  const replayer = replayerOf(root);
  const { encodes, waits } = written.way;
  const host = fullZodHost("zod") as Required<FullHost<Schema>>;
  const parse = encodes ? host.encode : waits ? host.parseAsync : host.parse;
  return (value, given) =>
    replaying(given, () => parse(replayer, value, waits) as HostResult<Schema>);
};

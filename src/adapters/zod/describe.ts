import { type JsonSchema, mapSubschemas } from "../../api/keywords.js";
import { once } from "../../api/values.js";
import { valuesOf } from "../../engine/guest.js";
import type { Guest } from "../../engine/host.js";
import * as core from "./needs-zod-4/core.js";
import type { Schema } from "./schema.js";

type Process = NonNullable<Schema["_zod"]["processJSONSchema"]>;

/** How a guest takes part in `z.toJSONSchema`. */
function processGuest(guest: Guest, self: Schema): Process {
  return (ctx, json, params) => {
    const document = guest.jsonSchema(
      ctx.io,
      ctx.target === "draft-2020-12"
        ? "draft-2020-12"
        : ctx.target === "openapi-3.0"
          ? "openapi-3.0"
          : "draft-07",
    );
    const { $defs, definitions, ...root } = document;

    // zod names and places references itself, so each definition becomes a schema of zod's.
    const targets = new Map([["#", self]]);
    const processPart =
      (part: JsonSchema): Process =>
      (_, into, here) => {
        const link = (schema: JsonSchema): unknown => {
          const target = targets.get(schema.$ref as string);
          if (!target) return mapSubschemas(schema, link);
          const { $ref, ...siblings } = schema;
          // zod 4.5 calls `processSchema` by this name, which later versions keep as an alias.
          const reference = core.process(target, ctx, here);
          // A reference is known by its identity, so it can't be merged into another object.
          const isAlone = schema !== part && Object.keys(siblings).length === 0;
          return isAlone ? reference : { ...mapSubschemas(siblings, link), allOf: [reference] };
        };
        Object.assign(into, link(part));
      };
    for (const [name, part] of Object.entries(
      (definitions ?? $defs ?? {}) as Record<string, JsonSchema>,
    )) {
      const standIn = new core.$ZodUnknown({ type: "unknown" });
      standIn._zod.processJSONSchema = processPart(part);
      targets.set(`#/${definitions ? "definitions" : "$defs"}/${name}`, standIn);
    }
    processPart(root)(ctx, json, params);
  };
}

/** Tells zod what a full type knows of itself: its values, and its JSON Schema. */
export function describeGuest(schema: Schema, guest: Guest): void {
  // On request, as a `lazy` may not be defined yet.
  const values = once(() => {
    const listed = valuesOf(guest);
    return listed && new Set(listed);
  });
  Object.defineProperty(schema._zod, "values", { get: values, configurable: true });
  schema._zod.processJSONSchema = processGuest(guest, schema);
}

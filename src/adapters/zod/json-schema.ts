import type { Schema } from "../../adapter-kit/zod/shape4.js";
import type { Guest } from "../../index.js";
import { isObject, type Keyed } from "../support.js";
import * as core from "./needs-zod-4/core.js";

type Process = NonNullable<Schema["_zod"]["processJSONSchema"]>;

/** How a guest takes part in `z.toJSONSchema`. */
export function processGuest(guest: Guest, self: Schema): Process {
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
      (part: unknown): Process =>
      (_, into, here) => {
        const copy = (value: unknown): unknown => {
          if (Array.isArray(value)) return value.map(copy);
          if (!isObject(value)) return value;
          const target = targets.get(value.$ref as string);
          // `processSchema` has this name in zod 4.5, and keeps it as an alias.
          if (target) return core.process(target, ctx, here);
          return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
        };
        Object.assign(into, copy(part));
      };
    for (const [name, part] of Object.entries((definitions ?? $defs ?? {}) as Keyed)) {
      const standIn = new core.$ZodUnknown({ type: "unknown" });
      standIn._zod.processJSONSchema = processPart(part);
      targets.set(`#/${definitions ? "definitions" : "$defs"}/${name}`, standIn);
    }
    // A reference is known by its identity, so it can't be merged into another object.
    processPart("$ref" in root ? { allOf: [root] } : root)(ctx, json, params);
  };
}

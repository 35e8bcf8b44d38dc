import * as core from "zod/v4/core";
import type { Guest, JsonSchema, JsonSchemaContext } from "../../api/index.js";
import { isObject, type Keyed } from "../support.js";
import type { Schema } from "./issues.js";

type Process = NonNullable<Schema["_zod"]["processJSONSchema"]>;

/** Which of our documents a run of zod's converter writes for. Its `override` tells the run. */
const contexts = /* @__PURE__ */ new WeakMap<object, JsonSchemaContext>();

/** zod's paths lead through the JSON Schema, and ours through the value. */
function placeOf(
  context: JsonSchemaContext,
  path: readonly (string | number)[],
): JsonSchemaContext {
  const [keyword, key, ...rest] = path;
  if (keyword === undefined) return context;
  if (keyword === "properties" || typeof key === "number") {
    return placeOf(/Of$/.test(`${keyword}`) ? context : context.at(key ?? "*"), rest);
  }
  return placeOf(context.at("*"), path.slice(1));
}

/** What zod leaves out of a JSON Schema without a word. */
function omission(schema: Schema, io: "input" | "output"): string | undefined {
  const def = (schema as core.$ZodTypes)._zod.def;
  if (def.checks?.some((check) => check._zod.def.check === "custom")) return "a refinement";
  const checksOutput =
    def.type === "pipe" && !def.transform && def.out._zod.def.type !== "transform";
  return io === "input" && checksOutput ? "a pipe" : undefined;
}

export function jsonSchemaOf(schema: Schema, context: JsonSchemaContext): JsonSchema {
  const io = context.side === "output" ? "output" : "input";
  const override: core.ToJSONSchemaParams["override"] = ({ zodSchema, path }) => {
    const what = omission(zodSchema, io);
    if (what) placeOf(context, path).unrepresentable(what);
  };
  contexts.set(override, context);
  const document = core.toJSONSchema(schema, {
    target: context.target,
    io,
    override,
    unrepresentable({ zodSchema, path }) {
      placeOf(context, path).unrepresentable(`zod's ${zodSchema._zod.def.type}`);
      return "any";
    },
  });
  return context.adopt(document as JsonSchema);
}

/** How a guest takes part in `z.toJSONSchema`. */
export function processGuest(guest: Guest, self: Schema): Process {
  return (ctx, json, params) => {
    const context = contexts.get(ctx.override);
    if (context) {
      Object.assign(json, placeOf(context, params.path).of(guest.type, ctx.io));
      return;
    }
    const document = guest.jsonSchema(
      ctx.io,
      ctx.target === "draft-2020-12" ? "draft-2020-12" : "draft-07",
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
          if (target) return core.processSchema(target, ctx, here);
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

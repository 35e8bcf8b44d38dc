import type { Schema } from "../../adapter-kit/zod/structure4.js";
import {
  adoptJsonSchema,
  type Guest,
  type JsonSchema,
  type JsonSchemaContext,
} from "../../index.js";
import { isObject, type Keyed } from "../support.js";
import * as core from "./needs-zod-4/core.js";

type Process = NonNullable<Schema["_zod"]["processJSONSchema"]>;
type Side = "input" | "output";
type Check = { check?: string; format?: string; pattern?: RegExp };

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
function omission(schema: Schema, io: Side): string | undefined {
  const def = (schema as core.$ZodTypes)._zod.def;
  if (def.checks?.some(({ _zod }) => /^(custom|propert)/.test(_zod.def.check))) {
    return "a refinement";
  }
  if (hasFlags(schema)) return "the flags of a pattern";
  if (io === "input" && checksOtherText(schema, io)) return "a check of text that has been changed";
  const checksOutput =
    def.type === "pipe" && !def.transform && def.out._zod.def.type !== "transform";
  return io === "input" && checksOutput ? "a pipe" : undefined;
}

/** A schema's checks, in order. A format such as `z.email()` is the first of its own. */
function checksOf({ _zod: { def } }: Schema): Check[] {
  const all = [def as Check, ...(def.checks ?? []).map(({ _zod }): Check => _zod.def)];
  return all.filter(({ check }) => check);
}

/** Whether `trim` or its kin come between this side's text and one of the checks. */
function checksOtherText(schema: Schema, io: Side): boolean {
  const changes = checksOf(schema).map(({ check }) => check === "overwrite");
  if (io === "output") changes.reverse();
  return (
    schema._zod.def.type === "string" &&
    changes.includes(true) &&
    changes.includes(false, changes.indexOf(true))
  );
}

function hasFlags(schema: Schema): boolean {
  return checksOf(schema).some(
    ({ format, pattern }) => format === "regex" && /[ims]/.test(pattern?.flags ?? ""),
  );
}

/** `.catch` and `z.preprocess` may make something of any value. */
function takesAnything(schema: Schema): boolean {
  const { def } = (schema as core.$ZodTypes)._zod;
  return def.type === "catch" || (def.type === "pipe" && def.in._zod.def.type === "transform");
}

/** Keeps only what informs, and these keywords. */
function loosen(json: JsonSchema, ...kept: string[]): void {
  const keeps = ["title", "description", "default", "examples", "deprecated", ...kept];
  for (const keyword of Object.keys(json)) if (!keeps.includes(keyword)) delete json[keyword];
}

/** zod writes a tuple with no items as an empty list of schemas, which neither draft allows. */
function dropEmptyTuple(json: JsonSchema): void {
  const isEmpty = (list: unknown): boolean => Array.isArray(list) && list.length === 0;
  if (isEmpty(json.prefixItems)) delete json.prefixItems;
  if (!isEmpty(json.items)) return;
  json.items = json.additionalItems ?? false;
  delete json.additionalItems;
}

export function jsonSchemaOf(schema: Schema, context: JsonSchemaContext): JsonSchema {
  const io = context.side === "output" ? "output" : "input";
  const override: core.ToJSONSchemaParams["override"] = ({ zodSchema, jsonSchema, path }) => {
    dropEmptyTuple(jsonSchema);
    // Here zod's keywords would refuse values that it takes or returns.
    if (io === "input" && takesAnything(zodSchema)) loosen(jsonSchema);
    if (hasFlags(zodSchema) || checksOtherText(zodSchema, io)) loosen(jsonSchema, "type");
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
  return adoptJsonSchema(context, document as JsonSchema);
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

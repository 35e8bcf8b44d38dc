import {
  type Constraint,
  defineType,
  type JsonSchema,
  type JsonSchemaContext,
  shapeOf,
  type Type,
  toType,
} from "../index.js";
import { BoolLike, IntLike, NumLike } from "../nano/index.js";
import { mayDropKeys } from "./holders.js";
import { isForm, type Use } from "./route-schema.js";

// A type's JSON Schema tells what `validate` takes, and a route's must tell what is sent. They
// differ where JSON has no such value, and where everything is text.

/** How the converters of this package write into one another's documents. */
interface Writer {
  readonly "~write"?: (context: JsonSchemaContext) => JsonSchema;
}

/** Writes one part of a type. `write` gives what the part itself would. */
type Rewrite = (
  type: Type,
  context: JsonSchemaContext,
  write: (context: JsonSchemaContext) => JsonSchema,
) => JsonSchema;

const DATE_TIME = { type: "string", format: "date-time" };

/** TypeBox writes all its parts itself, so a `Date` among them shows only by what it can't say. */
function sayingDates(context: JsonSchemaContext): JsonSchemaContext {
  return {
    ...context,
    at: (key) => sayingDates(context.at(key)),
    unrepresentable: (what, wider) =>
      what === "the type Date" ? { ...DATE_TIME } : context.unrepresentable(what, wider),
  };
}

/** Dates, sets and maps, which JSON lacks. */
const inResponse: Rewrite = (type, context, write) => {
  const shape = shapeOf(type);
  const written = write(shape.kind === "opaque" ? context : sayingDates(context));
  // A wrapper has written its base, and an author may have vouched for a schema.
  if (shape.base || "type" in written) return written;
  const partOf = (part: Type): JsonSchema => context.at("*").of(part);
  if (shape.kind === "set") return { ...written, type: "array", items: partOf(shape.item) };
  if (shape.kind === "map") {
    return { ...written, type: "object", additionalProperties: partOf(shape.value) };
  }
  return shape.kind === "instance" && shape.class === Date ? { ...written, ...DATE_TIME } : written;
};

/** Any other conversion of text may read a notation of its own, such as `12px`. */
const asText: Rewrite = (type, context, write) => {
  const shape = shapeOf(type);
  const isOnlyText =
    [IntLike, NumLike, BoolLike].some((like) => like === type) ||
    /^(Number|Int|Boolean)FromString$/.test(type.name);
  const output = isOnlyText && shape.kind === "conversion" && !shape.base && shape.output;
  if (output) return context.of(output);
  const written = inResponse(type, context, write);
  if (shape.base || "type" in written) return written;
  if (shape.kind === "bigint") return { ...written, type: "integer" };
  const isFile = shape.kind === "instance" && /^(File|Blob)$/.test(shape.class.name);
  return isFile ? { ...written, type: "string", format: "binary" } : written;
};

const requiringNothing: Rewrite = (type, context, write) => {
  const { required, ...others } = inResponse(type, context, write);
  return others;
};

/** Which keys a step drops shows only on a value, so below it none is promised. */
const asSifted: Rewrite = (type, context, write) =>
  mayDropKeys(type) ? context.of(belowStep(type)) : inResponse(type, context, write);

/** Gives a type that is written as the given one is, with each of its parts rewritten. */
function rewriting(rewrite: Rewrite): (type: Constraint) => Type {
  const standIns = new WeakMap<Constraint, Type>();
  const passingOn = (context: JsonSchemaContext): JsonSchemaContext => ({
    ...context,
    at: (key) => passingOn(context.at(key)),
    of: (member, side) => context.of(standInFor(member), side),
  });
  const standInFor = (member: Constraint): Type => {
    const type = toType(member);
    const writer = type["~standard"].jsonSchema as Writer;
    const jsonSchema = (context: JsonSchemaContext): JsonSchema =>
      rewrite(type, passingOn(context), (own) => writer["~write"]?.(own) ?? context.of(type));
    const standIn = standIns.get(member) ?? defineType({ jsonSchema });
    standIns.set(member, standIn);
    return standIn;
  };
  return standInFor;
}

const forResponse = /* @__PURE__ */ rewriting(asSifted);
const belowStep = /* @__PURE__ */ rewriting(requiringNothing);
const forText = /* @__PURE__ */ rewriting(asText);

/** A type whose JSON Schema tells how a value of `type` is sent in this part of a route. */
export function asSentIn(part: Use["part"], type: Type): Type {
  if (part === "response") return forResponse(type);
  return part === "body" && !isForm(type) ? type : forText(type);
}

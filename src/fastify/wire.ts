import { memoized } from "../api/values.js";
import {
  defineType,
  type JsonSchema,
  type JsonSchemaContext,
  shapeOf,
  type Type,
  toType,
} from "../index.js";
import { BoolLike, IntLike, NumLike } from "../nano/index.js";
import { holdsCodec } from "../shapes/codecs.js";
import { isForm, type Use } from "./route-schema.js";
import { goesByParts } from "./send.js";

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

/** A context of this package's has more than the public members. */
type Context = JsonSchemaContext & { merging?(): Context };

const merging = (context: Context): Context => context.merging?.() ?? context;

/**
 * The schemas of these uses, as their values are sent. `note` is given each part, with what stands
 * for its schema, and gives what is to be written in its place.
 */
export function wireSchemas(
  uses: readonly Use[],
  root: Context,
  note: (type: Type, schema: JsonSchema) => JsonSchema,
): JsonSchema[] {
  /** Gives a context that writes every part by `rewrite`. */
  const rewriting = (rewrite: Rewrite): ((context: Context) => Context) => {
    const standInFor = memoized((type: Type): Type => {
      const writer = type["~standard"].jsonSchema as Writer;
      const jsonSchema = (context: Context): JsonSchema =>
        rewrite(type, passingOn(context), (own) => writer["~write"]?.(own) ?? context.of(type));
      return Object.assign(defineType({ jsonSchema }), { "~of": type });
    });
    const passingOn = (given: Context): Context => {
      const context = plain.get(given) ?? given;
      const own: Context = {
        ...context,
        at: (key) => passingOn(context.at(key)),
        merging: () => passingOn(merging(context)),
        of: (member, side) => note(toType(member), context.of(standInFor(toType(member)), side)),
      };
      plain.set(own, context);
      return own;
    };
    return passingOn;
  };
  const plain = new WeakMap<Context, Context>();

  const asJson = rewriting((_, context, write) => write(context));
  const asForm = rewriting(asText);
  const asSent = rewriting(inResponse);
  const asResponse = rewriting((type, context, write) => {
    // A client is not told that an object has no other keys, as a later version may add some.
    if (!holdsCodec(type)) return merging(asSent(context)).of(type, "output");
    return goesByParts(type) ? inResponse(type, context, write) : asSent(context).of(type, "input");
  });

  return uses.map(({ part, type }) => {
    if (part === "response") return asResponse(root).of(type);
    return (part === "body" && !isForm(type) ? asJson : asForm)(root).of(type);
  });
}

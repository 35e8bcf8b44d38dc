import * as t from "io-ts";
import { type JsonSchema, type JsonSchemaContext, tupleJsonSchema } from "../../index.js";
import { enumSchema, objectSchema } from "../support.js";
import { type Codec, guards, guests, kindOf, propsOf, pureKindOf } from "./codecs.js";

function structureOf(codec: Codec, context: JsonSchemaContext): JsonSchema {
  const { side } = context;
  const of = (inner: Codec, key?: PropertyKey): JsonSchema =>
    jsonSchemaOf(inner, key === undefined ? context : context.at(key));
  const guest = side === "check" ? guards.get(codec.is) : guests.get(codec.validate)?.type;
  if (guest) return context.of(guest);

  // Whatever a custom decoder takes, it returns values that pass the guard.
  const kind = side === "input" ? pureKindOf(codec) : kindOf(codec, "is");
  switch (kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return { type: kind };
    case "unknown":
    case "any":
      return {};
    case "undefined":
    case "void":
    case "never":
      return { not: {} };
    case "anyArray":
      return { type: "array" };
    case "anyRecord":
      return { type: "object" };
    case "literal":
    case "keyof":
      return enumSchema(kind === "keyof" ? Object.keys(codec.keys) : [codec.value], context);
    case "wrapper":
    case "recursion":
      return of(codec.type);
    case "refinement":
      return ([t.Int.predicate, t.Integer.predicate] as unknown[]).includes(codec.predicate)
        ? { type: "integer" }
        : context.unrepresentable(`the refinement ${codec.name}`, of(codec.type));
    case "array":
    case "readonlyArray":
      return { type: "array", items: of(codec.type, "*") };
    case "tuple": {
      // `decode` drops extra items, and takes an absent one for `undefined`.
      const needed = (item: Codec): boolean => side === "check" || !decodesUndefined(item);
      const fewest = codec.types.findLastIndex(needed) + 1;
      return tupleJsonSchema(
        context,
        codec.types.map(of),
        fewest,
        side === "input" ? {} : undefined,
      );
    }
    case "type":
    case "partial":
    case "listedRecord":
      return objectSchema(
        propsOf(codec),
        context,
        jsonSchemaOf,
        (prop) => kind !== "partial" && (side === "check" || !decodesUndefined(prop)),
      );
    case "record":
      // io-ts ignores the keys outside the domain.
      return pureKindOf(codec.domain) === "string"
        ? { type: "object", additionalProperties: of(codec.codomain, "*") }
        : context.unrepresentable(`the keys of ${codec.name}`, { type: "object" });
    case "union":
    case "taggedUnion":
      return { anyOf: codec.types.map((member) => of(member)) };
    case "intersection":
      return { allOf: codec.types.map((member) => of(member)) };
    default:
      return context.unrepresentable(`the codec ${codec.name}`);
  }
}

function decodesUndefined(codec: Codec): boolean {
  return codec.decode(undefined)._tag === "Right";
}

export function jsonSchemaOf(codec: Codec, context: JsonSchemaContext): JsonSchema {
  return context.share(codec, () => structureOf(codec, context));
}

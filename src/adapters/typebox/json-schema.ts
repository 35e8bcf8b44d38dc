import { type JsonSchema, type JsonSchemaContext, tupleJsonSchema } from "../../index.js";
import { annotation, isObject } from "../support.js";
import { guestDecoders } from "./guests.js";
import {
  type Dialect,
  enter,
  HOLDERS,
  type Schema,
  type Scope,
  TABLES,
  targetOf,
} from "./schemas.js";

const JSON_TYPES = /^(string|number|integer|boolean|null|array|object)$/;

/** TypeBox's own JSON Schema, less what is no JSON, with tuples and references in the target's form. */
export function jsonSchemaOf(
  schema: Schema,
  outer: Scope,
  context: JsonSchemaContext,
  dialect: Dialect,
): JsonSchema {
  const scope = enter(outer, schema);
  const of = (part: unknown, place = context): JsonSchema =>
    isObject(part) ? jsonSchemaOf(part, scope, place, dialect) : (part as JsonSchema);

  const keyword = (name: string, value: unknown): unknown => {
    const place = /Of$|^(if|then|else)$/.test(name) ? context : context.at("*");
    if (HOLDERS.test(name)) {
      return Array.isArray(value) ? value.map((part) => of(part, place)) : of(value, place);
    }
    if (name === "default" || name === "examples") return annotation(value);
    if (!TABLES.test(name)) return value;
    const entries = Object.entries(value as Scope);
    return Object.fromEntries(
      entries.map(([key, part]) => [
        key,
        of(part, name === "properties" ? context.at(key) : place),
      ]),
    );
  };

  const structure = (): JsonSchema => {
    const { $id, $defs, definitions, $ref, not, source, flags, ...rest } = schema;
    const { type, items, prefixItems, additionalItems } = rest;
    if (type === "undefined" || type === "void") return { not: {} };
    if (type === "RegExp") {
      const text = { ...rest, type: "string" };
      return /[ims]/.test(`${flags ?? ""}`)
        ? context.unrepresentable("the flags of a pattern", text)
        : { ...text, pattern: source };
    }
    if (typeof type === "string" && !JSON_TYPES.test(type)) {
      return context.unrepresentable(`the type ${type}`);
    }
    if (context.target === "draft-07" && "unevaluatedProperties" in rest) {
      context.unrepresentable("unevaluatedProperties in draft-07");
      delete rest.unevaluatedProperties;
    }
    const [head, tail] = prefixItems ? [prefixItems, items] : [items, additionalItems];
    const isTuple = Array.isArray(head) || additionalItems === false;
    const keywords = Object.entries(rest).filter(
      ([name]) => !(isTuple && /^(items|prefixItems|additionalItems)$/.test(name)),
    );
    const target = targetOf(schema, scope);
    return {
      ...($ref !== undefined &&
        (target ? of(target) : context.unrepresentable(`the reference ${$ref}`))),
      ...Object.fromEntries(keywords.map(([name, value]) => [name, keyword(name, value)])),
      ...(isTuple &&
        tupleJsonSchema(
          context,
          [head ?? []].flat().map((item, index) => of(item, context.at(index))),
          Number(rest.minItems ?? 0),
          tail === false ? undefined : of(tail ?? {}),
        )),
      ...(not !== undefined && context.not(() => of(not))),
    };
  };

  return context.share(schema, () => {
    const decoder = dialect.decoderOf(schema);
    if (context.side === "output" && decoder && !guestDecoders.has(decoder)) {
      return context.unrepresentable("the output of a codec");
    }
    const guest = dialect.guestOf(schema);
    const written = guest
      ? context.of(guest.type, context.side === "output" ? "output" : "input")
      : structure();
    const custom = dialect.customCheckOf(schema);
    return custom ? context.unrepresentable(custom, written) : written;
  });
}

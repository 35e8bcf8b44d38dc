import { demand } from "../api/errors.js";
import type { Type } from "../api/protocol.js";
import type { Rest, Route } from "../api/shape.js";
import { isObject } from "../api/values.js";
import type { Reading } from "../shapes/tree.js";
import { orNone, unionReading } from "../shapes/unions.js";
import { Null } from "./builtins.js";

/** A reading with a type in place of each part. */
export function mapParts<Part>(
  { again, ...reading }: Reading<Part>,
  typeOf: (part: Part) => Type,
  route: Route,
): Reading {
  const maybe = (part: Part | undefined): Type | undefined => part && typeOf(part);
  const restOf = (rest: Rest<Part>): Rest =>
    typeof rest === "string" ? (rest as Rest) : typeOf(rest);
  const all = (parts: readonly Part[]): Type[] => parts.map((part) => typeOf(part));
  const { checks, notes, worded, converts, unproved } = reading;
  const given = reading.optional === undefined ? {} : { optional: reading.optional };
  const details = { checks, notes, worded, converts, unproved, default: reading.default, ...given };

  switch (reading.kind) {
    case "wrapper": {
      const inner = typeOf(reading.inner);
      return reading.nullable
        ? { ...orNone(inner, Null, route), ...details }
        : { ...reading, inner, again: again && (() => all(again())) };
    }
    case "union":
      return { ...unionReading(all(reading.members), route), ...details };
    case "literal":
      return { ...reading, members: reading.members && all(reading.members) };
    case "array":
    case "set":
      return { ...reading, item: typeOf(reading.item) };
    case "tuple":
      return { ...reading, items: all(reading.items), rest: restOf(reading.rest) };
    case "object": {
      const fields = reading.fields.map((field) => ({ ...field, type: typeOf(field.type) }));
      return {
        ...reading,
        fields,
        rest: restOf(reading.rest),
        again: again && (() => all(again())),
      };
    }
    case "record":
    case "map":
      return {
        ...reading,
        key: typeOf(reading.key),
        value: typeOf(reading.value),
        numbered: maybe(reading.numbered),
      };
    case "intersection":
      return { ...reading, members: all(reading.members) };
    case "conversion":
      return {
        ...reading,
        input: maybe(reading.input),
        output: maybe(reading.output),
        unchecked: maybe(reading.unchecked),
      };
    default:
      return reading;
  }
}

/** What each kind must come with. */
const MEMBERS: Record<string, string> = {
  literal: "values",
  instance: "class",
  array: "item",
  set: "item",
  tuple: "items required rest",
  object: "fields rest",
  record: "key value",
  map: "key value",
  union: "members",
  intersection: "members",
  wrapper: "inner",
};
const BARE_KINDS = /^(any|never|string|number|boolean|bigint|symbol|conversion|opaque)$/;

/** `mapParts` for a shape that someone else has written, which may be malformed. */
export function readDraft<Part>(
  draft: Reading<Part>,
  author: string,
  typeOf: (part: Part) => Type,
  route: Route = "validate",
): Reading {
  demand(isObject(draft as unknown), `${author}: the shape`, "an object", draft);
  const { kind } = draft;
  const isKind = Object.hasOwn(MEMBERS, kind) || BARE_KINDS.test(kind);
  demand(isKind, `${author}: a shape's kind`, 'a known one, or "opaque"', kind);
  for (const member of MEMBERS[kind]?.split(" ") ?? []) {
    const value = Reflect.get(draft, member);
    demand(
      value !== undefined,
      `${author}: "${member}" of a shape of kind ${kind}`,
      "given",
      value,
    );
  }
  return mapParts(draft, typeOf, route);
}

import * as t from "io-ts";
import { fromIoTs } from "../adapters/io-ts/index.js";
import {
  argumentsOfFromNullable,
  isNonEmptyArray,
  type PublishedName,
  publishedNameOf,
} from "../adapters/io-ts/published.js";
import type { Codec } from "../adapters/io-ts/schema.js";
import { cached } from "../api/values.js";
import { type Shape, shapeOf, type Type } from "../index.js";
import { sourceOf } from "../shapes/tree.js";
import { withChecks } from "../translate/zod/checks.js";
import type { Planner } from "../translate/zod/kinds.js";
import { withNotes } from "../translate/zod/notes.js";
import { call, code, data, isData, list, make, options, type Plan } from "../translate/zod/plan.js";
import { isSealed, someMember } from "../translate/zod/traits.js";
import { branded } from "./brands.js";
import { closureOf } from "./closure.js";

// The codecs of io-ts-types, in plain zod.

export interface Codecs {
  planOf(type: Type, planner: Planner): Plan | undefined;
  /** The name of a codec that takes no argument. */
  nameOf(type: Type): string | undefined;
  /** What a `fromNullable` was given. */
  contentOf(type: Type): Type | undefined;
}

function codec(input: Plan, output: Plan, decode: string, encode: string): Plan {
  const [forth, back] = [decode, encode].map((source) => code(undefined, () => source));
  return make("codec", input, output, options({ decode: forth, encode: back }));
}

const textLike = (pattern: RegExp, noun: string): Plan =>
  call(make("string"), "regex", data(pattern), data(`Expected ${noun}`));

const DATE = make("date", data("Expected a date"));
/** `Number` reads blank text as 0. */
const NUMERAL = textLike(/\S/, "a number");
/** `BigInt` throws on any other text. */
const DIGITS = textLike(/^\s*([+-]?\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)\s*$/, "an integer");
/** "Infinity" is a number too. */
const NUMBER = make(
  "union",
  list([make("number"), make("literal", data([Infinity, -Infinity]))]),
  data("Expected a number"),
);

/** Where there is nothing, the shape says it all. */
function planNamed(name: PublishedName, planner: Planner): Plan | undefined {
  switch (name) {
    case "Date":
      return make("date");
    case "DateFromISOString":
      return codec(
        make("string"),
        DATE,
        "(text) => new Date(text)",
        "(date) => date.toISOString()",
      );
    case "DateFromNumber":
      return codec(make("number"), DATE, "(time) => new Date(time)", "(date) => date.getTime()");
    case "DateFromUnixTime":
      return codec(
        make("int"),
        DATE,
        "(seconds) => new Date(seconds * 1000)",
        "(date) => Math.floor(date.getTime() / 1000)",
      );
    case "NumberFromString":
      return codec(NUMERAL, NUMBER, "Number", "String");
    case "IntFromString":
      return codec(NUMERAL, planner.whole(fromIoTs(t.Int)), "Number", "String");
    case "BigIntFromString":
      return codec(DIGITS, make("bigint"), "BigInt", "String");
    case "BooleanFromString":
      return codec(
        make("enum", data(["true", "false"])),
        make("boolean"),
        '(text) => text === "true"',
        '(flag) => (flag ? "true" : "false")',
      );
    case "BooleanFromNumber":
      return codec(make("number"), make("boolean"), "(count) => count !== 0", "Number");
    case "UUID":
      return call(make("guid"), "brand", data(name));
    case "Int":
    case "NonEmptyString":
      return undefined;
  }
}

function codecOf(type: Type): Codec | undefined {
  const schema = sourceOf(type)?.schema as Codec | undefined;
  return typeof schema?.decode === "function" && "validate" in schema ? schema : undefined;
}

/** Knows the published codecs. Before 4.1, zod has no `codec`, and so they are not `enabled`. */
export function publishedCodecs(enabled: boolean): Codecs {
  const names = new Map<Type, PublishedName | undefined>();
  const nullables = new Map<Type, { content: Type; fallback: unknown } | undefined>();
  /** Of each name, the type that gets the constant. There may be several copies of a library. */
  const firsts = new Map<PublishedName, Type>();

  function nameOf(type: Type): PublishedName | undefined {
    const own = codecOf(type);
    const isPlannable = enabled || shapeOf(type).kind !== "conversion";
    return own && isPlannable ? cached(names, type, () => publishedNameOf(own)) : undefined;
  }

  /** Such an output would be taken for an absent input, and get the fallback. */
  function mayGiveNull(shape: Shape, type: Type): boolean {
    if (!isSealed(shape) || !type.hasCoercion || nameOf(type)) return false;
    const output = shape.kind === "conversion" && shape.output;
    return !output || output.check(null) || output.check(undefined);
  }

  function nullableOf(type: Type) {
    return cached(nullables, type, () => {
      const own = enabled && codecOf(type);
      const given = own && argumentsOfFromNullable(own, closureOf);
      if (!given || !isData(given.fallback)) return undefined;
      const content = fromIoTs(given.content);
      // zod would refuse to encode any other fallback.
      const isExact = content.check(given.fallback) && !someMember(content, mayGiveNull);
      return isExact ? { ...given, content } : undefined;
    });
  }

  function isWritten(type: Type): boolean {
    const { base } = shapeOf(type);
    const own = codecOf(type);
    return base ? isWritten(base) : Boolean(own && (nameOf(type) || isNonEmptyArray(own)));
  }

  /** A refinement of a conversion is otherwise borrowed whole, with all its parts. */
  function refinedPlan(type: Type, shape: Shape, planner: Planner): Plan | undefined {
    const { base, checks } = shape;
    const added = base ? checks.slice(shapeOf(base).checks.length) : [];
    const isRefined = added.length > 0 && !isSealed({ ...shape, kind: "any" });
    if (!base || !isRefined || !isWritten(base)) return undefined;
    const plan = withChecks(planner.whole(base), added, type, shape);
    return plan && branded(plan, type, base);
  }

  function planOf(type: Type, planner: Planner): Plan | undefined {
    const [name, own, shape] = [nameOf(type), codecOf(type), shapeOf(type)];
    if (name) {
      const first = cached(firsts, name, () => type);
      return first === type ? planNamed(name, planner) : planner.whole(first);
    }
    if (!own || shape.kind !== "conversion") return undefined;
    if (shape.base) return refinedPlan(type, shape, planner);
    const nullable = nullableOf(type);
    const plan = nullable
      ? make("fromNullable", planner.whole(nullable.content), data(nullable.fallback))
      : shape.input && isNonEmptyArray(own) && planner.whole(shape.input);
    return plan ? withNotes(plan, shape.notes) : undefined;
  }

  return { planOf, nameOf, contentOf: (type) => nullableOf(type)?.content };
}

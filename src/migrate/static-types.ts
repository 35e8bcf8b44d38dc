import { shapeOf, type Type } from "../index.js";
import {
  type Argument,
  argumentsOf,
  type Called,
  type Fields,
  type Made,
  type Part,
} from "../translate/zod/plan.js";
import type { Origin } from "./origins.js";
import { bracket, isIdentifier, keyOf, spell } from "./text.js";

// TypeScript infers most types from the printed code. It must be told those of recursive schemas,
// and of the parts that are borrowed from the old module.

const group = (type: string): string => (/ [|&] /.test(type) ? `(${type})` : type);
const anyOf = (types: readonly string[]): string => [...new Set(types)].join(" | ") || "never";

function literalType(value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value)) return "number";
  return Object(value) === value || typeof value === "symbol" ? "unknown" : spell(value);
}

/** What a borrowed type gives, as far as a few levels of its shape tell. */
export function outputType(type: Type, depth = 3): string {
  const shape = shapeOf(type);
  const inner = (part: Type): string => (depth > 0 ? outputType(part, depth - 1) : "unknown");
  switch (shape.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
      return shape.kind;
    case "literal":
      return anyOf(shape.values.map(literalType));
    case "instance":
      return shape.class === Date ? "Date" : "unknown";
    case "array":
      return `${group(inner(shape.item))}[]`;
    case "union":
      return anyOf(shape.members.map(inner));
    case "record":
      return `{ [key: string]: ${inner(shape.value)} }`;
    case "object": {
      const members = shape.fields.map(
        ({ key, type, optional }) => `${keyOf(key)}${optional ? "?" : ""}: ${inner(type)}`,
      );
      return bracket("{", members, false, ";");
    }
    case "conversion":
      return shape.output ? inner(shape.output) : "unknown";
    default:
      return "unknown";
  }
}

export const isVague = (type: string): boolean => /\bunknown\b/.test(type);

/** The type that the old module declares for a part, if it can be named. */
export function declaredType({ root: { name, host }, place }: Origin): string | undefined {
  if (!place || !host.outputOf || !isIdentifier(name)) return undefined;
  const whole = host.outputOf(`typeof old.${name}`);
  return place.reduce<string>((outer, key) => `At<${outer}, ${spell(key)}>`, whole);
}

/** The name of a brand, as a type. One with no name has that of its constant. */
export const brandOf = ([name]: readonly Argument[], constant: string): string =>
  spell(name?.op === "data" ? name.value : constant);

export function mayBeAbsent(arg: Argument): boolean {
  if (arg.op === "part") return mayBeAbsent(arg.plan());
  if (arg.op !== "call" || arg.name === "default" || arg.name === "pipe") return false;
  return arg.name === "optional" || mayBeAbsent(arg.on);
}

/**
 * The type that zod infers for the plan of the constant `own`. `nameOf` gives the type of a part that
 * has a constant, and `resolve` what is printed for an argument.
 */
export function inferredType(
  plan: Argument,
  own: string,
  nameOf: (part: Part) => string | undefined,
  resolve: (arg: Argument) => Argument,
): string {
  function objectType({ entries }: Fields, isOpen: boolean): string {
    const members = entries.map(
      ({ key, plan }) => `${keyOf(key)}${mayBeAbsent(plan) ? "?" : ""}: ${typeOf(plan)}`,
    );
    return bracket("{", isOpen ? [...members, "[key: string]: unknown"] : members, true, ";");
  }

  function madeType({ name, args: [first, second] }: Made): string {
    if (first?.op === "fields") return objectType(first, name === "looseObject");
    switch (name) {
      case "int":
      case "coerce.number":
        return "number";
      case "stringFormat":
      case "guid":
        return "string";
      case "codec":
        return typeOf(second);
      case "fromNullable":
        return typeOf(first);
      case "date":
      case "coerce.date":
        return "Date";
      case "literal":
      case "enum":
        return anyOf([first?.op === "data" ? first.value : []].flat().map(literalType));
      case "array":
        return `${group(typeOf(first))}[]`;
      case "set":
        return `Set<${typeOf(first)}>`;
      case "map":
        return `Map<${typeOf(first)}, ${typeOf(second)}>`;
      case "record":
      case "looseRecord":
        return `{ [key: string]: ${typeOf(second)} }`;
      case "partialRecord":
        return `{ [key in ${typeOf(first)}]?: ${typeOf(second)} }`;
      case "tuple": {
        const items = itemsOf(first);
        const required = items.findLastIndex((item) => !mayBeAbsent(item)) + 1;
        const types = items.map((item, index) =>
          index < required ? typeOf(item) : `${group(typeOf(item))}?`,
        );
        const hasRest = second && second.op !== "options";
        return bracket("[", hasRest ? [...types, `...${group(typeOf(second))}[]`] : types);
      }
      case "union":
        return anyOf(itemsOf(first).map(typeOf));
      case "discriminatedUnion":
        return anyOf(itemsOf(second).map(typeOf));
      default:
        return name;
    }
  }

  function calledType({ on, name, args }: Called): string {
    if (name === "and") return `${group(typeOf(on))} & ${group(typeOf(args[0]))}`;
    if (name === "brand") return `${group(typeOf(on))} & z.$brand<${brandOf(args, own)}>`;
    if (name === "catchall" && on.op === "make" && on.args[0]?.op === "fields") {
      const { entries } = on.args[0];
      return entries[0] ? objectType(on.args[0], true) : `{ [key: string]: ${typeOf(args[0])} }`;
    }
    if (name === "pipe") return typeOf(args[0]);
    if (name === "optional") return `${typeOf(on)} | undefined`;
    return name === "nullable" ? `${typeOf(on)} | null` : typeOf(on);
  }

  function typeOf(given: Argument | undefined): string {
    const arg = given && resolve(given);
    switch (arg?.op) {
      case "make":
        return madeType(arg);
      case "call":
        return calledType(arg);
      case "part":
        return nameOf(arg) ?? typeOf(arg.plan());
      case "nested":
        // What is printed may then have a declared type, which only this is sure to cover.
        return isVague(outputType(arg.type)) ? "unknown" : outputType(arg.type);
      default:
        return "unknown";
    }
  }

  return typeOf(plan);
}

const itemsOf = (list: Argument | undefined): readonly Argument[] =>
  list ? argumentsOf(list) : [];

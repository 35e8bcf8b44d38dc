import { isDict } from "../api/values.js";
import type { Check, Rest, Shape, Type } from "../index.js";
import { failsCheck } from "../shapes/checks.js";
import { isEndless } from "../shapes/endless.js";
import { isOneOf } from "../shapes/kinds.js";
import { partsIn, sidesIn } from "../shapes/parts.js";
import { outcomeOf } from "./expect.js";
import { every, type Opinion, some } from "./opinions.js";

// What a shape says of a JSON value. This reader asks nothing but the shape.

type Test = (value: unknown) => boolean;
type AskPart = (part: Type, value: unknown) => Opinion;

function byRest(rest: Rest, value: unknown, ask: AskPart): Opinion {
  return typeof rest === "string" ? rest !== "forbid" : ask(rest, value);
}

function byKind(shape: Shape, value: unknown, ask: AskPart): Opinion {
  switch (shape.kind) {
    case "any":
      return true;
    case "string":
    case "number":
    case "boolean":
      return typeof value === shape.kind;
    case "never":
    case "bigint":
    case "symbol":
    case "set":
    case "map":
      return false;
    case "literal":
      return shape.values.includes(value);
    case "instance":
      return Object.prototype.isPrototypeOf.call(shape.class.prototype, value as object);
    case "array":
      return Array.isArray(value) && every(value.map((item) => ask(shape.item, item)));
    case "tuple": {
      if (!Array.isArray(value) || value.length < shape.required) return false;
      return every(value.map((item, index) => byRest(shape.items[index] ?? shape.rest, item, ask)));
    }
    case "object": {
      if (!isDict(value)) return false;
      const others = new Set(Object.keys(value));
      const fields = shape.fields.map(({ key, type, optional }) =>
        others.delete(key) ? ask(type, value[key]) : optional,
      );
      return every([
        ...fields,
        ...Array.from(others, (key) => byRest(shape.rest, value[key], ask)),
      ]);
    }
    case "record": {
      if (!isDict(value)) return false;
      const entries = Object.entries(value).map(([key, item]) => {
        const isKey = ask(shape.key, key);
        if (isKey !== true && shape.others) return undefined;
        return every([isKey, ask(shape.value, item)]);
      });
      return every(entries);
    }
    case "union":
      return some(shape.members.map((member) => ask(member, value)));
    case "intersection":
      return every(shape.members.map((member) => ask(member, value)));
    case "conversion":
      return shape.input && !shape.wider ? every([ask(shape.input, value), undefined]) : undefined;
    default:
      shape.kind satisfies "opaque";
      return undefined;
  }
}

/** Only the host's own test can judge the other kinds. */
function byCheck(check: Check, value: unknown): Opinion {
  const isExact = isOneOf(check.kind, "min", "max", "minLength", "maxLength", "integer", "pattern");
  return isExact ? !failsCheck(check, value) : undefined;
}

/** In order, as a host's test may rely on those before it. One that throws gives no verdict. */
function byTests({ checks }: Shape, value: unknown): Opinion {
  try {
    return checks.every((check) => byCheck(check, value) ?? (check as { test: Test }).test(value));
  } catch {
    return undefined;
  }
}

/** One level deep. `ask` answers for the parts. */
export function byOwnShape(type: Type, value: unknown, ask: AskPart): Opinion {
  const shape = type["~shape"]?.();
  const fits = shape && byKind(shape, value, ask);
  if (!shape || fits === false) return fits;
  const mayConvert = shape.checks.some((check) => check.kind === "opaque" && check.whole);
  if (isOneOf(shape.kind, "string", "number") && !mayConvert) return byTests(shape, value);
  // The checks are about the converted value, which only the type has.
  const isAsGiven =
    isOneOf(shape.kind, "string", "number", "array", "object", "tuple", "record") || fits;
  return every([
    fits,
    ...shape.checks.map((check) => (isAsGiven ? byCheck(check, value) : undefined)),
  ]);
}

export function byShape(type: Type, value: unknown): Opinion {
  return byOwnShape(type, value, byShape);
}

/** The types that a shape holds. */
export const heldBy = (shape: Shape): readonly Type[] => [...partsIn(shape), ...sidesIn(shape)];

/** An endless type repeats itself, so its nearest parts stand for all. */
const MOST_PARTS = 12;

/** A type, and those of its parts at any depth that have a shape. */
export function typesIn(root: Type): Type[] {
  const types = new Set([root]);
  const most = isEndless(root) ? MOST_PARTS : Infinity;
  for (const type of types) {
    const shape = types.size < most && type["~shape"]?.();
    for (const part of shape ? heldBy(shape) : []) types.add(part);
  }
  return [...types];
}

/** An exception counts as a refusal. */
export const takes = (type: Type, value: unknown): boolean =>
  outcomeOf(() => !type.validate(value).issues).value === true;

/** Whether the host takes an array for an object somewhere in a value. No shape speaks of that. */
export function takesArrayForObject(root: Type, whole: unknown): boolean {
  let isFound = false;
  const ask: AskPart = (type, value) => {
    const shape = type["~shape"]?.();
    const isMistaken = Array.isArray(value) && isOneOf(shape?.kind, "object", "record");
    isFound ||= isMistaken && takes(type, value);
    if (shape?.kind === "conversion" && shape.wider && shape.input) ask(shape.input, value);
    return byOwnShape(type, value, ask);
  };
  ask(root, whole);
  return isFound;
}

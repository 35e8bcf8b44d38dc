import { isDict, isObject, type Keyed } from "../../../api/values.js";
import { enter, type Schema, type Scope, targetOf } from "../schema.js";

// TypeBox 1 shows each member of an intersection only its own keys, and merges what they give.
// So does this, but a key that no member declares is kept, since `validate` cleans nothing.

/** The schema of a key that a member takes without declaring it, as a guest does. */
const UNDECLARED: Schema = {};

interface Outcome {
  schema: Schema;
  input: unknown;
  output: unknown;
}

function isPlain(value: unknown): value is Keyed {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** The schema that a member has for a key, if the key is among its own. */
function fieldOf(schema: Schema, key: string, outer: Scope): Schema | undefined {
  const scope = enter(outer, schema);
  const { properties = {}, patternProperties = {}, additionalProperties } = schema;
  switch (schema["~kind"]) {
    case "Object":
    case "Record": {
      if (Object.hasOwn(properties, key)) return properties[key];
      const match = Object.entries(patternProperties).find(([text]) => new RegExp(text).test(key));
      return match?.[1] ?? (additionalProperties ? UNDECLARED : undefined);
    }
    case "Intersect":
    case "Union": {
      const members = (schema["~kind"] === "Union" ? schema.anyOf : schema.allOf) ?? [];
      return members.map((member) => fieldOf(member, key, scope)).find(Boolean);
    }
    case "Ref":
    case "Cyclic":
      return fieldOf(targetOf(schema, scope) ?? UNDECLARED, key, scope);
    default:
      return UNDECLARED;
  }
}

/** What the members made of `value`, as one value. A change wins over what was left alone. */
function merge(value: unknown, outcomes: readonly Outcome[], scope: Scope): unknown {
  const changes = outcomes.filter(({ input, output }) => !Object.is(input, output));
  const [first] = changes;
  if (!first) return value;

  if (!isDict(value) || !changes.every(({ output }) => isDict(output))) return first.output;

  const outputs = outcomes.map(({ output }) => output as Keyed);
  const keys = new Set([value, ...outputs].flatMap(Object.keys));
  const entries = [...keys].flatMap((key): [string, unknown][] => {
    const item = value[key];
    const having = outcomes.filter(({ output }) => Object.hasOwn(output as Keyed, key));
    const owners = having.flatMap(({ schema, output }): Outcome[] => {
      const given = (output as Keyed)[key];
      const isNew = !Object.hasOwn(value, key) || !Object.is(given, item);
      const field = fieldOf(schema, key, scope) ?? (isNew ? UNDECLARED : undefined);
      return field ? [{ schema: field, input: item, output: given }] : [];
    });
    if (owners.length === 0) return having.length === outcomes.length ? [[key, item]] : [];
    const last = owners.findLast(({ output }) => !Object.is(output, item));
    const merges = owners.length > 1 && owners.every(({ output }) => isPlain(output));
    if (merges && isPlain(item)) return [[key, merge(item, owners, scope)]];
    return [[key, last ? last.output : item]];
  });
  // An instance that holds it all keeps its class.
  const whole = first.output as Keyed;
  const holdsAll = ([key, item]: [string, unknown]): boolean =>
    Object.hasOwn(whole, key) && Object.is(whole[key], item);
  return !isPlain(whole) && entries.every(holdsAll) ? whole : Object.fromEntries(entries);
}

export function convertIntersection(
  members: readonly Schema[],
  scope: Scope,
  value: unknown,
  convert: (member: Schema, value: unknown) => unknown,
): unknown {
  const entries = isPlain(value) ? Object.entries(value) : [];
  const fields = entries.map(([key]) => members.map((member) => fieldOf(member, key, scope)));
  const isDeclared = fields.map((own) => own.some((field) => field && field !== UNDECLARED));
  const outcomes = members.map((schema, member): Outcome => {
    const own = entries.filter((_, index) => fields[index]?.[member] || !isDeclared[index]);
    const input = own.length === entries.length ? value : Object.fromEntries(own);
    return { schema, input, output: convert(schema, input) };
  });
  return merge(value, outcomes, scope);
}

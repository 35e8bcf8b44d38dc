import { Check, Errors } from "typebox/value";
import type { Guest, HostIssue } from "../../index.js";
import { isObject, type Keyed } from "../support.js";
import { enter, guestIssues, parsePointer, type Schema, type Scope, targetOf } from "./schemas.js";

// TypeBox 1 stops at eight errors, even in the middle of a union. So this follows the structure
// itself, and asks TypeBox about one level at a time, which keeps its verdicts and its wording.

type Path = readonly PropertyKey[];
type Issues = Generator<HostIssue<Schema>>;

interface Refinement {
  check(value: unknown): boolean;
  error(value: unknown): string;
}

export function refinementsOf(schema: Schema | undefined): Refinement[] {
  return (schema?.["~refine"] ?? []) as Refinement[];
}

/** By the function that checks, which survives the copies that TypeBox makes of a schema. */
export const guests = /* @__PURE__ */ new WeakMap<object, Guest>();

export function guestOf(schema: Schema): Guest | undefined {
  const [refinement] = refinementsOf(schema.allOf?.[0]);
  return refinement && guests.get(refinement.check);
}

/** `#` is left out, as it would mean something else to TypeBox. */
export function contextOf({ "#": _, ...context }: Scope): Scope {
  return context;
}

const STRUCTURE =
  /^(\$\w+|~\w+|required|(pattern|additional|unevaluated)?properties|(additional|unevaluated)?items|anyOf|allOf)$/i;

const outlines = /* @__PURE__ */ new WeakMap<Schema, Schema>();

/** The keywords that say nothing about a value's parts. */
function outlineOf(schema: Schema): Schema {
  if (!outlines.has(schema)) {
    outlines.set(
      schema,
      Object.fromEntries(Object.entries(schema).filter(([key]) => !STRUCTURE.test(key))),
    );
  }
  return outlines.get(schema) as Schema;
}

/** What TypeBox says last, in its locale, about a made-up mistake. */
function wording(schema: Schema, value: unknown): string {
  return Errors(schema, value).at(-1)?.message ?? "";
}

function unexpected(path: Path, key: PropertyKey): HostIssue<Schema> {
  const message = wording({ additionalProperties: false }, { key: 0 });
  return { path: [...path, key], message, code: "unexpected" };
}

function* objectIssues(schema: Schema, scope: Scope, value: Keyed, path: Path): Issues {
  const { required = [], properties = {}, patternProperties = {}, additionalProperties } = schema;
  for (const key of new Set([...Object.keys(properties), ...required])) {
    const needed = { required: [key] };
    const property = Object.hasOwn(properties, key) ? properties[key] : undefined;
    if (!Check(needed, value)) {
      if (required.includes(key)) {
        yield { path: [...path, key], message: wording(needed, {}), code: "missing" };
      }
    } else if (property !== undefined) {
      // A setting decides whether an optional key may hold `undefined`.
      const excused =
        value[key] === undefined &&
        !required.includes(key) &&
        Check({ properties: { key: false } }, { key: undefined });
      if (!excused) yield* issuesOf(property, scope, value[key], [...path, key]);
    }
  }
  const patterns = Object.entries(patternProperties).map(
    ([text, own]) => [new RegExp(text, "u"), own] as const,
  );
  if (patterns.length === 0 && additionalProperties === undefined) return;
  for (const key of Object.getOwnPropertyNames(value)) {
    const matches = patterns.filter(([pattern]) => pattern.test(key));
    for (const [, own] of matches) yield* issuesOf(own, scope, value[key], [...path, key]);
    if (matches.length > 0 || Object.hasOwn(properties, key)) continue;
    if (additionalProperties === false) yield unexpected(path, key);
    else if (isObject(additionalProperties)) {
      yield* issuesOf(additionalProperties, scope, value[key], [...path, key]);
    }
  }
}

function* arrayIssues(schema: Schema, scope: Scope, value: unknown[], path: Path): Issues {
  const { items, additionalItems, prefixItems } = schema;
  if (Array.isArray(items) && additionalItems === false && value.length > items.length) {
    return yield { path, message: wording({ maxItems: items.length }, value) };
  }
  // The outline holds `prefixItems`, and `items` is for those that follow.
  const first = Array.isArray(prefixItems) ? prefixItems.length : 0;
  for (let index = first; index < value.length; index++) {
    const listed = Array.isArray(items) ? items[index] : undefined;
    const item = listed ?? (Array.isArray(items) ? (additionalItems as Schema | undefined) : items);
    // TypeBox skips holes, except in a tuple.
    if (item !== undefined && (listed || index in value)) {
      yield* issuesOf(item, scope, value[index], [...path, index]);
    }
  }
}

function* unionIssues(
  members: readonly Schema[],
  scope: Scope,
  value: unknown,
  path: Path,
): Issues {
  const branches = [];
  for (const member of members) {
    const rest = issuesOf(member, scope, value);
    const first = rest.next();
    if (first.done) return;
    branches.push({ schema: targetOf(member, scope) ?? member, issues: resume(first.value, rest) });
  }
  yield { path, message: wording({ anyOf: [{ not: {} }] }, 0), branches };
}

function* resume(first: HostIssue<Schema>, rest: Issues): Issues {
  yield first;
  yield* rest;
}

function* structureIssues(schema: Schema, scope: Scope, value: unknown, path: Path): Issues {
  const guest = guestOf(schema);
  if (guest) return yield* guestIssues(guest, value, path);

  const outline = outlineOf(schema);
  if (!Check(contextOf(scope), outline, value)) {
    // `Errors` throws if `multipleOf` mixes a number and a bigint.
    const mixes = typeof outline.multipleOf !== typeof value;
    const errors = Errors(
      contextOf(scope),
      mixes ? { ...outline, multipleOf: undefined } : outline,
      value,
    );
    // A value of the wrong type, or a tuple of the wrong length, is one mistake.
    const whole =
      errors.find(({ keyword }) => keyword === "const") ??
      errors.find(({ keyword }) => keyword === "type");
    for (const { instancePath, message } of whole ? [whole] : errors) {
      yield { path: [...path, ...parsePointer(instancePath)], message };
    }
    if (whole || Array.isArray(schema.items)) return;
  }
  if (Array.isArray(value)) yield* arrayIssues(schema, scope, value, path);
  else if (isObject(value)) yield* objectIssues(schema, scope, value, path);
  for (const member of schema.allOf ?? []) yield* issuesOf(member, scope, value, path);
  if (schema.anyOf) yield* unionIssues(schema.anyOf, scope, value, path);
  if (schema.$ref === undefined) return;
  const target = targetOf(schema, scope);
  if (target) yield* issuesOf(target, scope, value, path);
  else yield { path, message: `refers to ${schema.$ref}, which is not among the references` };
}

export function* issuesOf(schema: Schema, outer: Scope, value: unknown, path: Path = []): Issues {
  if (typeof schema === "boolean") {
    if (!schema) yield { path, message: wording(schema, value) };
    return;
  }
  const scope = enter(outer, schema);
  let passed = true;
  for (const issue of structureIssues(schema, scope, value, path)) {
    passed = false;
    yield issue;
  }
  if (passed && "unevaluatedProperties" in schema) {
    for (const error of Errors(contextOf(scope), schema, value)) {
      if (error.keyword !== "unevaluatedProperties" || error.instancePath !== "") continue;
      passed = false;
      const others = schema.unevaluatedProperties;
      for (const key of error.params.unevaluatedProperties) {
        if (isObject(others)) yield* issuesOf(others, scope, (value as Keyed)[key], [...path, key]);
        else yield unexpected(path, key);
      }
    }
  }
  // As in TypeBox, a refinement sees only values that pass all else.
  for (const refinement of passed ? refinementsOf(schema) : []) {
    if (!refinement.check(value)) return yield { path, message: refinement.error(value) };
  }
}

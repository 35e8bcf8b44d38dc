// The checks of a shape, as data. What a host was given tells two checks of one name apart.
import { digest } from "../api/identity.js";
import { type JsonSchema, mapSubschemas } from "../api/keywords.js";
import { cached, isDict, isPlainObject } from "../api/values.js";
import { guess, isJson, NOTHING } from "../fast-check/values.js";
import { type Check, type Shape, shapeOf, type Type } from "../index.js";
import { failsCheck } from "../shapes/checks.js";
import { type Code, type Condition, isCode, spell, tests } from "./terms.js";

/** What bears on no verdict. zod's `checks` are the neighbours of a check, which have their own. */
const WORDS = /^(message|title|description|\$comment|examples?|default|deprecated|x-.*|checks)$/;

function withoutWords(settings: JsonSchema): JsonSchema {
  const entries = Object.entries(settings).filter(([key]) => !WORDS.test(key));
  return mapSubschemas(Object.fromEntries(entries), withoutWords);
}

/** Functions and a host's own objects are left out. */
function plainData(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.map(plainData);
  if (isPlainObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, plainData(own)]));
  }
  if (isJson(value) || value === undefined) return value;
  return value instanceof RegExp || Object(value) !== value ? String(value) : undefined;
}

/** A long text would swamp a diff. */
function compact(text: string): unknown {
  return text.length > 200 ? digest(text) : JSON.parse(text);
}

const documents = new WeakMap<Type, unknown>();

/** Where a shape is silent, the type's JSON Schema may still show a change. It is never read. */
export function documentOf(type: Type): unknown {
  const options = { target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } };
  return cached(documents, type, () => {
    const text = guess(() => {
      const { $schema, ...document } = type["~standard"].jsonSchema.input(options);
      return spell(withoutWords(document));
    });
    return text === NOTHING || text === "{}" ? undefined : compact(text);
  });
}

/** A reference points at something that the settings don't show. */
function settingsOf(given: unknown): unknown {
  const text = isDict(given) ? guess(() => spell(plainData(withoutWords(given)))) : NOTHING;
  return text === NOTHING || /"\$\w*[rR]ef":/.test(text) ? undefined : compact(text);
}

const hasDefault = (type: Type): boolean => shapeOf(type).default !== undefined;

/** A check is about the output. Whether that has the size of the input. */
function keepsSize(shape: Shape): boolean {
  switch (shape.kind) {
    case "tuple":
      return shape.rest !== "strip" && !shape.items.some(hasDefault);
    case "object":
      return shape.rest !== "strip" && !shape.fields.some(({ type }) => hasDefault(type));
    case "record":
      return shape.others !== "strip" && shapeOf(shape.key).kind !== "conversion";
    default:
      return shape.kind === "string" || shape.kind === "array";
  }
}

function opaqueOf(check: Check & { kind: "opaque" }, shape: Shape, type: Type): Code {
  const { label = "a check", test, whole } = check;
  if (/refinement|predicate/.test(label)) return { kind: "refinement", label };
  const { oneOf, anyOf } = Object(test.given);
  if (shape.kind === "union" && (label === "an exclusive union" || (oneOf && !anyOf))) {
    return { kind: "exclusive", label: "an exclusive union" };
  }
  const given = whole ? undefined : settingsOf(test.given);
  if (given !== undefined) return { kind: "opaque", label, given };
  return { kind: "whole", label, given: documentOf(type) };
}

function conditionOf(check: Check, shape: Shape, type: Type): Condition {
  const { kind, message, ...settings } = check;
  // Hosts test differently, and an id begins with the adapter's name.
  const givenTo = ({ given }: { given?: unknown }): unknown =>
    settingsOf(given) ?? /^[\w-]*/.exec(type.id)?.[0];
  const isOfKind = shape.kind === (/^(pattern|format)$/.test(kind) ? "string" : "number");
  const value = "value" in check && Number.isFinite(check.value) ? Number(check.value) + 0 : false;
  const pattern = check.kind === "pattern" ? check.value : check.kind === "format" && check.pattern;

  if (pattern && isOfKind) {
    const format = check.kind === "format" ? check.value : undefined;
    return { kind: "pattern", format, source: pattern.source, flags: pattern.flags };
  }
  switch (check.kind) {
    case "min":
    case "max":
      if (value === false || !isOfKind) break;
      return { kind: check.kind, value, exclusive: check.exclusive || undefined };
    case "minLength":
    case "maxLength":
      if (value === false || !keepsSize(shape)) break;
      return { kind: check.kind, value, unit: check.unit };
    case "integer":
      if (!isOfKind) break;
      return { kind: "integer" };
    case "multipleOf": {
      const label = `multipleOf ${check.value}`;
      return { kind: check.kind, label, value: value || undefined, given: givenTo(check.test) };
    }
    case "format":
      return { kind: check.kind, label: `the format ${check.value}`, given: givenTo(check.test) };
    case "opaque":
      return opaqueOf(check, shape, type);
  }
  return { kind: "opaque", label: `the check ${kind}`, given: settingsOf(settings) };
}

/** `isConverted`: the value need not be JSON, in which every number is finite. */
export function conditionsOf(shape: Shape, type: Type, isConverted: boolean): Condition[] {
  const isIdle = (check: Check): boolean =>
    check.kind === "opaque"
      ? // The record's `others` says all.
        shape.kind === "record" && /^the keys that its \w+ skips$/.test(`${check.label}`)
      : !isConverted &&
        (check.kind === "min" || check.kind === "max") &&
        check.value === (check.kind === "min" ? -Infinity : Infinity);
  return shape.checks
    .filter((check) => !isIdle(check))
    .map((check) => {
      const condition = conditionOf(check, shape, type);
      if (isCode(condition)) tests.set(condition, (value) => !failsCheck(check, value));
      return condition;
    });
}

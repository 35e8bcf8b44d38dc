// What a host was given, where a shape does not tell all. It is only ever compared, and never read:
// a difference ends the assumption that a part is unchanged.
import { digest } from "../api/identity.js";
import { type JsonSchema, mapSubschemas } from "../api/keywords.js";
import { cached, isDict, isPlainObject, isReference } from "../api/values.js";
import { guess, isJson, NOTHING } from "../fast-check/values.js";
import { LimitError, type Type } from "../index.js";
import { isEndless } from "../shapes/endless.js";
import { sourceOf } from "../shapes/tree.js";
import { byKey, spell } from "./terms.js";

/** The keys that bear on no verdict. A default may be the time, or a secret. */
const WORDS =
  /^(message|title|description|\$comment|examples?|default(Value)?|fallback|deprecated|x-.*|~standard)$/;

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
  return value instanceof RegExp || !isReference(value) ? String(value) : undefined;
}

/** A long text would swamp a diff. */
const compact = (text: string): unknown => (text.length > 200 ? digest(text) : JSON.parse(text));

/** The settings of one check, unless they refer to something that they don't show. */
export function settingsOf(given: unknown): unknown {
  if (!isDict(given)) return undefined;
  // zod's `checks` are the neighbours of a check, which have settings of their own.
  const { checks, ...own } = given;
  const text = guess(() => spell(plainData(withoutWords(own))));
  return text === NOTHING || /"\$\w*[rR]ef":/.test(text) ? undefined : compact(text);
}

/** The members of one of a host's objects. zod and arktype keep their definitions apart from their caches. */
function entriesIn(object: object): [string, unknown][] {
  const { _zod, _def, json } = isPlainObject(object) ? ({} as never) : Object(object);
  const own = _zod?.def ?? _def ?? json ?? (typeof object === "function" ? {} : object);
  const keys = Object.keys(own).filter((key) => !WORDS.test(key));
  return keys.map((key): [string, unknown] => [key, own[key]]).sort(byKey);
}

const hasEntries = (value: unknown): value is object =>
  isReference(value) && !(value instanceof RegExp || value instanceof Date);

/** A function that is no schema. Two that do the same may be written in different ways. */
const isBare = (value: unknown): boolean =>
  typeof value === "function" && entriesIn(value).length === 0;

const MOST_OBJECTS = 100_000;

/** A schema and all the objects in it, numbered. A getter may build new ones for ever. */
function objectsIn(schema: object, isWanted: (object: object) => boolean): Map<object, number> {
  const numbers = new Map([[schema, 0]]);
  for (const object of numbers.keys()) {
    if (numbers.size > MOST_OBJECTS) throw new LimitError();
    for (const [, value] of entriesIn(object)) {
      if (hasEntries(value) && isWanted(value)) cached(numbers, value, () => numbers.size);
    }
  }
  return numbers;
}

function definitionOf(schema: object): string {
  const numbers = objectsIn(schema, (object) => !isBare(object));
  const lines = [...numbers.keys()].map((object) =>
    entriesIn(object)
      .filter(([, value]) => !isBare(value))
      .map(([key, value]) => [key, hasEntries(value) ? [numbers.get(value)] : plainData(value)]),
  );
  // arktype numbers the functions that it meets.
  return digest(JSON.stringify(lines).replace(/\$ark\.[\w$]+/g, ""));
}

function documentOf(type: Type): unknown {
  const options = { target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } };
  const { $schema, ...document } = type["~standard"].jsonSchema.input(options);
  const text = spell(withoutWords(document));
  return text === "{}" ? undefined : compact(text);
}

/** The schema of a type, if its host defines schemas by objects that stay as they are. */
function schemaOf(type: Type): object | undefined {
  const schema = sourceOf(type)?.schema;
  const host = Object(schema)["~standard"]?.vendor ?? type.id;
  return /^(zod|valibot|arktype|effect)/.test(host) && !isEndless(type) ? schema : undefined;
}

const known = new WeakMap<Type, unknown>();

/** All that a whole type was given, but for its functions. */
export const givenTo = (type: Type): unknown =>
  cached(known, type, () => {
    const schema = schemaOf(type);
    const given = guess(() => (schema ? definitionOf(schema) : documentOf(type)));
    return given === NOTHING ? undefined : given;
  });

/** The objects that are known to lead to no async function. */
const synchronous = new WeakSet<object>();
const waiting = new WeakMap<Type, boolean>();

/** Whether a type is seen to hold an async function. zod would start it, and drop its rejection. */
export const isAsync = (type: Type): boolean =>
  cached(waiting, type, () => {
    const found = guess(() => objectsIn(schemaOf(type) ?? {}, (own) => !synchronous.has(own)));
    const objects = found === NOTHING ? [] : [...found.keys()];
    if (objects.some((own) => Reflect.get(own, Symbol.toStringTag) === "AsyncFunction"))
      return true;
    for (const object of objects) synchronous.add(object);
    return false;
  });

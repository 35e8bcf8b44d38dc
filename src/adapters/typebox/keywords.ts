import type { Schema } from "./schema.js";

// The keywords of JSON Schema that bear on a verdict.

const FOR_NUMBERS = /^(exclusiveM(in|ax)imum|m(in|ax)imum|multipleOf)$/;
const NONE = /(?!)/;

/** The types that TypeBox 1 knows, each with the keywords that concern it alone. */
const BY_TYPE: Readonly<Record<string, RegExp>> = {
  string: /^(m(in|ax)Length|format|pattern)$/,
  number: FOR_NUMBERS,
  integer: FOR_NUMBERS,
  bigint: FOR_NUMBERS,
  array: /^(items|(prefix|additional|unevaluated|min|max|unique)Items|contains|m(in|ax)Contains)$/,
  object:
    /^(required|properties|(pattern|additional|min|max)Properties|propertyNames|dependen(cies|tRequired|tSchemas))$/,
  boolean: NONE,
  null: NONE,
  symbol: NONE,
  undefined: NONE,
  void: NONE,
  function: NONE,
  constructor: NONE,
};
const FOR_ALL =
  /^(const|enum|(any|all|one)Of|not|if|then|else|unevaluatedProperties|\$(ref|dynamicRef|recursiveRef))$/;

const isTypeName = (name: unknown): name is string =>
  typeof name === "string" && Object.hasOwn(BY_TYPE, name);

export function isKeyword(name: string, type?: unknown): boolean {
  if (FOR_ALL.test(name)) return true;
  const lists = isTypeName(type) ? [BY_TYPE[type]] : Object.values(BY_TYPE);
  return lists.some((names) => names?.test(name));
}

/** Those of a schema that count, if it is read as plain JSON Schema. */
export function keywordsOf(schema: Schema): Schema {
  const { type } = schema;
  const keywords: Schema = type && [type].flat().every(isTypeName) ? { type } : {};
  for (const name of Object.keys(schema)) {
    const value = schema[name];
    // An infinite bound is no bound, whichever its sign.
    const isVoid = value === undefined || (typeof value === "number" && !Number.isFinite(value));
    if (name === "const" || (!isVoid && isKeyword(name, type))) keywords[name] = value;
  }
  return keywords;
}

/** What only TypeBox or a validator reads. */
const BUILT_IN = /^(type|nullable|definitions|.*(Timestamp|ByteLength)|[~$].*)$/;

/** The parts of the kinds that JSON Schema lacks. */
const PARTS =
  /^(RegExp (source|flags)|Promise item|(Function|Constructor) (parameters|returns|returnType|instanceType))$/i;

/** Whether a key of a schema of this type is a note, or one of its author's own. */
export function isOption(name: string, type?: unknown): boolean {
  return !BUILT_IN.test(name) && !PARTS.test(`${type} ${name}`) && !isKeyword(name);
}

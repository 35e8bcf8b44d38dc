import type { TextRules } from "../../adapters/typebox/checks.js";
import type { Schema, Scope } from "../../adapters/typebox/schema.js";
import type { Guest } from "../../index.js";

/** The constructors that both versions have, without their static types. */
export type Constructors = Record<
  "Unknown" | "Never" | "Null" | "Boolean" | "String" | "Number" | "Integer" | "BigInt" | "Symbol",
  (keywords?: Schema) => Schema
> & {
  Literal(value: unknown): Schema;
  Array(item: Schema, keywords?: Schema): Schema;
  Tuple(items: Schema[]): Schema;
  Object(properties: Scope, keywords?: Schema): Schema;
  Record(key: Schema, value: Schema, keywords?: Schema): Schema;
  Union(members: Schema[]): Schema;
  Optional(schema: Schema): Schema;
  Unsafe(keywords: Schema): Schema;
  Ref(id: string): Schema;
  Date?(): Schema;
};

/** A schema for one type. It takes all the JSON values that the type takes. */
export interface Draft {
  readonly schema: Schema;
  /** It takes no others. */
  readonly exact: boolean;
}

/** What differs between the two versions, where a type is rebuilt. */
export interface Target {
  readonly T: Constructors;
  /** The key under which a schema says that it is optional. */
  readonly optionalKey: PropertyKey;
  /** The flags with which it reads a `pattern`. */
  readonly flags: "" | "u";
  /** Whether it enforces all of JSON Schema, such as `propertyNames` and the rest of a tuple. */
  readonly knowsJsonSchema: boolean;
  /** Whether its compiler takes this text as a key or a pattern. */
  compilesText(text: string): boolean;
  /** Whether its compiler would misread this schema as that of an object's other keys. */
  misreadsAsRest(schema: Schema): boolean;
  /** Whether it drops keys or turns an array into an object at this schema when codecs run. */
  spoilsValues(schema: Schema): boolean;
  /** What it counts as the length of a text. */
  unit(): TextRules["unit"];
  /** Leaves the value as it is when codecs run. The members have none. */
  intersect(members: Schema[]): Draft;
  /** Whether it may reshape the output of one of a union's members for another, as it encodes. */
  confusesOutputs(members: Schema[]): boolean;
  /** The schema of a key that must be there, even if its type takes `undefined`. */
  required(schema: Schema): Schema;
  /** `definitions` refer to each other by their keys. */
  recursive(definitions: Scope, entry: string): Schema;
  /** Takes only what the guest does too. `shown` is for other readers, and is not enforced. */
  refine(schema: Schema, guest: Guest, shown: Schema): Schema;
  /** Where the schema refuses a value, its errors hold this message, if there is one. */
  word(schema: Schema, messageFor: (value: unknown) => string | undefined): Schema;
}

/** A copy with more keywords. Spreading would lose what TypeBox 1 hides. */
export function withKeywords(schema: Schema, keywords: Schema): Schema {
  if (Reflect.ownKeys(keywords).length === 0) return schema;
  const [own, added] = [schema, keywords].map(Object.getOwnPropertyDescriptors);
  return Object.defineProperties({}, { ...own, ...added });
}

export function without(schema: Schema, key: PropertyKey): Schema {
  if (!(key in schema)) return schema;
  const own = Object.getOwnPropertyDescriptors(schema);
  Reflect.deleteProperty(own, key);
  return Object.defineProperties({}, own);
}

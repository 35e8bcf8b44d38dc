import { describeValue, type JsonSchema, type JsonSchemaContext } from "../index.js";

export type Keyed = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null;
}

/** Applies `next` at once, or when the promise settles. */
export function andThen<A, B>(value: A | Promise<A>, next: (value: A) => B): B | Promise<B> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** A JSON Schema for a list of literals. `undefined` is left out, as JSON has no such value. */
export function enumSchema(values: readonly unknown[], context: JsonSchemaContext): JsonSchema {
  const defined = [...new Set(values)].filter((value) => value !== undefined);
  const kinds = new Set(defined.map((value) => (value === null ? "null" : typeof value)));
  const isJson = (value: unknown): boolean =>
    value === null || Number.isFinite(value) || ["string", "boolean"].includes(typeof value);
  if (!defined.every(isJson)) return context.unrepresentable("a literal that JSON lacks");
  if (defined.length === 0) return { not: {} };
  return {
    ...(kinds.size === 1 && { type: [...kinds][0] }),
    ...(defined.length === 1 ? { const: defined[0] } : { enum: defined }),
  };
}

/** The value of a keyword that only informs, or `undefined` if JSON can't hold it, as a bigint. */
export function annotation(value: unknown): unknown {
  try {
    JSON.stringify(value);
    return value;
  } catch {
    return undefined;
  }
}

export function objectSchema<Field>(
  fields: Record<string, Field>,
  context: JsonSchemaContext,
  write: (field: Field, context: JsonSchemaContext) => JsonSchema,
  isRequired: (field: Field) => boolean,
): JsonSchema {
  const entries = Object.entries(fields);
  return {
    type: "object",
    properties: Object.fromEntries(
      entries.map(([key, field]) => [key, write(field, context.at(key))]),
    ),
    required: entries.filter(([, field]) => isRequired(field)).map(([key]) => key),
  };
}

/** Refuses options that are no object or hold an unknown key, which is likely a typo. */
export function demandOnly(option: string, options: unknown, caller: string): void {
  const known = option.split(", ");
  const isOptions = isObject(options) && !Array.isArray(options);
  if (isOptions && Object.keys(options).every((key) => known.includes(key))) return;
  const got = isOptions ? `{ ${Object.keys(options).join(", ")} }` : describeValue(options);
  throw new TypeError(`${caller}: the options must be { ${option} }, but got ${got}`);
}

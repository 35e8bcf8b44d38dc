import type { Inline } from "../api/code.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Constraint, Type } from "../api/protocol.js";
import { isDict, isPlainObject, isReference } from "../api/values.js";
import { OPAQUE, type Tree } from "../shapes/tree.js";
import { createPlainType, createType } from "./create-type.js";

/** A type that `check` tells all about. `schema` is left out where no JSON value passes. */
export function builtin<T>(
  name: string,
  parent: Constraint | undefined,
  test: (value: unknown) => boolean,
  tree: Tree = OPAQUE,
  schema?: JsonSchema,
  inline: Inline = (value, code) => `${code.bind(test)}(${value})`,
): Type<T, T, T> {
  const jsonSchema = schema && ((): JsonSchema => schema);
  return createPlainType({
    id: `nano:${name}`,
    name,
    parent,
    test,
    inline,
    read: () => tree,
    jsonSchema,
  });
}

/** Everything. */
export const Any: Type = /* @__PURE__ */ builtin(
  "Any",
  undefined,
  () => true,
  { kind: "any", optional: true },
  {},
);

/** Nothing. As the `rest` of a `dict`, it forbids other keys. */
export const Never: Type<never, never, never> = /* @__PURE__ */ builtin(
  "Never",
  Any,
  () => false,
  { kind: "never" },
  {
    not: {},
  },
);

/** OpenAPI 3.0 says `null` in a way of its own, so this type is no plain one. */
function none<T>(name: string, parent: Type, optional: boolean): Type<T, T, T> {
  const test = (value: unknown): boolean => value === null || (optional && value === undefined);
  return createType({
    id: `nano:${name}`,
    name,
    parent,
    test,
    inline: (value) => `${value}===null${optional ? `||${value}===undefined` : ""}`,
    read: () => ({ kind: "literal", values: [null], optional }),
    jsonSchema: () => ({ type: "null" }),
  });
}

/** `null` and `undefined`. */
export const Undef: Type<Absent, Absent, Absent> = /* @__PURE__ */ none("Undef", Any, true);
type Absent = null | undefined;

/** The member that a host's `nullable` adds to a union. */
export const Null: Type<null, null, null> = /* @__PURE__ */ none("Null", Undef, false);

/** Everything but `null` and `undefined`. */
export const Defined: Type<Present, Present, Present> = /* @__PURE__ */ builtin(
  "Defined",
  Any,
  (value) => value !== null && value !== undefined,
  OPAQUE,
  { not: { enum: [null] } },
);
type Present = NonNullable<unknown>;

/** A primitive boolean. */
export const Bool: Type<boolean, boolean, boolean> = /* @__PURE__ */ builtin(
  "Bool",
  Defined,
  (value) => typeof value === "boolean",
  { kind: "boolean" },
  { type: "boolean" },
  (value) => `typeof ${value}==="boolean"`,
);

/** A primitive string. */
export const Str: Type<string, string, string> = /* @__PURE__ */ builtin(
  "Str",
  Defined,
  (value) => typeof value === "string",
  { kind: "string" },
  { type: "string" },
  (value) => `typeof ${value}==="string"`,
);

/** A finite number. */
export const Num: Type<number, number, number> = /* @__PURE__ */ builtin(
  "Num",
  Defined,
  (value) => Number.isFinite(value),
  { kind: "number", finite: true },
  { type: "number" },
);

/** A safe integer. A failed `Int.check(x)` narrows `number` away, though `x` may be 1.5. */
export const Int: Type<number, number, number> = /* @__PURE__ */ builtin(
  "Int",
  Num,
  (value) => Number.isSafeInteger(value),
  {
    kind: "number",
    finite: true,
    checks: /* @__PURE__ */ Object.freeze([
      { kind: "integer" },
      { kind: "min", value: -9007199254740991, exclusive: false },
      { kind: "max", value: 9007199254740991, exclusive: false },
    ]),
  },
  { type: "integer", minimum: -9007199254740991, maximum: 9007199254740991 },
);

/** Any object or function. */
export const Ref: Type<object, object, object> = /* @__PURE__ */ builtin(
  "Ref",
  Defined,
  isReference,
  OPAQUE,
  { anyOf: [{ type: "object" }, { type: "array", items: {} }] },
);

/** Any array. */
export const ArrayRef: Type<unknown[], unknown[], unknown[]> = /* @__PURE__ */ builtin(
  "ArrayRef",
  Ref,
  (value) => Array.isArray(value),
  { kind: "array", item: Any },
  { type: "array", items: {} },
);

/** A plain object, also one with a null prototype or from another realm. */
export const HashRef: Type<Hash, Hash, Hash> = /* @__PURE__ */ builtin(
  "HashRef",
  Ref,
  isPlainObject,
  { kind: "record", key: Str, value: Any },
  { type: "object" },
);
type Hash = Record<string, unknown>;

/** Any function. */
export const CodeRef: Type<Callable, Callable, Callable> = /* @__PURE__ */ builtin(
  "CodeRef",
  Ref,
  (value) => typeof value === "function",
);
type Callable = (...args: unknown[]) => unknown;

/** A class instance: an object that is no array, plain object or function. */
export const Obj: Type<object, object, object> = /* @__PURE__ */ builtin(
  "Obj",
  Ref,
  (value) => isDict(value) && !isPlainObject(value),
);

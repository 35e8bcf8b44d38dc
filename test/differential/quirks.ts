import { holds } from "./shapes.ts";

// Where a host disagrees with itself, so that there is no one answer to compare with.
// Each entry needs a witness of the same name in `witnesses.ts`.

const has = (shape, ...kinds) => holds(shape, ({ kind }) => kinds.includes(kind));

const convertsBelow = (shape, ...kinds) =>
  holds(shape, (part) => kinds.includes(part.kind) && has(part, "codec", "intLike", "defaulted"));

function anywhere(value, test) {
  if (test(value)) return true;
  if (typeof value !== "object" || value === null) return false;
  for (const key in value) if (anywhere(value[key], test)) return true;
  return false;
}

const inherits = (value) =>
  typeof value === "object" &&
  Object.keys((value && Object.getPrototypeOf(value)) ?? {}).length > 0;
const hides = (value) =>
  typeof value === "object" &&
  !Array.isArray(value) &&
  Object.getOwnPropertyNames(value ?? {}).length > Object.keys(value ?? {}).length;
const owns = (key) => (value) => Object.hasOwn(Object(value), key);

const isInstance = (value) =>
  Object.prototype.toString.call(value) === "[object Object]" &&
  ![null, Object.prototype].includes(Object.getPrototypeOf(value));
const hasHoles = (value) => Array.isArray(value) && Object.keys(value).length < value.length;

/**
 * TypeBox 1 decodes in place, which skips `__proto__`, makes inherited keys own, fills holes, and
 * keeps hidden keys and classes. The adapter copies.
 */
export const isAlteredInPlace = (value) =>
  anywhere(value, (part) =>
    [owns("__proto__"), inherits, hides, isInstance, hasHoles].some((test) => test(part)),
  );

/** io-ts copies a record by assignment, so such a function becomes the copy's prototype. */
export const hasFunctionAsProto = (value) =>
  anywhere(
    value,
    (part) =>
      typeof Object.getOwnPropertyDescriptor(Object(part), "__proto__")?.value === "function",
  );

/** zod 4's shape is exact for one strict object beside a member that refuses no key. */
const sharesRefusals = ({ kind, members }) =>
  kind === "intersection" &&
  (members.every((own) => own.kind === "strict") ||
    members.some((own) => !/^(strict|object)$/.test(own.kind) && has(own, "strict", "keyed")));

const ZOD4 = /^zod(-mini)?$/;

/** By the answer that they affect. `uses` asks after the host under test and those of its guests. */
export const QUIRKS = {
  exception: {
    "io-ts throws as it copies `length` into a record whose `__proto__` is a function": ({
      value,
    }) => hasFunctionAsProto(value),
  },
  output: {
    "TypeBox 1 cleans the members of an intersection as it runs their codecs": ({ host, shape }) =>
      host === "typebox1" && has(shape, "intersection"),
    "TypeBox 1 decodes in place": ({ host, value }) =>
      host === "typebox1" && isAlteredInPlace(value),
  },
  encode: {
    "TypeBox 1 loses `constructor` as it clones for a member of a union": ({ host, value }) =>
      host === "typebox1" && anywhere(value, owns("constructor")),
  },
  mistake: {
    "zod reports only the one member of a union that does not fail outright": ({ host, shape }) =>
      /zod/.test(host) &&
      holds(shape, (part) => part.kind === "union" && has(part, "strict", "word", "int")),
    "io-ts looks inside a tuple that is too long": ({ host, shape }) =>
      host === "io-ts" && holds(shape, (part) => part.kind === "union" && has(part, "tuple")),
  },
  jsonSchema: {
    'Ajv overlooks inside `not` that the key "" is missing': ({ shape }) =>
      holds(shape, (part) => part.kind === "not" && JSON.stringify(part).includes('""')),
    "zod and TypeBox 0.34 can't merge members that convert one part differently": ({
      uses,
      shape,
    }) => uses(/zod|^typebox$/) && convertsBelow(shape, "intersection"),
    "zod 4 forgives a key that only one member of an intersection refuses": ({ uses, shape }) =>
      uses(ZOD4) && holds(shape, sharesRefusals),
    "TypeBox 0.34 runs codecs inside `Not`": ({ uses, shape }) =>
      uses(/^typebox$/) && convertsBelow(shape, "not"),
    "TypeBox does not follow `additionalProperties` to every codec": ({ uses, shape }) =>
      uses(/typebox/) && convertsBelow(shape, "catchall"),
  },
};

/** The names of the entries that excuse an answer. */
export function quirksOf(answer, host, shape, value) {
  const uses = (names) => names.test(host) || holds(shape, (part) => names.test(part.host));
  const entries = QUIRKS[answer];
  return Object.keys(entries).filter((name) => entries[name]({ host, shape, value, uses }));
}

export const quirk = (...question) => quirksOf(...question).length > 0;

import { holds } from "./shapes.ts";

// Where a host disagrees with itself, so that there is no one answer to compare with.

const has = (shape, ...kinds) => holds(shape, ({ kind }) => kinds.includes(kind));

const takesUndefined = (shape) =>
  has(shape, "undefined", "unknown", "optional", "defaulted", "not");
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

/** By the answer that they affect. `uses` asks after the host under test and those of its guests. */
const QUIRKS = {
  anything: [
    // For a strict object, TypeBox's compiled code counts the own keys, and its `Check` reads them.
    ({ host, shape, value }) =>
      /typebox/.test(host) && has(shape, "strict") && anywhere(value, inherits),
  ],
  output: [
    // TypeBox 1 cleans the members of an intersection as it runs their codecs. The adapter never does.
    ({ host, shape }) => host === "typebox1" && has(shape, "intersection"),
    ({ host, value }) => host === "typebox1" && isAlteredInPlace(value),
  ],
  encode: [
    // TypeBox 1 clones for each member of a union, and its clone loses this key.
    ({ host, value }) => host === "typebox1" && anywhere(value, owns("constructor")),
  ],
  mistake: [
    // If all members of a union but one fail outright, zod reports that one and drops the others.
    ({ host, shape }) =>
      /zod/.test(host) &&
      holds(shape, (part) => part.kind === "union" && has(part, "strict", "word", "int")),
    // io-ts's `decode` looks inside a tuple that is too long, so one more member gets deep.
    ({ host, shape }) =>
      host === "io-ts" && holds(shape, (part) => part.kind === "union" && has(part, "tuple")),
  ],
  jsonSchema: [
    // Inside `not`, Ajv overlooks that the required key "" is missing.
    ({ shape }) =>
      holds(shape, (part) => part.kind === "not" && JSON.stringify(part).includes('""')),
    // zod and TypeBox 0.34 can't merge members of an intersection that convert one part differently.
    ({ uses, shape }) => uses(/zod|^typebox$/) && convertsBelow(shape, "intersection"),
    // io-ts merges one member's fallback into the output, whatever the others say of that key.
    ({ uses, shape }) =>
      uses(/io-ts/) &&
      holds(shape, (part) => part.kind === "intersection" && has(part, "defaulted")),
    // TypeBox runs codecs inside `Not`, and does not follow `additionalProperties` to run them.
    ({ uses, shape }) => uses(/typebox/) && convertsBelow(shape, "not", "catchall"),
    // TypeBox 0.34 lets a required key be absent if a guest or a combinator takes `undefined`.
    ({ uses, shape }) =>
      uses(/^typebox$/) &&
      holds(
        shape,
        (part) =>
          /guest|refine|defaulted|union|nullable|intersection|not/.test(part.kind) &&
          takesUndefined(part),
      ),
    // zod 4 calls each key of such a record required, and yet takes an absent one for `undefined`.
    ({ uses, shape }) =>
      uses(/^zod(-mini)?$/) &&
      holds(shape, (part) => part.kind === "keyed" && takesUndefined(part)),
  ],
  async: [
    // Below an inherited `constructor`, which counts as missing, only the first issue to settle is kept.
    ({ value }) =>
      anywhere(value, (part) => inherits(part) && owns("constructor")(Object.getPrototypeOf(part))),
    // zod 4 writes all the async items of a tuple's rest to the last index. zod 3 is always async here.
    ({ uses, shape }) => uses(/^zod(-mini)?$/) && uses(/^zod3$/) && has(shape, "variadic"),
    // A zod 4 union takes the first member that passes without a promise, and zod 3 gives one.
    ({ uses, shape }) =>
      uses(/^zod(-mini)?$/) &&
      uses(/^zod3$/) &&
      holds(
        shape,
        (part) => /union|nullable|defaulted/.test(part.kind) && has(part, "guest", "not"),
      ),
    // The async parse of a zod 3 record drops a key that holds `undefined`.
    ({ uses, shape }) => uses(/^zod3$/) && has(shape, "record", "keyed"),
  ],
};

export function quirk(answer, host, shape, value) {
  const uses = (names) => names.test(host) || holds(shape, (part) => names.test(part.host));
  return QUIRKS[answer].some((applies) => applies({ host, shape, value, uses }));
}

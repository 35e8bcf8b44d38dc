import {
  ConstraintError,
  type Guest,
  type JsonSchema,
  type Result,
  type Type,
} from "../../index.js";
import { isObject } from "../support.js";
import type { Dialect, Schema } from "./schemas.js";

/** What each guest answered for each object, during the outermost parse. */
type Answers = Map<Type, Map<object, Result<unknown>>>;
let answers: Answers | undefined;

/**
 * TypeBox asks a guest once to check and again to decode. Where recursion runs through a guest,
 * that doubles the work at each level, unless the answers are kept.
 */
export function remembering<Output>(action: (known: Answers) => Output): Output {
  if (answers) return action(answers);
  answers = new Map();
  try {
    return action(answers);
  } finally {
    answers = undefined;
  }
}

/** The decoders that only run a guest, and so have its JSON Schema. */
export const guestDecoders = /* @__PURE__ */ new WeakSet<object>();

/** Once nested, references mean the outer document, unless this part has an id. */
function carriedBy(guest: Guest): JsonSchema {
  const schema = guest.jsonSchema("input", "draft-07");
  if (!JSON.stringify(schema).includes('"$ref":')) return schema;
  const name = guest.type.id.replace(/[^a-z\d]/gi, (c) => `-${c.charCodeAt(0)}-`);
  // In draft-07, an id beside a reference does not count.
  const { $ref, ...rest } = schema;
  return {
    ...rest,
    ...($ref !== undefined && { allOf: [{ $ref }] }),
    $id: `type-protocol-${name}`,
  };
}

export function embed(guest: Guest, dialect: Dialect): Schema {
  const { type } = guest;
  const carried = carriedBy(guest);
  if (!type.hasCoercion) return dialect.embed(guest, carried);

  // Issues are read after the host's parse has returned, so this remembers too.
  const parse = (value: unknown): Result<unknown> =>
    remembering((known) => {
      if (!isObject(value)) return guest.parse(value);
      const own = known.get(type) ?? new Map<object, Result<unknown>>();
      known.set(type, own);
      const result = own.get(value) ?? guest.parse(value);
      own.set(value, result);
      return result;
    });
  const decode = (value: unknown): unknown => {
    const result = parse(value);
    if (result.issues) throw new ConstraintError(type, value, result.issues);
    return result.value;
  };
  guestDecoders.add(decode);
  const accepts = (value: unknown): boolean => !parse(value).issues;
  return dialect.withCodec(
    dialect.embed({ ...guest, parse, accepts }, carried),
    decode,
    type.encode,
  );
}

import { ConstraintError } from "../../api/errors.js";
import type { Result, Type } from "../../api/protocol.js";
import type { Guest } from "../../engine/host.js";
import { checkOnce, isParsing, parseOnce, takeParsed } from "./answers.js";
import { carriedBy } from "./json-schema/carried.js";
import type { Dialect, Schema } from "./schema.js";

/** A registered symbol, so that every copy of this package knows the guests of the others. */
export const GUEST = /* @__PURE__ */ Symbol.for("type-protocol.typebox.guest");

/** The decoders that only run a guest, and so have its JSON Schema. */
export const guestDecoders = /* @__PURE__ */ new WeakSet<object>();

/** The decoders of translated types that hold a transform, which TypeBox can say only as a codec. */
export const oneWayDecoders = /* @__PURE__ */ new WeakSet<object>();

/** The decoders of a translation, which do no more than the type that they came from. */
export const sourceDecoders = /* @__PURE__ */ new WeakMap<object, Type>();

export function embed(guest: Guest, dialect: Dialect): Schema {
  const { type } = guest;
  const parse = (value: unknown): Result<unknown> => parseOnce(guest, value);
  const accepts = (value: unknown): boolean =>
    type.hasCoercion ? !parse(value).issues : checkOnce(guest, value);
  const schema = dialect.embed({ ...guest, parse, accepts }, carriedBy(guest));
  if (!type.hasCoercion) return schema;

  const decode = (value: unknown): unknown => {
    const result = takeParsed(guest, value);
    if (!result.issues) return result.value;
    // TypeBox also decodes what its check has skipped, such as a hole. The verdict stands.
    if (isParsing()) return value;
    throw new ConstraintError(type, value, result.issues);
  };
  guestDecoders.add(decode);
  return dialect.withCodec(schema, decode, type.encode);
}

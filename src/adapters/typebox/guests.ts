import { ConstraintError, type Guest, type JsonSchema, type Result } from "../../index.js";
import { checkOnce, parseOnce, takeParsed } from "./answers.js";
import type { Dialect, Schema } from "./schemas.js";

/** A registered symbol, so that every copy of this package knows the guests of the others. */
export const GUEST = /* @__PURE__ */ Symbol.for("type-protocol.typebox.guest");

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
  const parse = (value: unknown): Result<unknown> => parseOnce(guest, value);
  const accepts = (value: unknown): boolean =>
    type.hasCoercion ? !parse(value).issues : checkOnce(guest, value);
  const schema = dialect.embed({ ...guest, parse, accepts }, carriedBy(guest));
  if (!type.hasCoercion) return schema;

  const decode = (value: unknown): unknown => {
    const result = takeParsed(guest, value);
    if (result.issues) throw new ConstraintError(type, value, result.issues);
    return result.value;
  };
  guestDecoders.add(decode);
  return dialect.withCodec(schema, decode, type.encode);
}

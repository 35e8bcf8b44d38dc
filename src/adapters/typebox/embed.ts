import { ConstraintError } from "../../api/errors.js";
import type { Result } from "../../api/protocol.js";
import { convertsIn } from "../../core/guest.js";
import type { CoreGuest } from "../../core/host.js";
import { isParsing, parseOnce, takeParsed } from "./answers.js";
import type { CoreDialect, Schema } from "./schema.js";

/** A registered symbol, so that every copy of this package knows the guests of the others. */
export const GUEST = /* @__PURE__ */ Symbol.for("type-protocol.typebox.guest");

/** The decoders that only run a guest, and so have its JSON Schema. */
export const guestDecoders = /* @__PURE__ */ new WeakSet<object>();

/** `nest` makes the schema that checks by a guest. */
export function embedBy(
  guest: CoreGuest,
  dialect: CoreDialect,
  nest: (guest: CoreGuest) => Schema,
): Schema {
  const converts = convertsIn(guest);
  const { type } = guest;
  const parse = (value: unknown): Result<unknown> => parseOnce(guest, value);
  const accepts = (value: unknown): boolean =>
    converts ? !parse(value).issues : guest.accepts(value);
  const schema = nest({ ...guest, parse, accepts });
  if (!converts) return schema;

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

import type { Root } from "./root.js";
import { type CoreDialect, type Schema, subschemasOf } from "./schema.js";

/** What stands under these only judges a value, or is used by way of a reference. */
export const IDLE = /^(not|if|contains|propertyNames|\$defs|definitions)$/;

/** Whether TypeBox would pass an encoder by, somewhere in a schema. */
export function skipsEncoder(
  { schema: root, references }: Root,
  dialect: CoreDialect,
  hasCodec: (schema: Schema) => boolean,
): boolean {
  const skipsHere = (schema: Schema): boolean =>
    !dialect.guestOf(schema) &&
    Object.keys(schema).some((keyword) =>
      subschemasOf({ [keyword]: schema[keyword] }, dialect, IDLE).some(
        (part) => hasCodec(part) && !dialect.encodesUnder(schema, keyword, part, hasCodec),
      ),
    );
  return references.holds(skipsHere, root, IDLE);
}

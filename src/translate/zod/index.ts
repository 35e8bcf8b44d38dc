import type { ZodType } from "zod/v4";
import { guestIn } from "../../adapters/zod/nesting.js";
import type { Schema } from "../../adapters/zod/schema.js";
import { isReference, once } from "../../api/values.js";
import { describeNonSchema } from "../../core/refusal.js";
import type { FullPairs } from "../../engine/pairs.js";
import { isConstraint, shapeOf, type Type, type TypeLike, toType } from "../../index.js";
import { vendorSchemas } from "../../root/to-type.js";
import { partsIn } from "../../shapes/parts.js";
import { build } from "./build.js";
import { planner } from "./planner.js";
import { MOST_PARTS } from "./traits.js";

/** Classic zod, of any copy. A mini schema has none of its methods. */
const isClassic = (value: unknown): value is ZodType =>
  isReference(value) && Object(value._zod).traits?.has?.("ZodType") === true;

const readable = /* @__PURE__ */ new WeakSet<Type>();

/** Fields are translated on first use. A fault in one must show now. */
function demandReadable(root: Type, isOwn: (type: Type) => boolean): void {
  const places = new Map([[root, ""]]);
  for (const [type, place] of places) {
    if (places.size > MOST_PARTS) break;
    if (readable.has(type) || isOwn(type)) continue;
    try {
      const shape = shapeOf(type);
      const keys = shape.kind === "object" ? shape.fields.map(({ key }) => key) : [];
      for (const [index, part] of partsIn(shape).entries()) {
        if (!places.has(part)) places.set(part, index in keys ? `${place}.${keys[index]}` : place);
      }
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new TypeError(`toNativeZod: ${place && `at ${place.slice(1)}: `}${reason}`, { cause });
    }
  }
  for (const type of places.keys()) readable.add(type);
}

/** Translates into zod. `pairs` knows the types that were made from its schemas. */
export function translator(pairs: FullPairs<Schema>): (source: TypeLike) => ZodType {
  function schemaOf(type: Type): ZodType | undefined {
    const schema = vendorSchemas.get(type) ?? pairs.schemas.get(type);
    // `toZod` pairs a type with a schema too, which only nests it.
    return isClassic(schema) && guestIn(Object(schema._zod.def))?.type !== type
      ? schema
      : undefined;
  }
  const plans = once(() => planner({ schemaOf }));

  return (source) => {
    if (isClassic(source)) return source;
    if (!isConstraint(source) && !(isReference(source) && "~standard" in source)) {
      throw new TypeError(
        `toNativeZod: the argument must be a type, but got ${describeNonSchema(source)}`,
      );
    }
    const type = toType(source);
    demandReadable(type, (part) => schemaOf(part) !== undefined);
    return build(plans().whole(type));
  };
}

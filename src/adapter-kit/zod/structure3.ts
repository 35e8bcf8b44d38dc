import type * as z from "zod/v3";
import type { Guest } from "../host.js";

export type Schema = z.ZodType<unknown, z.ZodTypeDef, unknown>;

/** The members of all zod 3 definitions. `typeName` says which are there. */
export interface Def {
  typeName: `${z.ZodFirstPartyTypeKind}` | "ZodGuest";
  description?: string;
  errorMap?: unknown;
  guest?: Guest;
  coerce?: boolean;
  checks: (z.ZodStringCheck | z.ZodNumberCheck)[];
  value: unknown;
  values: unknown[] | Record<string, unknown>;
  /** An array's item, or what a brand wraps. */
  type: Schema;
  minLength: { value: number } | null;
  maxLength: { value: number } | null;
  exactLength: { value: number } | null;
  items: Schema[];
  rest: Schema | null;
  shape(): Record<string, Schema>;
  catchall: Schema;
  unknownKeys: z.UnknownKeysParam;
  keyType: Schema;
  valueType: Schema;
  options: Schema[];
  discriminator: string;
  optionsMap: Map<unknown, Schema>;
  left: Schema;
  right: Schema;
  innerType: Schema;
  defaultValue(): unknown;
  getter(): Schema;
  schema: Schema;
  effect: { type: "refinement" | "transform" | "preprocess" };
  in: Schema;
  out: Schema;
}

/** By `typeName`, as `instanceof` fails between the ESM and the CommonJS copy of zod. */
export function defOf(schema: Schema): Def {
  return schema._def as Def;
}

/** The schema inside a wrapper that accepts no input of its own, if this is one. */
export function wrapped(schema: Schema): Schema | undefined {
  const def = defOf(schema);
  switch (def.typeName) {
    case "ZodLazy":
      return def.getter();
    case "ZodBranded":
      return def.type;
    case "ZodReadonly":
      return def.innerType;
    case "ZodPipeline":
      return def.in;
    case "ZodEffects":
      return def.effect.type === "preprocess" ? undefined : def.schema;
    default:
      return undefined;
  }
}

export function fields(schema: Schema): (readonly [string, Schema])[] {
  const def = defOf(schema);
  if (def.typeName === "ZodObject") return Object.entries(def.shape());
  if (def.typeName === "ZodIntersection") return [...fields(def.left), ...fields(def.right)];
  const inner = wrapped(schema);
  return inner ? fields(inner) : [];
}

export function literals(schema: Schema): unknown[] | undefined {
  const def = defOf(schema);
  switch (def.typeName) {
    case "ZodLiteral":
      return [def.value];
    case "ZodEnum":
    case "ZodNativeEnum":
      // A numeric TypeScript enum also maps its numbers back to their names.
      return Object.values(def.values).filter((value) => schema.safeParse(value).success);
    case "ZodUnion": {
      const lists = def.options.map(literals);
      return lists.includes(undefined) ? undefined : lists.flat();
    }
    default: {
      const inner = wrapped(schema);
      return inner && literals(inner);
    }
  }
}

const SCALARS =
  /^Zod(String|Number|Boolean|BigInt|Symbol|Null|Undefined|Literal|Enum|NativeEnum|Any|Unknown|Never)$/;

export function converts(schema: Schema): boolean {
  const { typeName, coerce, checks = [] } = defOf(schema);
  return !SCALARS.test(typeName) || coerce || checks.some(({ kind }) => /^(trim|to)/.test(kind));
}

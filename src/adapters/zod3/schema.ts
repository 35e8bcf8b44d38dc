import type * as z from "zod/v3";
import { mayLeadTo } from "../../api/graph.js";
import type { Nesting } from "../zod/nesting.js";

// What is peculiar to the objects that zod 3 makes, whatever their kind.

export type Schema = z.ZodType<unknown, z.ZodTypeDef, unknown>;

export type OwnCheck = z.ZodStringCheck | z.ZodNumberCheck | z.ZodBigIntCheck | z.ZodDateCheck;
export type Count = { value: number; message?: string } | null;

/** The members of all zod 3 definitions. `typeName` says which are there. */
export interface Def extends Nesting {
  typeName: `${z.ZodFirstPartyTypeKind}` | "ZodGuest";
  description?: string;
  errorMap?: z.ZodErrorMap;

  coerce?: boolean;
  checks: OwnCheck[];
  value: unknown;
  values: unknown[] | Record<string, unknown>;
  /** An array's item, or what a brand wraps. */
  type: Schema;
  minLength: Count;
  maxLength: Count;
  exactLength: Count;
  minSize: Count;
  maxSize: Count;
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
  effect: z.Effect<unknown>;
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

/** A schema of the same class with a changed definition, and no description of its own. */
export function cloneOf(schema: Schema, changes: Partial<Def>): Schema {
  const Class = schema.constructor as new (def: unknown) => Schema;
  return new Class({ ...defOf(schema), description: undefined, ...changes });
}

/** A subclass may parse in any way. zod's own classes stand directly on the base class. */
export function isBuiltIn(schema: Schema): boolean {
  let owner = schema;
  while (owner && !Object.hasOwn(owner, "_parse")) owner = Object.getPrototypeOf(owner);
  return owner !== schema && Object.hasOwn(Object.getPrototypeOf(owner ?? {}) ?? {}, "_parseSync");
}

/** A context in which zod's own `_parse` can run by itself. */
export function inputOf(
  data: unknown,
  path: (string | number)[],
  issues: z.ZodIssue[],
): z.ParseInput {
  return { data, path, parent: { common: { issues, async: false } } as z.ParseContext };
}

/** The schemas right inside one. This runs the getters of lazy parts. */
function schemasIn(schema: Schema): Schema[] {
  const def = defOf(schema);
  const members = [def.getter?.(), ...Object.values(def.shape?.() ?? {}), ...Object.values(def)];
  return members.flat().filter((member) => Object(member)._parse) as Schema[];
}

/** Only an effect, a promise, a guest or a subclass can be async. */
export const mayWait = (root: Schema): boolean =>
  mayLeadTo(
    root,
    (schema) => /Effects|Promise|Guest/.test(defOf(schema).typeName) || !isBuiltIn(schema),
    schemasIn,
  );

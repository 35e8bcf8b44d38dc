import type * as core from "zod/v4/core";
import { cached, isObject } from "../../api/values.js";
import type { Nesting } from "./nesting.js";

// What is peculiar to the objects that zod 4 makes, whatever their kind.

export type Schema = core.$ZodType;

/** The members of all zod 4 definitions. `type` says which are there. */
export interface Def extends core.$ZodTypeDef, Nesting {
  check?: string;
  coerce?: boolean;
  element: Schema;
  items: Schema[];
  rest: Schema | null;
  shape: Record<PropertyKey, Schema>;
  catchall?: Schema;
  keyType: Schema;
  valueType: Schema;
  partial?: boolean;
  mode?: string;
  options: Schema[];
  discriminator?: string;
  unionFallback?: boolean;
  left: Schema;
  right: Schema;
  innerType: Schema;
  defaultValue: unknown;
  in: Schema;
  out: Schema;
  transform?: unknown;
  reverseTransform?(value: unknown, payload: core.ParsePayload): unknown;
}

export const defOf = (schema: Schema): Def => schema._zod.def as Def;
export const hasTrait = (schema: Schema, name: string): boolean =>
  schema._zod.traits.has(`$Zod${name}`);
export const minorOf = (schema: Schema): number => schema._zod.version.minor;

/** By minor version, the last patch up to which generated code was held equal to zod. */
const TESTED: Record<number, number> = { 5: 4, 6: 7 };

export function isTested({ _zod: { version } }: Schema): boolean {
  return version.major === 4 && version.patch <= (TESTED[version.minor] ?? -1);
}

/** `z.compile` and `z.withParser` put another parser in front of the one that is read here. */
export const hasOwnParser = (schema: Schema): boolean => "fallbackRun" in schema._zod.bag;

const isCondition = (check: object): boolean =>
  !/^(describe|meta)$/.test(checkDefOf(check as OwnCheck).check);

/** A schema of the same class with a changed definition. No getter of the definition is run. */
export function cloneOf(schema: Schema, changes: Partial<Def>): Schema {
  // Attaching a `meta` again would register its id for the clone.
  const checks = defOf(schema).checks?.filter(isCondition);
  const members = {
    ...Object.getOwnPropertyDescriptors(defOf(schema)),
    ...Object.getOwnPropertyDescriptors({ checks, ...changes }),
  };
  for (const member of Object.values(members)) member.configurable = true;
  return new (schema._zod.constr as new (def: unknown) => Schema)(
    Object.defineProperties({}, members),
  );
}

/** A schema's checks, in order. A format such as `z.email()` is the first of its own. */
export function ownChecksOf(schema: Schema): OwnCheck[] {
  const all = [
    ...(hasTrait(schema, "Check") ? [schema] : []),
    ...(defOf(schema).checks ?? []),
  ] as OwnCheck[];
  return all.filter(isCondition);
}

/** The kinds that refuse `undefined`, and never give it. */
const SOLID =
  /^(string|number|boolean|bigint|symbol|null|date|enum|array|tuple|object|record|map|set|file|template_literal)$/;

/** Whether only `undefined` can give `undefined`. With `strictly`, not even that. */
export function isSolid(root: Schema, strictly = true): boolean {
  const found = new Set([root]);
  for (const schema of found) {
    const { type, coerce, options, innerType } = defOf(schema);
    if (coerce || ownChecksOf(schema).some((check) => checkDefOf(check).check === "overwrite"))
      return false;
    if (type === "union") for (const option of options) found.add(option);
    else if (/^(nullable|readonly)$/.test(type) || (type === "optional" && !strictly))
      found.add(innerType);
    else if (type === "literal" ? schema._zod.values?.has(undefined) : !SOLID.test(type))
      return false;
  }
  return true;
}

/** The `catchall` of each translated object whose source keeps other keys without being asked to. */
export const unaskedRests: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** zod 3 has no `_zod`, and a check such as `z.minLength(1)` has no `run`. */
export function isZod4(value: unknown): value is Schema {
  return isObject(value) && isObject(value._zod) && "run" in value._zod;
}

/** The schemas right inside one, whatever its kind. This runs the getters of lazy parts. */
export function schemasIn(schema: Schema): Schema[] {
  const def = defOf(schema);
  const { type, shape = {} } = def;
  // Not by value, which would run the getter of a default.
  const members = Object.values(Object.getOwnPropertyDescriptors(def)).map(({ value }) => value);
  const inner = type === "lazy" && lazyInner(schema);
  const fields = Reflect.ownKeys(shape).map((key) => shape[key]);
  return [inner, fields, ...members].flat().filter(isZod4);
}

const inners = /* @__PURE__ */ new WeakMap<object, Schema>();

/** zod recurses through all the lazies that it has resolved, so it is not told of one needlessly. */
export function lazyInner(schema: Schema): Schema {
  const { _zod } = schema as core.$ZodLazy;
  return cached(inners, _zod.def, () => {
    const inner = _zod.def.getter();
    return inner === _zod.def.getter() ? inner : _zod.innerType;
  });
}

export type OwnCheck = core.$ZodCheck<unknown>;

/** The members of all the definitions of checks. `check` says which are there. */
export interface CheckDef extends core.$ZodCheckDef {
  value: number | bigint | Date;
  inclusive: boolean;
  minimum: number;
  maximum: number;
  length: number;
  size: number;
  format: string;
  pattern?: RegExp;
  prefix: string;
  suffix: string;
  includes: string;
  position?: number;
  local?: boolean;
  tx?: unknown;
  normalize?: boolean;
  hostname?: RegExp;
  protocol?: RegExp;
  path?: PropertyKey[];
  fn?: (value: unknown) => unknown;
}

export const checkDefOf = (check: OwnCheck): CheckDef => check._zod.def as CheckDef;

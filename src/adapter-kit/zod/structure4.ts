import type * as core from "zod/v4/core";

export type Schema = core.$ZodType;

const SCALARS =
  /^(string|number|boolean|bigint|symbol|null|undefined|void|nan|date|literal|enum|any|unknown|never)$/;
const PURE_CHECKS = /^(less_than|greater_than|multiple_of|\w+_format|\w+_length|length_equals)$/;

export function converts(schema: Schema): boolean {
  type Def = { type?: string; coerce?: boolean; check?: string; format?: string; fn?: unknown };
  const own = schema._zod.def as Def;
  const checks = [own, ...(schema._zod.def.checks ?? []).map((check) => check._zod.def as Def)];
  // z.url() trims, and a check that is no plain predicate can write to the value.
  const isPure = ({ check, format, fn }: Def): boolean =>
    format !== "url" && (!check || Boolean(fn) || PURE_CHECKS.test(check));
  return !SCALARS.test(own.type ?? "") || Boolean(own.coerce) || !checks.every(isPure);
}

/** The schema behind wrappers that accept the same inputs. */
function unwrap(schema: Schema): core.$ZodTypes {
  const own = schema as core.$ZodTypes;
  const { def } = own._zod;
  if (def.type === "lazy") return unwrap((own as core.$ZodLazy)._zod.innerType);
  if (def.type === "readonly") return unwrap(def.innerType);
  return def.type === "pipe" ? unwrap(def.in) : own;
}

export function fields(schema: Schema): (readonly [string, Schema])[] {
  const { def } = unwrap(schema)._zod;
  if (def.type === "intersection") return [...fields(def.left), ...fields(def.right)];
  const entries = def.type === "object" ? Object.entries(def.shape) : [];
  // zod never looks at this key, so it makes no tag.
  return entries.filter(([key]) => key !== "__proto__");
}

export function literals(schema: Schema): unknown[] | undefined {
  const { def, values } = unwrap(schema)._zod;
  if (def.type === "literal" || def.type === "enum") return values && [...values];
  const lists = def.type === "union" ? def.options.map(literals) : [undefined];
  return lists.includes(undefined) ? undefined : lists.flat();
}

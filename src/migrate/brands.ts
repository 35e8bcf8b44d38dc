import { mayLeadTo } from "../api/graph.js";
import { shapeOf, type Type } from "../index.js";
import { partsOf } from "../shapes/parts.js";
import { sourceOf } from "../shapes/tree.js";
import { call, data, type Plan } from "../translate/zod/plan.js";

// A brand changes only a static type, so no shape shows it. Each host's schema is asked.

/** The members by which the hosts' schemas tell of a brand. */
interface Schema {
  readonly name: string;
  readonly _tag?: string;
  readonly type: Schema;
  readonly _def?: { typeName?: string };
  readonly pipe?: readonly Step[];
}

interface Step {
  readonly kind: string;
  readonly type: string;
  readonly name: unknown;
  readonly pipe?: readonly Step[];
}

/** `t.brand` is `t.refinement` with a name. A name that io-ts derives has brackets. */
function ioTsBrands({ _tag, name, type }: Schema): string[] {
  if (_tag !== "RefinementType") return _tag === "ReadonlyType" ? ioTsBrands(type) : [];
  return [...ioTsBrands(type), ...(name === "Integer" || name.includes("(") ? [] : [name])];
}

/** Any other transformation gives a new static type. */
function valibotBrands(pipe: readonly Step[]): string[] {
  const flat = (step: Step): readonly Step[] => step.pipe?.flatMap(flat) ?? [step];
  const steps = pipe.flatMap(flat);
  const last = steps.findLastIndex(
    ({ kind, type }) =>
      kind === "schema" || (kind === "transformation" && type !== "brand" && type !== "readonly"),
  );
  return steps.slice(last + 1).flatMap(({ type, name }) => (type === "brand" ? String(name) : []));
}

/** A brand of zod 3 has no name at run time, which is `undefined` here. */
export function brandsOf(type: Type): (string | undefined)[] {
  const schema: Schema = Object(sourceOf(type)?.schema);
  if (schema._def) return schema._def.typeName === "ZodBranded" ? [undefined] : [];
  return Array.isArray(schema.pipe) ? valibotBrands(schema.pipe) : ioTsBrands(schema);
}

/** In doubt, it does: as where the shape of a conversion does not tell all that it gives. */
export function holdsBrand(root: Type): boolean {
  const mayHave = (type: Type): boolean => {
    const shape = shapeOf(type);
    return (
      brandsOf(type).length > 0 || (shape.kind === "conversion" && (shape.wider ?? !shape.output))
    );
  };
  return mayLeadTo(root, mayHave, partsOf);
}

/** effect's tree has no brands. Only the schema that `brand` gives tells of one. */
export function brandsOfExport(exported: unknown): string[] {
  const { ast, schema, identifier } = Object(exported);
  const isBrand = ast && schema?.ast === ast && typeof identifier === "string";
  return isBrand ? [...brandsOfExport(schema), identifier] : [];
}

/** `plan` with the brands that a type adds to its base. One with no name gets its constant's. */
export function branded(plan: Plan, type: Type, base?: Type): Plan {
  const inherited = base ? brandsOf(base) : [];
  return brandsOf(type)
    .filter((name) => name === undefined || !inherited.includes(name))
    .reduce<Plan>((own, name) => call(own, "brand", name === undefined ? name : data(name)), plan);
}

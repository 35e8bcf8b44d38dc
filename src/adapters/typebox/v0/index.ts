import {
  FormatRegistry,
  type StaticDecode,
  type StaticEncode,
  TransformKind,
  type TSchema,
  TypeRegistry,
} from "@sinclair/typebox";
import type { OnlyCore } from "../../../engine/pairs.js";
import type { Constraint, InferInput, InferOutput, Type } from "../../../index.js";
import { translatorFor } from "../../../translate/typebox/v0.js";
import type { Dialect } from "../dialect.js";
import { typeBoxAdapter } from "../full-host.js";
import type { ValueModule } from "../schema.js";
import { decodesUnder } from "./codecs.js";
import type { Copy } from "./issues.js";
import { demandsKey, isolate, obeyed } from "./keywords.js";
import { copy, coreDialect, type Embedded, registerGuests } from "./run.js";
import { kindOf, ofKind } from "./schema.js";
import { issuesOf, STAND_IN_KIND, type StandIn } from "./search.js";

// This file loads TypeBox 0.34, so it is built for `import` and for `require`.

const dialect: Dialect = {
  ...coreDialect,
  issues(scoped, value) {
    registerGuests();
    if (!TypeRegistry.Has(STAND_IN_KIND))
      TypeRegistry.Set<StandIn>(STAND_IN_KIND, (schema, own) => schema.accepts(own));
    return issuesOf(scoped, value, copy);
  },
  checkAlone: (own, schema, value) => (own as Copy["Value"]).Check(schema as TSchema, [], value),

  obeyed,
  ofKind,
  isolate,
  refinementsOf: () => [],
  // The keys that error functions read, by convention.
  isWorded: (schema) => "errorMessage" in schema || "error" in schema,
  demandsKey,
  ownKeys: [],
  goesByKeyword: false,
  asksAll: () => false,
  hasFormat: (format, text) => FormatRegistry.Get(format)?.(text) ?? false,

  codecKey: TransformKind,
  decodesUnder,
  onlyDecodes: () => false,
  reorders: () => false,
  customCheckOf(schema) {
    const kind = kindOf(schema);
    // No check knows a plain `Unsafe`, so its keywords are all there is to go by.
    const isPlain =
      obeyed(schema) || (/^(Unsafe|undefined)$/.test(kind) && !TypeRegistry.Has(kind));
    return isPlain ? undefined : `the kind ${kind}`;
  },

  embed: coreDialect.nest,
};

const adapter = typeBoxAdapter(dialect);

/** The full type of a core type's schema. */
export function fromTypeBox<T, Out, In>(type: OnlyCore<T, Out, In>): Type<T, Out, In>;
/**
 * A TypeBox 0.34 schema as a type. `validate` checks and then decodes, with no cleaning, defaults
 * or conversion. `references` are the schemas that its `Type.Ref`s name. `using` is the `Value` of
 * the copy of TypeBox that knows its formats and kinds, if that is not the one this package resolves.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema>(
  schema: S,
  options?: { references?: readonly TSchema[]; using?: ValueModule },
): Type<StaticEncode<S>, StaticDecode<S>, StaticEncode<S>>;
export function fromTypeBox(schema: object, options?: object): unknown {
  return adapter.from(schema, options);
}

/**
 * Any constraint as a TypeBox 0.34 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}

/**
 * Any type, rebuilt from the constructors of TypeBox 0.34. On JSON values, `Check` and then the
 * codecs give the type's own verdict and output. What TypeBox can't say stays nested.
 *
 * @example
 * const Patch = Type.Partial(toNativeTypeBox(z.object({ name: z.string() })));
 */
export const toNativeTypeBox = /* @__PURE__ */ translatorFor(dialect, adapter);

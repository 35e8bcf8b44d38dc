import {
  Refine,
  type StaticDecode,
  type StaticEncode,
  type TProperties,
  type TSchema,
} from "typebox";
import { Test } from "typebox/format";
import type { Check } from "typebox/value";
import { mapSubschemas } from "../../../api/keywords.js";
import type { CoreType } from "../../../api/protocol.js";
import type { Constraint, InferInput, InferOutput, JsonSchema, Type } from "../../../index.js";
import { translatorFor } from "../../../translate/typebox/v1.js";
import { isPublished } from "../../fingerprint.js";
import { patternOf } from "../checks.js";
import type { Dialect } from "../dialect.js";
import { typeBoxAdapter } from "../full-host.js";
import { hasDefaults } from "../json-schema/carried.js";
import { keywordsOf } from "../keywords.js";
import { REFINEMENT } from "../read.js";
import type { Schema, ValueModule } from "../schema.js";
import type { Scoped } from "../scoped.js";
import { reorders } from "./codecs.js";
import { coreDialect, decodesUnder, type Embedded } from "./run.js";
import { codecOf, guestOf, refinementsOf } from "./schema.js";
import { issuesOf } from "./search.js";

function compiles(pattern: unknown): boolean {
  return patternOf(pattern, "u") !== undefined;
}

/** TypeBox compiles what a guest carries, and throws on a pattern that is invalid with the flag `u`. */
function withoutBadPatterns(schema: JsonSchema): JsonSchema {
  const copy = mapSubschemas(schema, withoutBadPatterns);
  if ("pattern" in copy && !compiles(copy.pattern)) delete copy.pattern;
  if (!Object.keys(copy.patternProperties ?? {}).every(compiles)) {
    delete copy.patternProperties;
    delete copy.additionalProperties;
  }
  return copy;
}

/** Keywords that show `carried` to every validator but TypeBox, which alone sees refinements. */
function showing(carried: JsonSchema): Schema {
  const othersOnly = Refine(
    {},
    () => false,
    () => "",
  );
  const { default: fallback, ...schema } = withoutBadPatterns(carried);
  // More tools look into `anyOf`, but Ajv fills in no defaults there.
  const keywords = hasDefaults(schema)
    ? // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema, and no function
      { if: othersOnly, then: schema }
    : { anyOf: [schema, { not: othersOnly }] };
  return { ...keywords, ...(fallback !== undefined && { default: fallback }) };
}

function obeyed(schema: Schema): Schema {
  const keywords = keywordsOf(schema);
  if (!guestOf(schema)) return keywords;
  const { allOf, anyOf, if: _, then, ...added } = keywords;
  return added;
}

/** Whether its own check may run a user's code. */
const mayThrow = (schema: Schema): unknown =>
  schema.format ?? guestOf(schema) ?? dialect.customCheckOf(schema);

/** A part gets generated code once the search for issues has asked it often enough to repay that. */
const PLAIN_USES = 20;
const uses = new WeakMap<object, number>();

const dialect: Dialect = {
  ...coreDialect,
  issues: (scoped, value, typeAt) =>
    issuesOf(scoped, value, (part, own) => {
      const count = uses.get(part) ?? 0;
      if (count >= PLAIN_USES) return typeAt(part as Scoped).check(own);
      uses.set(part, count + 1);
      return coreDialect.check(part, own);
    }),
  checkAlone: (Value, schema, value) => (Value.Check as typeof Check)(schema, value),

  obeyed,
  ofKind: (kind, keywords) => Object.defineProperty({ ...keywords }, "~kind", { value: kind }),
  isolate: (_, keywords) => keywords,
  refinementsOf,
  // Without a message, `Refine` makes a new function each time.
  isWorded: (schema) =>
    refinementsOf(schema).some(({ error }) => !isPublished(error, '"Refine Error"')),
  demandsKey: () => true,
  ownKeys: ["__proto__", "constructor", "prototype"],
  goesByKeyword: true,
  asksAll: ({ references, schema }) => references.holds(mayThrow, schema),
  hasFormat: Test,

  codecKey: "~codec",
  decodesUnder,
  reorders,
  onlyDecodes: (schema) =>
    isPublished(codecOf(schema)?.encode, '"Encode not implemented" () throw'),
  customCheckOf: (schema) => (refinementsOf(schema).length > 0 ? REFINEMENT : undefined),

  embed: (guest, carried) => coreDialect.nest(guest, showing(carried)),
};

const adapter = typeBoxAdapter(dialect);

// Not `OnlyCore`: `TSchema` is `{}`, and that overload would then be the better match.
/** The full type of a core type's schema. */
export function fromTypeBox<T, Out, In>(type: CoreType<T, Out, In>): Type<T, Out, In>;
/**
 * A TypeBox 1 schema as a type. `validate` checks and then decodes, with no cleaning, defaults or
 * conversion. `references` are the schemas that its `Type.Ref`s name: by name, or a list with `$id`s.
 * `using` is the `Value` of the copy of TypeBox that knows its formats, if that is not the one this
 * package resolves.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema, Context extends TProperties = Record<never, never>>(
  schema: S,
  options?: { references?: Context | readonly TSchema[]; using?: ValueModule },
): Type<StaticEncode<S, Context>, StaticDecode<S, Context>, StaticEncode<S, Context>>;
export function fromTypeBox(schema: object, options?: object): unknown {
  return adapter.from(schema, options);
}

/**
 * Any constraint as a TypeBox 1 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}

/**
 * Any type, rebuilt from the constructors of TypeBox 1. On JSON values, `Check` and then the
 * codecs give the type's own verdict and output. What TypeBox can't say stays nested.
 *
 * @example
 * const Patch = Type.Partial(toNativeTypeBox(z.object({ name: z.string() })));
 */
export const toNativeTypeBox = /* @__PURE__ */ translatorFor(dialect, adapter);

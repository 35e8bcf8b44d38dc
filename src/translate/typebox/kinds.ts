import type { Schema } from "../../adapters/typebox/schema.js";
import { type Shape, shapeOf, type Type } from "../../index.js";
import { isOneOf } from "../../shapes/kinds.js";
import { keywordsFor, meansTheSame } from "./checks.js";
import { intersectionDraft } from "./intersections.js";
import { objectDraft } from "./objects.js";
import { type Codec, changes, isSealed, rewrites } from "./outputs.js";
import type { Draft, Target } from "./target.js";

/** What the draft for one type is made with. */
export interface DraftContext {
  readonly target: Target;
  readonly type: Type;
  /** A part with its codecs, unless a codec further up does their work. */
  part(type: Type): Schema;
  /** A part that only checks. */
  bare(type: Type): Schema;
  /** A part that only checks, nested whole. */
  nested(type: Type): Schema;
  /** A member of this union, nested, which throws only where the union itself does. */
  alternative(member: Type): Schema;
}

export interface DraftWithCodec extends Draft {
  /**
   * What gives the output after the parts' codecs have run. `"source"` is the type itself, for
   * where TypeBox would combine their outputs differently. Its parts are bare.
   */
  readonly codec?: Codec | "source" | undefined;
}

export type Of<Kind extends Shape["kind"]> = Shape & { readonly kind: Kind };

/** `undefined` where the type must be nested whole. */
type Drafter<Kind extends Shape["kind"]> = (
  shape: Of<Kind>,
  context: DraftContext,
) => DraftWithCodec | undefined;

/** TypeBox's own pattern for any key misses those with a line break. */
const ANY_KEY = "^[\\s\\S]*$";

function checked(shape: Shape, target: Target, make: (keywords: Schema) => Schema): Draft {
  const { keywords, exact } = keywordsFor(shape.checks, shape.kind, target);
  return { schema: make(keywords), exact };
}

const plain =
  (name: "Unknown" | "Never" | "Boolean" | "String" | "BigInt" | "Symbol") =>
  (shape: Shape, { target }: DraftContext): Draft =>
    checked(shape, target, target.T[name]);

const isAbsence = (shape: Shape): boolean =>
  shape.kind === "literal" && shape.values.every((value) => value === undefined);

function unionOf(members: Schema[], { T }: Target): Schema {
  return members.length > 1 ? T.Union(members) : (members[0] ?? T.Never());
}

const literal: Drafter<"literal"> = (shape, { target, bare }) => {
  const { T } = target;
  const values = shape.values.filter((value) => value !== undefined);
  const isSayable = (value: unknown): boolean =>
    value === null || Number.isFinite(value) || isOneOf(typeof value, "string", "boolean");
  if (!values.every(isSayable)) return undefined;
  const hasNotes = (member: Type): boolean => Object.keys(shapeOf(member).notes).length > 0;
  const members = shape.members?.some(hasNotes)
    ? shape.members.filter((member) => !isAbsence(shapeOf(member))).map(bare)
    : values.map((value) => (value === null ? T.Null() : T.Literal(value)));
  return checked(shape, target, () => unionOf(members, target));
};

const tuple: Drafter<"tuple"> = (shape, { target, part, bare }) => {
  const { items, required, rest } = shape;
  if (required === items.length && rest === "forbid") {
    return checked(shape, target, () => target.T.Tuple(items.map(part)));
  }
  const additionalItems = typeof rest === "string" ? rest !== "forbid" : bare(rest);
  // No `Tuple`, which TypeBox 1 makes a closed one again before it decodes.
  const keywords =
    items.length > 0
      ? { items: items.map(bare), minItems: required, additionalItems }
      : { items: additionalItems as Schema };
  return {
    schema: target.T.Unsafe({ type: "array", ...keywords }),
    exact: target.knowsJsonSchema && shape.checks.length === 0,
    codec: "source",
  };
};

const record: Drafter<"record"> = (shape, context) => {
  const { target, part, bare } = context;
  const { T } = target;
  const key = shapeOf(shape.key);
  if (shape.others) return undefined;
  if (key.kind === "literal" && key.checks.length === 0) {
    const names = key.values.filter((name) => typeof name === "string");
    const fields = names.map((name) => ({ key: name, type: shape.value, optional: true }));
    if (names.length === key.values.length && !shapeOf(shape.value).default) {
      return objectDraft({ ...shape, kind: "object", fields, rest: "forbid" }, context);
    }
  }

  const renames = changes(shape.key);
  const { keywords, exact } = keywordsFor(renames ? [] : shape.checks, "record", target);
  const value = (renames ? bare : part)(shape.value);
  const recordOf = (pattern: string, more: Schema, isEnforced = true): DraftWithCodec => ({
    schema: T.Record(T.String({ pattern }), value, { ...keywords, ...more }),
    // Two keys that become one may be refused.
    exact: exact && isEnforced && !renames,
    codec: renames ? "source" : undefined,
  });
  const [check, ...others] = key.checks;
  if (isOneOf(key.kind, "string", "any") && !key.worded && others.length === 0) {
    if (!check) return recordOf(ANY_KEY, {});
    // TypeBox 1 reads this pattern with the flag `u` to check, and without it to decode.
    const { value: pattern } = check.kind === "pattern" && !check.message ? check : {};
    const isPlain = pattern && meansTheSame(pattern, "") && meansTheSame(pattern, target.flags);
    // To find the other keys it puts the pattern in a group, which shifts a back-reference.
    if (isPlain && !(target.knowsJsonSchema && /\\[1-9]/.test(pattern.source))) {
      return recordOf(pattern.source, { additionalProperties: false });
    }
  }
  return recordOf(ANY_KEY, { propertyNames: bare(shape.key) }, target.knowsJsonSchema);
};

/** Whether a user's code may be shown a value of any kind. */
function takesAnyKind(type: Type): boolean {
  const shape = shapeOf(type);
  if (shape.kind === "conversion") {
    const { input, wider } = shape;
    return wider || !input || shapeOf(input).kind === "any" || takesAnyKind(input);
  }
  return isSealed(shape) || (shape.kind === "any" && shape.checks.length > 0);
}

const union: Drafter<"union"> = (shape, { target, type, part, bare, alternative }) => {
  const types = shape.members.filter((member) => !isAbsence(shapeOf(member)));
  if (types.length < 2) return checked(shape, target, () => unionOf(types.map(part), target));
  const members = types.map((own) => (takesAnyKind(own) ? alternative(own) : bare(own)));
  return {
    schema: target.T.Union(members),
    exact: shape.checks.length === 0 && !(rewrites(type) && target.confusesOutputs(members)),
    // TypeBox 1 decodes by the narrowest member, not the first, and both versions encode by trying
    // each member's encoders on values that are not meant for them.
    codec: "source",
  };
};

const nested = (): undefined => undefined;

const DRAFTERS: { readonly [Kind in Shape["kind"]]: Drafter<Kind> } = {
  any: plain("Unknown"),
  never: plain("Never"),
  boolean: plain("Boolean"),
  string: plain("String"),
  bigint: plain("BigInt"),
  symbol: plain("Symbol"),
  number: (shape, { target }) =>
    checked(shape, target, ({ type, ...bounds }) => target.T[type ? "Integer" : "Number"](bounds)),
  literal,
  instance: (shape, { target: { T } }) =>
    T.Date && shape.class === Date && shape.checks.length === 0
      ? { schema: T.Date(), exact: true }
      : undefined,
  array: (shape, { target, part }) =>
    checked(shape, target, (keywords) => target.T.Array(part(shape.item), keywords)),
  tuple,
  object: objectDraft,
  record,
  union,
  intersection: intersectionDraft,
  // The conversion itself may refuse.
  conversion: ({ input, wider }, { bare }) =>
    input && !wider ? { schema: bare(input), exact: false, codec: "source" } : undefined,
  set: nested,
  map: nested,
  opaque: nested,
};

export function draftOf(shape: Shape, context: DraftContext): DraftWithCodec | undefined {
  return ((DRAFTERS[shape.kind] ?? nested) as Drafter<Shape["kind"]>)(shape, context);
}

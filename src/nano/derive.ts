import { demandConstraint } from "../api/constraint.js";
import { describeChoices, showValue } from "../api/describe.js";
import { demand } from "../api/errors.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import type { Rest, Field as ShapeField } from "../api/shape.js";
import { whenAbsent } from "../engine/absence.js";
import { Any, Never } from "../engine/builtins.js";
import { mergedFields } from "../engine/fields.js";
import { nodeOf, typeOf } from "../engine/lift.js";
import { absenceOf, INHERITED_KEY, readingOf, type Slot } from "../engine/reading.js";
import type { Flat } from "./dict.js";
import { optionalOf } from "./maybe.js";
import { nameOf, type Of, type Side } from "./members.js";
import type { Field } from "./object.js";
import { freshObject, type Keys, type Others, structFields } from "./struct.js";

// New object types from one of any host, by its structure.

interface Parts {
  readonly fields: readonly (ShapeField | Slot)[];
  readonly rest: Rest;
  readonly open?: boolean | undefined;
}

/** By readings, which tell more of an absent key than shapes do. */
function partsOf(type: Type, refuse: (reason: string) => never): Parts {
  const reading = readingOf(type, "validate");
  const { checks: [check] = [], unproved } = reading;
  // A lazy wrapper converts only by its inner type, and one that reshapes only drops other keys.
  const converts =
    reading.kind === "wrapper" &&
    !(reading.lazy || reading.reshape) &&
    (reading.converts || reading.absent === "filled");
  if (reading.kind === "conversion" || converts)
    refuse("has a conversion of its own, which would be lost");
  const what = check ? (check.kind === "opaque" && check.label) || check.kind : unproved;
  if (what && what !== INHERITED_KEY)
    refuse(`has a check of its own, which would be lost: ${what}`);

  if (reading.kind === "object") return reading;
  if (reading.kind === "wrapper") {
    const inner = partsOf(reading.inner, refuse);
    return reading.reshape ? { ...inner, rest: "strip", open: false } : inner;
  }
  if (reading.kind !== "intersection")
    return refuse(`is no object type with fields: its kind is ${reading.kind}`);

  const members = reading.members.map((member) => partsOf(member, refuse));
  const rests = members.map(({ rest }) => rest);
  if (members.length > 1 && rests.some((rest) => rest !== "keep" && rest !== "strip")) {
    refuse("is an intersection whose members restrict each other's keys, which would be lost");
  }
  const all = members.flatMap(({ fields }) => fields);
  const asField = (field: ShapeField | Slot): ShapeField => ({
    ...field,
    optional: absenceOf(field) !== "refused",
  });
  const fields = mergedFields([all.map(asField)]).map(({ key, type: merged }): Slot => {
    const absences = all.filter((field) => field.key === key).map(absenceOf);
    return {
      key,
      type: merged,
      absent: STRICTEST_FIRST.find((own) => absences.includes(own)) ?? "skipped",
    };
  });
  return {
    fields,
    rest: rests.includes("keep") ? "keep" : (rests[0] ?? "keep"),
    open: members.some(({ open }) => open),
  };
}

const STRICTEST_FIRST = ["refused", "asked", "tried"] as const;

function sourceOf(source: Constraint, caller: string): [fields: Field[], others: Others] {
  demandConstraint(source, `${caller}: the type`);
  const { fields, rest, open } = partsOf(typeOf(source), (reason) => {
    throw new TypeError(`${caller}: ${nameOf(source)} ${reason}`);
  });
  const own = fields.map((field): Field => {
    const { key, type } = field;
    return { key, member: nodeOf(type), label: nameOf(type), absent: absenceOf(field) };
  });
  if (typeof rest !== "string") return [own, nodeOf(rest)];
  return [own, rest === "forbid" ? nodeOf(Never) : open ? nodeOf(Any) : rest];
}

function select(caller: string, source: Constraint, keys: unknown, isKept: boolean): Type {
  const [fields, others] = sourceOf(source, caller);
  demand(Array.isArray(keys), `${caller}: the keys`, "an array", keys);
  const known = fields.map(({ key }) => key);
  for (const key of keys) {
    if (known.includes(key)) continue;
    const choices = known.length > 0 ? describeChoices(known) : "it has no fields";
    throw new TypeError(`${caller}: ${nameOf(source)} has no key ${showValue(key)}: ${choices}`);
  }
  return freshObject(
    fields.filter(({ key }) => keys.includes(key) === isKept),
    others,
  );
}

/** Hides an advised default too, which a form would fill in. */
const NO_DEFAULT = { default: undefined };

/** The keys that are listed, without those of an index signature. */
type KeyOf<T> = keyof { [K in keyof T as string extends K ? never : K]: unknown } & string;
type FieldKey<C> = unknown extends InferOutput<C> ? string : KeyOf<NonNullable<InferOutput<C>>>;

/** A host that does not know its input type says `unknown`, which stays so. */
type Derived<T, Result> = unknown extends T ? unknown : Flat<Result>;
type Without<T, Key> = { [K in keyof T as K extends Key ? never : K]: T[K] };
type Only<T, Key> = { [K in keyof T as K extends Key ? K : string extends K ? K : never]: T[K] };

type Picked<C, Key, S extends Side> = Derived<Of<C, S>, Only<NonNullable<Of<C, S>>, Key>>;
type Omitted<C, Key, S extends Side> = Derived<Of<C, S>, Without<NonNullable<Of<C, S>>, Key>>;
type Partly<T> = Derived<T, Partial<NonNullable<T>>>;
type Extended<C, Fields, S extends Side> = Derived<
  Of<C, S>,
  Without<NonNullable<Of<C, S>>, keyof Fields> & Keys<Fields, S>
>;

/**
 * An object type of any host, with only these keys.
 *
 * @example
 * const Login = pick(User, ["email", "password"]);
 */
export function pick<C extends Constraint, const Key extends FieldKey<C>>(
  type: C,
  keys: readonly Key[],
): Type<Picked<C, Key, "check">, Picked<C, Key, "output">, Picked<C, Key, "input">>;
export function pick(type: Constraint, keys: readonly string[]): Type {
  return select("pick", type, keys, true);
}

/**
 * An object type of any host, without these keys.
 *
 * @example
 * const NewUser = omit(User, ["id"]);
 */
export function omit<C extends Constraint, const Key extends FieldKey<C>>(
  type: C,
  keys: readonly Key[],
): Type<Omitted<C, Key, "check">, Omitted<C, Key, "output">, Omitted<C, Key, "input">>;
export function omit(type: Constraint, keys: readonly string[]): Type {
  return select("omit", type, keys, false);
}

/**
 * An object type of any host, in which every key may be absent. No default is filled in.
 *
 * @example
 * const Patch = partial(User);
 */
export function partial<C extends Constraint>(
  type: C,
): Type<Partly<Infer<C>>, Partly<InferOutput<C>>, Partly<InferInput<C>>>;
export function partial(type: Constraint): Type {
  const [fields, others] = sourceOf(type, "partial");
  const optionalField = (field: Field): Field => {
    const { member } = field;
    const isKept = !member.opaque && whenAbsent(member.type, "validate") === "kept";
    return {
      ...field,
      member: isKept ? member : nodeOf(optionalOf(member, NO_DEFAULT)),
      absent: "skipped",
    };
  };
  return freshObject(fields.map(optionalField), others);
}

/**
 * An object type of any host, with further fields, which are read as `struct` reads them. A field
 * whose key is taken replaces the old one.
 *
 * @example
 * const Admin = extend(User, { since: classType(Date) });
 */
export function extend<C extends Constraint, Fields extends Record<string, Constraint>>(
  type: C,
  fields: Fields,
): Type<Extended<C, Fields, "check">, Extended<C, Fields, "output">, Extended<C, Fields, "input">>;
export function extend(type: Constraint, table: Record<string, Constraint>): Type {
  const [fields, others] = sourceOf(type, "extend");
  const byKey = new Map(
    [...fields, ...structFields(table, "extend")].map((field) => [field.key, field]),
  );
  return freshObject([...byKey.values()], others);
}

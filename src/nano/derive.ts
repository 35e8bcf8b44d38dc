import { demandConstraint } from "../api/constraint.js";
import { describeChoices, nameOf, showValue } from "../api/describe.js";
import { demand, demandOptions } from "../api/errors.js";
import type { Constraint, InferOutput, Type } from "../api/protocol.js";
import type { Rest, Field as ShapeField } from "../api/shape.js";
import { Any, Never } from "../engine/builtins.js";
import { mergedFields } from "../engine/fields.js";
import { nodeOf, typeOf } from "../engine/lift.js";
import { whenAbsent } from "../shapes/absence.js";
import { coreAdapterOf } from "../shapes/parts.js";
import { absenceOf, INHERITED_KEY, type Slot, treeOf } from "../shapes/tree.js";
import type { Flat } from "./dict.js";
import { optionalOf } from "./maybe.js";
import type { Of, Side } from "./members.js";
import type { Field } from "./object.js";
import { freshObject, type Keys, type Others, structFields } from "./struct.js";
import { union } from "./union.js";

// New object types from one of any host, by its structure.

interface Parts {
  readonly fields: readonly (ShapeField | Slot)[];
  readonly rest: Rest;
  readonly open?: boolean | undefined;
}

type Refuse = (reason: string) => never;

/** One for each member of a union. By trees, which tell more of an absent key than shapes do. */
function alternativesOf(type: Type, refuse: Refuse): Parts[] {
  const tree = treeOf(type, "validate");
  const { checks: [check] = [], unproved } = tree;
  if (tree.kind === "conversion" || (tree.kind === "wrapper" && tree.absent === "filled")) {
    refuse("has a conversion of its own, which would be lost");
  }
  const what = check ? (check.kind === "opaque" && check.label) || check.kind : unproved;
  if (what && what !== INHERITED_KEY)
    refuse(`has a check of its own, which would be lost: ${what}`);

  const of = (part: Type): Parts[] => alternativesOf(part, refuse);
  switch (tree.kind) {
    case "object":
      return [tree];
    case "wrapper":
      return of(tree.inner).map((own) =>
        tree.reshape ? { ...own, rest: "strip", open: false } : own,
      );
    case "union":
      return tree.members.flatMap(of);
    case "intersection":
      return tree.members
        .map(of)
        .reduce<Parts[][]>(
          (lists, next) => lists.flatMap((list) => next.map((own) => [...list, own])),
          [[]],
        )
        .map((members) => merged(members, refuse));
    default:
      return refuse(
        coreAdapterOf(type)
          ? `is a core type, which shows no fields: wrap it with type-protocol/${coreAdapterOf(type)}`
          : `is no object type with fields: its kind is ${tree.kind}`,
      );
  }
}

function merged(members: readonly Parts[], refuse: Refuse): Parts {
  const rests = members.map(({ rest }) => rest);
  if (members.length > 1 && rests.some((rest) => rest !== "keep" && rest !== "strip")) {
    refuse("is an intersection whose members restrict each other's keys, which would be lost");
  }
  const all = members.flatMap(({ fields }) => fields);
  const asField = (field: ShapeField | Slot): ShapeField => ({
    ...field,
    optional: absenceOf(field) !== "refused",
  });
  const fields = mergedFields(all.map(asField)).map(({ key, type }): Slot => {
    const absences = all.filter((field) => field.key === key).map(absenceOf);
    const absent = STRICTEST_FIRST.find((own) => absences.includes(own)) ?? "skipped";
    return { key, type, absent };
  });
  return {
    fields,
    rest: rests.includes("keep") ? "keep" : (rests[0] ?? "keep"),
    open: members.some(({ open }) => open),
  };
}

const STRICTEST_FIRST = ["refused", "asked", "tried"] as const;

/** What the last argument of each takes. */
interface Options {
  /** `"strip"` drops the keys that the new type does not list, whatever the source does. */
  readonly rest?: "strip";
}

type Source = readonly [fields: Field[], others: Others];

function sourcesOf(source: Constraint, caller: string, options: Options): Source[] {
  demandConstraint(source, `${caller}: the type`);
  demandOptions(options, caller, ["rest"]);
  demand((options.rest ?? "strip") === "strip", `${caller}: rest`, '"strip"', options.rest);
  const refuse: Refuse = (reason) => {
    throw new TypeError(`${caller}: ${nameOf(source)} ${reason}`);
  };
  return alternativesOf(typeOf(source), refuse).map(({ fields, rest, open }) => {
    const own = fields.map((field): Field => {
      const { key, type } = field;
      return { key, member: nodeOf(type), label: nameOf(type), absent: absenceOf(field) };
    });
    if (options.rest) return [own, options.rest];
    if (typeof rest !== "string") return [own, nodeOf(rest)];
    return [own, rest === "forbid" ? nodeOf(Never) : open ? nodeOf(Any) : rest];
  });
}

function derived(sources: readonly Source[], change: (fields: Field[]) => Field[]): Type {
  const members = sources.map(([fields, others]) => freshObject(change(fields), others));
  return members.length > 1 ? union(members) : (members[0] as Type);
}

function select(
  caller: "pick" | "omit",
  source: Constraint,
  keys: unknown,
  options: Options,
): Type {
  const sources = sourcesOf(source, caller, options);
  demand(Array.isArray(keys), `${caller}: the keys`, "an array", keys);
  const known = [...new Set(sources.flatMap(([fields]) => fields.map(({ key }) => key)))];
  for (const key of keys) {
    if (known.includes(key)) continue;
    const choices = known.length > 0 ? describeChoices(known) : "it has no fields";
    throw new TypeError(`${caller}: ${nameOf(source)} has no key ${showValue(key)}: ${choices}`);
  }
  return derived(sources, (fields) =>
    fields.filter(({ key }) => keys.includes(key) === (caller === "pick")),
  );
}

/** Hides an advised default too, which a form would fill in. */
const NO_DEFAULT = { default: undefined };

/** The keys that are listed, without those of an index signature. */
type Listed<T> = { [K in keyof T as string extends K ? never : K]: T[K] };
type KeyOf<T> = T extends unknown ? keyof Listed<T> & string : never;
type FieldKey<C> = unknown extends InferOutput<C> ? string : KeyOf<NonNullable<InferOutput<C>>>;

/** The type of a source on one side, as the options leave its other keys. */
type Given<C, S extends Side, O> = O extends { rest: "strip" }
  ? Listed<NonNullable<Of<C, S>>>
  : NonNullable<Of<C, S>>;

/** A host that does not know its input type says `unknown`, which stays so. */
type Derived<T, Result> = unknown extends T ? unknown : Flat<Result>;
type Without<T, Key> = { [K in keyof T as K extends Key ? never : K]: T[K] };
type Only<T, Key> = { [K in keyof T as K extends Key ? K : string extends K ? K : never]: T[K] };

type Picked<C, Key, S extends Side, O> = Derived<Of<C, S>, Only<Given<C, S, O>, Key>>;
type Omitted<C, Key, S extends Side, O> = Derived<Of<C, S>, Without<Given<C, S, O>, Key>>;
type Partly<C, S extends Side, O> = Derived<Of<C, S>, Partial<Given<C, S, O>>>;
type Extended<C, Fields, S extends Side, O> = Derived<
  Of<C, S>,
  Without<Given<C, S, O>, keyof Fields> & Keys<Fields, S>
>;

/**
 * An object type of any host, with only these keys.
 *
 * @example
 * const Login = pick(User, ["email", "password"]);
 */
export function pick<
  C extends Constraint,
  const Key extends FieldKey<C>,
  O extends Options = object,
>(
  type: C,
  keys: readonly Key[],
  options?: O,
): Type<Picked<C, Key, "check", O>, Picked<C, Key, "output", O>, Picked<C, Key, "input", O>>;
export function pick(type: Constraint, keys: readonly string[], options: Options = {}): Type {
  return select("pick", type, keys, options);
}

/**
 * An object type of any host, without these keys.
 *
 * @example
 * const NewUser = omit(User, ["id"]);
 */
export function omit<
  C extends Constraint,
  const Key extends FieldKey<C>,
  O extends Options = object,
>(
  type: C,
  keys: readonly Key[],
  options?: O,
): Type<Omitted<C, Key, "check", O>, Omitted<C, Key, "output", O>, Omitted<C, Key, "input", O>>;
export function omit(type: Constraint, keys: readonly string[], options: Options = {}): Type {
  return select("omit", type, keys, options);
}

/**
 * An object type of any host, in which every key may be absent. No default is filled in.
 *
 * @example
 * const Patch = partial(User, { rest: "strip" });
 */
export function partial<C extends Constraint, O extends Options = object>(
  type: C,
  options?: O | number,
): Type<Partly<C, "check", O>, Partly<C, "output", O>, Partly<C, "input", O>>;
export function partial(type: Constraint, last: Options | number = {}): Type {
  // `types.map(partial)` passes an index.
  const options = typeof last === "number" ? {} : last;
  const optionalField = (field: Field): Field => {
    const { member } = field;
    const isKept = !member.opaque && whenAbsent(member.type, "validate") === "kept";
    return {
      ...field,
      member: isKept ? member : nodeOf(optionalOf(member, NO_DEFAULT)),
      absent: "skipped",
    };
  };
  return derived(sourcesOf(type, "partial", options), (fields) => fields.map(optionalField));
}

/**
 * An object type of any host, with further fields, which are read as `struct` reads them. A field
 * whose key is taken replaces the old one.
 *
 * @example
 * const Admin = extend(User, { since: classType(Date) });
 */
export function extend<
  C extends Constraint,
  Fields extends Record<string, Constraint>,
  O extends Options = object,
>(
  type: C,
  fields: Fields,
  options?: O,
): Type<
  Extended<C, Fields, "check", O>,
  Extended<C, Fields, "output", O>,
  Extended<C, Fields, "input", O>
>;
export function extend(
  type: Constraint,
  table: Record<string, Constraint>,
  options: Options = {},
): Type {
  const sources = sourcesOf(type, "extend", options);
  const added = structFields(table, "extend");
  return derived(sources, (fields) => [
    ...new Map([...fields, ...added].map((field) => [field.key, field])).values(),
  ]);
}

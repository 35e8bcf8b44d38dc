import { cached } from "../api/values.js";
import { hostOf } from "../command/hosts.js";
import { isOneOf } from "../shapes/kinds.js";
import { sourceOf } from "../shapes/tree.js";
import {
  type Argument,
  argumentsOf,
  type Entry,
  type Fields,
  type Part,
  type Plan,
} from "../translate/zod/plan.js";
import type { Export } from "./source.js";
import { spell } from "./text.js";

/** Equal for two plans that make the same calls on parts of the same number. */
function fingerprintOf(arg: Argument, numberOf: (arg: Argument) => number): string {
  const inner = argumentsOf(arg).map((own) => fingerprintOf(own, numberOf));
  switch (arg.op) {
    case "make":
    case "call":
      return `${arg.name}(${inner})`;
    case "list":
      return `[${inner}]`;
    case "fields":
      return `{${spell(arg.entries.map(({ key }) => key))}${inner}}`;
    case "data":
      return spell(arg.value);
    case "code":
      return arg.source({ spell, typed: () => "" });
    default:
      return `#${numberOf(arg)}`;
  }
}

/** Equal scalars are chance. Equal parts or choices are not, where each is made anew. */
function isTelling(arg: Argument): boolean {
  if (arg.op === "data") return Array.isArray(arg.value);
  return arg.op === "part" || argumentsOf(arg).some(isTelling);
}

/** The fields of a plan that gives a `ZodObject`. */
function fieldsIn(plan: Plan): Fields | undefined {
  if (plan.op === "call") {
    return isOneOf(plan.name, "describe", "meta") ? fieldsIn(plan.on) : undefined;
  }
  return plan.op === "make" && plan.args[0]?.op === "fields" ? plan.args[0] : undefined;
}

/** A TypeBox `Module` copies its members at every depth, but for their required leaves. */
function mayBeDeepCopy({ type, plan }: Part): boolean {
  const schema = sourceOf(type)?.schema;
  return Boolean(hostOf(schema)?.refers) && (isTelling(plan()) || "~optional" in Object(schema));
}

const isCandidate = (arg: Argument): boolean =>
  (arg.op === "make" || arg.op === "call") && isTelling(arg);

/**
 * TypeBox's `Optional`, and zod's `describe` and `extend`, copy a schema, and the copy is no
 * export. This gives a function that puts the original back into an argument.
 */
export function copiesOf(roots: ReadonlyMap<Export, Part>): (arg: Argument) => Argument {
  const copied = [...roots].filter(([{ host }]) => host.copies);
  const exported = copied.map(([, part]) => part);
  const numbers = new Map<unknown, number>();
  const serialOf = (thing: unknown): number => cached(numbers, thing, () => numbers.size);
  const fingerprint = (arg: Argument): string => fingerprintOf(arg, numberOf);

  function numberOf(arg: Argument): number {
    const isNew = !numbers.has(arg);
    // While its plan is looked at, a part that leads back to itself equals only itself.
    const serial = serialOf(arg);
    if (!isNew || arg.op !== "part" || !mayBeDeepCopy(arg)) return serial;
    const plan = arg.plan();
    numbers.set(arg, plan.op === "part" ? numberOf(plan) : serialOf(fingerprint(plan)));
    return serialOf(arg);
  }

  const plans = new Set<Argument>(exported.map(({ plan }) => plan()));
  const originals = new Map<string, Part>();
  for (const part of exported) {
    if (isCandidate(part.plan())) cached(originals, fingerprint(part.plan()), () => part);
  }
  const objects = copied
    .flatMap(([{ host }, part]) => {
      const fields = !host.sharesLeaves && fieldsIn(part.plan());
      return fields && fields.entries.length > 1 ? [{ part, fields }] : [];
    })
    .sort((a, b) => b.fields.entries.length - a.fields.entries.length);

  /** Of deep copies that are no export, the first stands for all. */
  function originalOf(part: Part): Part {
    const plan = part.plan();
    if (plans.has(plan) || !isCandidate(plan) || !mayBeDeepCopy(part)) return part;
    const original = cached(originals, fingerprint(plan), () => part);
    plans.add(original.plan());
    return original;
  }

  /** The same fields, based on the largest export that has only some of them. */
  function based(fields: Fields): Fields {
    if (fields.bases.length > 0) return fields;
    const own = new Map(fields.entries.map((entry) => [entry.key, entry]));
    const isShared = ({ key, plan }: Entry): boolean => {
      const counterpart = own.get(key);
      return counterpart !== undefined && fingerprint(counterpart.plan) === fingerprint(plan);
    };
    const base = objects.find(
      ({ fields: { entries } }) => entries.length < own.size && entries.every(isShared),
    );
    if (!base) return fields;
    for (const entry of base.fields.entries) own.set(entry.key, entry);
    return { op: "fields", entries: [...own.values()], bases: [base] };
  }

  return (arg) => {
    if (exported.length === 0) return arg;
    if (arg.op === "part") return originalOf(arg);
    if (plans.has(arg)) return arg;
    if (arg.op === "fields") return based(arg);
    return (isCandidate(arg) && originals.get(fingerprint(arg))) || arg;
  };
}

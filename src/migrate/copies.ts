import { cached } from "../api/values.js";
import {
  type Argument,
  argumentsOf,
  type Entry,
  type Fields,
  type Part,
  type Plan,
} from "../translate/zod/plan.js";
import { spell } from "./text.js";

/** Equal for two plans that make the same calls on the very same parts. */
function fingerprintOf(arg: Argument, numberOf: (thing: unknown) => number): string {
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
  if (plan.op === "call")
    return /^(describe|meta)$/.test(plan.name) ? fieldsIn(plan.on) : undefined;
  return plan.op === "make" && plan.args[0]?.op === "fields" ? plan.args[0] : undefined;
}

/**
 * TypeBox's `Optional`, and zod's `describe` and `extend`, copy a schema, and the copy is no
 * export. This gives a function that puts the export back into an argument.
 */
export function copiesOf(exported: readonly Part[]): (arg: Argument) => Argument {
  const numbers = new Map<unknown, number>();
  const fingerprint = (arg: Argument): string =>
    fingerprintOf(arg, (thing) => cached(numbers, thing, () => numbers.size));
  const isCandidate = (arg: Argument): boolean =>
    (arg.op === "make" || arg.op === "call") && isTelling(arg);

  const plans = new Set<Argument>(exported.map(({ plan }) => plan()));
  const originals = new Map<string, Part>();
  for (const part of exported) {
    if (isCandidate(part.plan())) cached(originals, fingerprint(part.plan()), () => part);
  }
  const objects = exported
    .flatMap((part) => {
      const fields = fieldsIn(part.plan());
      return fields && fields.entries.length > 1 ? [{ part, fields }] : [];
    })
    .sort((a, b) => b.fields.entries.length - a.fields.entries.length);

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
    if (originals.size === 0 || plans.has(arg)) return arg;
    if (arg.op === "fields") return based(arg);
    return (isCandidate(arg) && originals.get(fingerprint(arg))) || arg;
  };
}

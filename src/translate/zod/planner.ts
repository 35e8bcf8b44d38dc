import { cached, once } from "../../api/values.js";
import { type Shape, shapeOf, type Type } from "../../index.js";
import { labelOf, withChecks } from "./checks.js";
import { conversionPlan } from "./conversions.js";
import { gate } from "./gate.js";
import { kindPlan, type Planner } from "./kinds.js";
import { withNotes } from "./notes.js";
import { Objects } from "./objects.js";
import { call, nested, type Own, type Part, type Plan } from "./plan.js";
import { target } from "./target.js";
import { isSealed, mayVanish, somePart } from "./traits.js";
import { notesBesideNull } from "./unions.js";
import { troubleWithAbsence } from "./waiting.js";

/** What `validate` does with `undefined`. */
type Absence = "refused" | "kept" | "filled";

function absenceOf(type: Type): Absence {
  const { optional, default: fill } = shapeOf(type);
  if (!optional || !fill) return optional ? "kept" : "refused";
  // A shape assumes that a default passes, and zod 3 checks it each time.
  try {
    const { value, issues } = type.validate(undefined);
    return issues ? "refused" : value === undefined ? "kept" : "filled";
  } catch {
    return "filled";
  }
}

/** As a codec does that writes `null` for `undefined`. */
function encodesAbsence(type: Type): boolean {
  try {
    return type.encode(undefined) !== undefined;
  } catch {
    return false;
  }
}

function obstacleOf(shape: Shape, { name }: Type): string {
  if (shape.kind === "conversion") return `a conversion (${shape.via ?? name})`;
  if (shape.kind === "opaque" || shape.kind === "instance") return `the type ${name}`;
  const opaque = shape.checks.filter((check) => check.kind === "opaque");
  const check = opaque.find(({ whole }) => whole) ?? opaque[0];
  if (check) return labelOf(check);
  return `${/^[aeio]/.test(shape.kind) ? "an" : "a"} ${shape.kind} that zod would read differently`;
}

/** What a type wraps, if it adds no more than refinements, notes and a way with `undefined`. */
function baseOf(type: Type, shape: Shape): Type | undefined {
  if (!shape.base) return undefined;
  const base = shapeOf(shape.base);
  const added = shape.checks.slice(base.checks.length);
  if (added.length > 0) {
    return !isSealed(shape) && added.every(({ kind }) => kind === "opaque")
      ? shape.base
      : undefined;
  }
  // `annotate` makes a child of its type, and may reword it.
  const isReworded = shape.worded && (!base.worded || type.parent === shape.base);
  return isReworded ? undefined : shape.base;
}

/** These take `undefined` as they are, though not as an absent key. */
function takesUndefined(shape: Shape): boolean {
  if (shape.checks.length > 0) return false;
  return (
    shape.kind === "any" ||
    (shape.kind === "literal" && shape.values.every((own) => own === undefined))
  );
}

/** How zod's objects treat an absent key of this schema. */
const marksOf = ({ schema }: Own): { optin?: string; optout?: string } => Object(schema)._zod;

/** What a caller knows of types beyond their shapes. */
export interface Knowledge {
  /** The schema of a type that is zod's already. */
  schemaOf?(type: Type): object | undefined;
  /** The whole plan of a type, for `undefined` too. */
  planOf?(type: Type, planner: Planner): Plan | undefined;
  /** `plan` with the brands that a type adds to its base. */
  branded?(plan: Plan, type: Type, base?: Type): Plan;
}

/** Plans the translation of types. */
export function planner({ schemaOf, planOf, branded }: Knowledge): Planner {
  const absences = new WeakMap<Type, Absence>();
  const wholes = new WeakMap<Type, Part>();
  const presents = new WeakMap<Type, Part>();

  const absence = (type: Type): Absence => cached(absences, type, () => absenceOf(type));

  function ownOf(type: Type): Own | undefined {
    const schema = schemaOf?.(type);
    return schema && { op: "own", type, schema };
  }

  /** The plan for values that are there, inside `finish`, with the notes on the outside. */
  function decide(type: Type, finish = (plan: Plan): Plan => plan): Plan {
    const shape = shapeOf(type);
    const base = baseOf(type, shape);
    // A wrapper is written around the plan of what it wraps, which may have a name.
    const inherited = base && shapeOf(base);
    const start = base
      ? present(base)
      : isSealed(shape)
        ? conversionPlan(shape)
        : kindPlan(type, shape, self);
    const plan =
      start && withChecks(start, shape.checks.slice(inherited?.checks.length), type, shape);
    const bare = plan ?? nested(type, obstacleOf(shape, type));
    const given = plan && (inherited?.notes ?? notesBesideNull(shape));
    return withNotes(finish(branded?.(bare, type, plan && base) ?? bare), shape.notes, given);
  }

  /** Hands `undefined` to the type itself. */
  function asking(type: Type): Plan {
    const shape = shapeOf(type);
    return withNotes(gate(type, "optional", nested(type, obstacleOf(shape, type))), shape.notes);
  }

  function decideWhole(type: Type): Plan {
    const shape = shapeOf(type);
    const { default: get } = shape;
    if (absence(type) === "refused") return decide(type);
    if (!get || absence(type) === "kept") {
      if (isSealed(shape) && encodesAbsence(type)) return asking(type);
      return decide(type, (plan) => (takesUndefined(shape) ? plan : call(plan, "optional")));
    }
    if (mayVanish(type)) return asking(type);
    return decide(type, (plan) =>
      call(plan, "default", { op: "loan", use: "default", type, why: "a default", get }),
    );
  }

  function whole(type: Type): Part {
    const plan = (): Plan => ownOf(type) ?? planOf?.(type, self) ?? decideWhole(type);
    return cached(wholes, type, () => ({ op: "part" as const, type, plan: once(plan) }));
  }

  function present(type: Type): Part {
    const own = ownOf(type);
    const shape = shapeOf(type);
    const isSame = own
      ? marksOf(own).optin === undefined
      : absence(type) === "refused" || (absence(type) === "kept" && takesUndefined(shape));
    if (isSame) return whole(type);
    return cached(presents, type, () => ({
      op: "part" as const,
      type,
      plan: once(() => planOf?.(type, self) ?? decide(type)),
    }));
  }

  /** zod runs a field on `undefined` even if its key is missing. */
  function required(type: Type): Plan | undefined {
    const trouble = troubleWithAbsence(type);
    if (trouble === "waits") return undefined;
    const mayPass = !target().refusesMissingKeys && shapeOf(type).optional;
    if (trouble || (mayPass && mayVanish(type))) {
      return gate(type, "nonoptional", present(type));
    }
    return mayPass ? call(present(type), "nonoptional") : present(type);
  }

  function field(type: Type, optional: boolean, isSkipped = false): Plan | undefined {
    const shape = shapeOf(type);
    if (!optional) return required(type);
    const staysAbsent = isSkipped && absence(type) === "kept" && encodesAbsence(type);
    if (staysAbsent || absence(type) === "refused") return call(present(type), "optional");
    const own = ownOf(type);
    if (!own) {
      return takesUndefined(shape) && absence(type) === "kept"
        ? call(whole(type), "optional")
        : whole(type);
    }
    const { optin, optout } = marksOf(own);
    if (!shape.default) return optin ? whole(type) : call(whole(type), "optional");
    return optin === "defaulted" || (optin && !optout) ? whole(type) : asking(type);
  }

  const self: Planner = {
    whole,
    present,
    field,
    hasBadDefault: (type) => !!shapeOf(type).default && absence(type) === "refused",
    holdsOwn: somePart((_, type) => schemaOf?.(type) !== undefined),
    get objects() {
      return objects;
    },
  };
  const objects = new Objects(self);
  return self;
}

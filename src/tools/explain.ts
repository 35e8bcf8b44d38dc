import { demand } from "../api/errors.js";
import { cached, isDict } from "../api/values.js";
import {
  type Check,
  fieldsOf,
  type Issue,
  type Shape,
  shapeOf,
  type Type,
  type TypeLike,
} from "../index.js";
import { isOfKind, type ShapeOf } from "../shapes/kinds.js";
import { typesOfRest } from "../shapes/parts.js";
import { typeFor } from "./arguments.js";
import { fails, isNullish } from "./conditions.js";
import { submissionFor } from "./form/from-form.js";
import { hasOwnCode, isInert } from "./inert.js";
import { fieldName, type Path, partOf } from "./paths.js";

/** Why a value was refused, in terms that are the same for every host. */
export type Reason =
  | Check
  | { readonly kind: "type"; readonly expected: Shape["kind"] }
  | { readonly kind: "literal"; readonly values: readonly unknown[] };

/** An issue, with its reason where the type's shape tells it. */
export interface ExplainedIssue extends Issue {
  reason?: Reason;
}

/** What may have refused the value, but can't be asked: a check, or else a step that has no reason. */
interface Suspect {
  readonly kind: "suspect";
  readonly check?: Check;
}

type Clues = Generator<Reason | Suspect>;

/** Whether the user's conversions and refinements may run again. */
type Mode = "rerun" | "look";

function outputOf(
  type: Type | undefined,
  value: unknown,
  mode: Mode,
): [output: unknown] | "refused" | "unknown" {
  if (!type || (mode === "look" && !isInert(type))) return "unknown";
  const result = type.validate(value);
  return result.issues ? "refused" : [result.value];
}

function partType(shape: Shape, key: PropertyKey, mode: Mode): Type | undefined {
  switch (shape.kind) {
    case "object":
      return shape.fields.find((field) => field.key === key)?.type ?? typesOfRest(shape.rest)[0];
    case "tuple":
      return shape.items[Number(key)] ?? typesOfRest(shape.rest)[0];
    case "array":
    case "set":
      return shape.item;
    case "record":
    case "map":
      // The issue may then be about the key as well as the value.
      return Array.isArray(outputOf(shape.key, key, mode)) ? shape.value : undefined;
    default:
      return undefined;
  }
}

/** The shapes of which a value must fit one, with unions and conversions seen through. */
function alternativesOf(type: Type): Shape[] {
  const shape = shapeOf(type);
  if (shape.kind === "union") return shape.members.flatMap(alternativesOf);
  return shape.kind === "conversion" && shape.input ? alternativesOf(shape.input) : [shape];
}

function valuesOf(shapes: readonly Shape[]): unknown[] {
  return [...new Set(shapes.flatMap((shape) => (shape.kind === "literal" ? shape.values : [])))];
}

/** What a value should have been, that is of none of these kinds. */
function mismatch(shapes: readonly Shape[]): Reason {
  if (shapes.every(({ kind }) => kind === "literal")) {
    return { kind: "literal", values: valuesOf(shapes) };
  }
  const [kind, other] = new Set(shapes.filter((own) => !isNullish(own)).map((own) => own.kind));
  return { kind: "type", expected: kind && !other ? kind : "union" };
}

function* reasonsInUnion(shape: ShapeOf<"union">, value: unknown, path: Path, mode: Mode): Clues {
  const { members, tag } = shape;
  const tagValuesOf = (member: Type): unknown[] => {
    const field = fieldsOf(member)?.find(({ key }) => key === tag);
    const inner = shapeOf(member);
    if (!field && inner.kind === "union") return inner.members.flatMap(tagValuesOf);
    return field ? valuesOf(alternativesOf(field.type)) : [];
  };
  const isTagged = tag !== undefined && isDict(value);
  const meant = members.filter((member) =>
    isTagged
      ? tagValuesOf(member).includes(value[tag])
      : alternativesOf(member).some((own) => isOfKind(own, value)),
  );

  if (meant.length === 0) {
    if (!isTagged) {
      if (path.length === 0) yield mismatch(members.flatMap(alternativesOf));
    } else if (path[0] === tag) yield { kind: "literal", values: members.flatMap(tagValuesOf) };
  } else if (meant.length === 1) yield* reasonsAt(meant[0] as Type, value, path, mode);
  else if (mode === "look" && !meant.every(isInert)) yield { kind: "suspect" };
  else if (path.length > 0) {
    const isBlamed = (member: Type): boolean =>
      member.validate(value).issues?.some((own) => fieldName(own.path) === fieldName(path)) ===
      true;
    const blamed = meant.filter(isBlamed);
    if (blamed.length === 1) yield* reasonsAt(blamed[0] as Type, value, path, mode);
  }
}

function* reasonsInConversion(
  { input, output, unchecked, via }: ShapeOf<"conversion">,
  value: unknown,
  path: Path,
  mode: Mode,
): Clues {
  // There, the input is given another value than this one.
  if (!input || via === "preprocess") return;
  const converted = outputOf(via === "pipe" ? input : unchecked, value, mode);
  if (Array.isArray(converted) && output) return yield* reasonsAt(output, converted[0], path, mode);
  // Where the output is one of the inputs, as in `IntLike`, the others only spell it.
  const taken = shapeOf(input);
  const isSpelt = output && taken.kind === "union" && taken.members.includes(output);
  const meant = isSpelt && outputOf(input, value, mode) === "refused" ? output : input;
  yield* reasonsAt(meant, value, path, mode);
}

/** These codecs of io-ts-types take any text by their shape, and then read it with `Number`. */
function* reasonsInNumeral({ name }: Type, value: unknown): Clues {
  if (typeof value !== "string" || !/^(Number|Int)FromString$/.test(name)) return;
  const number = value.trim() === "" ? Number.NaN : Number(value);
  if (Number.isNaN(number)) yield { kind: "type", expected: "number" };
  else if (name === "IntFromString" && !Number.isInteger(number)) yield { kind: "integer" };
}

/** The checks that `subject` fails. With none, a conversion has hidden what they were given. */
function* failures(checks: readonly Check[], subject: [unknown] | undefined, mode: Mode): Clues {
  for (const check of checks) {
    if (mode === "look" && (!subject || check.kind === "opaque")) yield { kind: "suspect", check };
    else if (subject && fails(check, subject[0])) yield check;
  }
}

/** A wrapper's own checks follow those of its base, and are given its output. */
function* reasonsInWrapper(
  shape: Shape,
  base: Type,
  value: unknown,
  path: Path,
  mode: Mode,
): Clues {
  const isAsked = path.length === 0 && value !== undefined;
  const checks = isAsked ? shape.checks.slice(shapeOf(base).checks.length) : [];
  const output = checks.length > 0 ? outputOf(base, value, mode) : "unknown";
  if (Array.isArray(output)) return yield* failures(checks, output, mode);
  yield* reasonsAt(base, value, path, mode);
  yield* failures(checks, shape.kind === "conversion" ? undefined : [value], mode);
}

/** All that is wrong at one path, in the host's order. It asks no more than it is asked for. */
function* reasonsAt(type: Type, value: unknown, path: Path, mode: Mode): Clues {
  const shape = shapeOf(type);
  // What was refused is then the default, and not the value.
  if (value === undefined && shape.default) return;
  const form = submissionFor(type, value);
  if (form && shape.kind === "conversion" && shape.input) {
    return yield* reasonsAt(shape.input, form.value, form.translate(path, "value"), mode);
  }
  if (shape.base) return yield* reasonsInWrapper(shape, shape.base, value, path, mode);
  const [key, ...below] = path;

  if (shape.kind === "union") yield* reasonsInUnion(shape, value, path, mode);
  else if (shape.kind === "intersection") {
    for (const member of shape.members) yield* reasonsAt(member, value, path, mode);
  } else if (shape.kind === "conversion") {
    yield* reasonsInNumeral(type, value);
    yield* reasonsInConversion(shape, value, path, mode);
  } else if (key !== undefined) {
    const part = partType(shape, key, mode);
    if (part) yield* reasonsAt(part, partOf(value, key), below, mode);
  } else if (!isOfKind(shape, value)) return yield mismatch([shape]);
  else if (shape.kind === "tuple" && Array.isArray(value)) {
    const most = shape.rest === "forbid" ? shape.items.length : Number.POSITIVE_INFINITY;
    if (value.length < shape.required) yield { kind: "minLength", value: shape.required };
    if (value.length > most) yield { kind: "maxLength", value: most };
  }

  if (mode === "look" && hasOwnCode(type)) yield { kind: "suspect" };
  if (key !== undefined || value === undefined) return;
  yield* failures(shape.checks, shape.kind === "conversion" ? undefined : [value], mode);
  // Hosts differ on whether infinity is a number.
  if (shape.kind === "number" && !Number.isFinite(value)) yield mismatch([shape]);
}

const wordsOf = (reason: Reason): unknown => "message" in reason && reason.message;

/**
 * The reasons of the issues at one path, which come in the order of the checks that failed there.
 * A suspect is convicted by its message, or because the issues leave no other choice.
 */
function reasonsOf(issues: readonly Issue[], clues: Clues): (Reason | undefined)[] {
  const all: { reason: Reason | undefined; isSure: boolean }[] = [];
  const sure: Reason[] = [];
  for (const clue of clues) {
    const reason = clue.kind === "suspect" ? clue.check : clue;
    const message = clue.kind === "suspect" ? clue.check?.message : undefined;
    if (message !== undefined && !issues.some((issue) => issue.message === message)) continue;
    // Two of a kind may be worded alike, and then give one issue.
    const isAlike = sure.some(
      (own) => own.kind === reason?.kind && wordsOf(own) === wordsOf(reason),
    );
    const isSure = !isAlike && (clue.kind !== "suspect" || message !== undefined);
    if (reason && isSure && sure.push(reason) === issues.length) return sure;
    all.push({ reason, isSure });
  }
  const doubtful = all.length === issues.length ? -1 : all.findIndex(({ isSure }) => !isSure);
  return (doubtful < 0 ? all : all.slice(0, doubtful)).map(({ reason }) => reason);
}

/**
 * The issues of `validate`, each with a `reason` where the shape tells it. So one function can
 * word the errors of every host. It gives none for a valid value.
 *
 * Given the `issues` that `validate` or `validateAsync` has found in this value, it explains those,
 * and runs no conversion or refinement of yours again.
 *
 * @example
 * explainIssues(z.string().min(8), "abc")[0]?.reason; // { kind: "minLength", value: 8, … }
 */
export function explainIssues(
  type: TypeLike,
  value: unknown,
  issues?: readonly Issue[],
): ExplainedIssue[] {
  const own = typeFor(type, "explainIssues");
  const isList: boolean =
    issues === undefined ||
    (Array.isArray(issues) && issues.every((one) => Array.isArray(one?.path)));
  demand(isList, "explainIssues: the issues", "a list of issues with paths", issues);
  const all = issues ?? own.validate(value).issues ?? [];

  const groups = new Map<string, Issue[]>();
  for (const issue of all) {
    if (issue.code === "unexpected" || issue.code === "limit") continue;
    cached(groups, fieldName(issue.path), () => []).push(issue);
  }
  const reasons = new Map<Issue | undefined, Reason | undefined>();
  for (const group of groups.values()) {
    const clues = reasonsAt(own, value, (group[0] as Issue).path, issues ? "look" : "rerun");
    for (const [at, reason] of reasonsOf(group, clues).entries()) reasons.set(group[at], reason);
  }
  return all.map((issue) => {
    const reason = reasons.get(issue);
    return reason ? { ...issue, reason } : issue;
  });
}

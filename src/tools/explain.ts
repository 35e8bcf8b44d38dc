import {
  type Check,
  fieldsOf,
  type Issue,
  type Rest,
  type Shape,
  shapeOf,
  type Type,
  type TypeLike,
} from "../index.js";
import { isObject, typeFor } from "./arguments.js";
import { fails, isOfKind } from "./conditions.js";
import { submissionFor } from "./form/from-form.js";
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

type Of<Kind> = Shape & { readonly kind: Kind };

const typed = (rest: Rest): Type | undefined => (typeof rest === "string" ? undefined : rest);

function partType(shape: Shape, key: PropertyKey): Type | undefined {
  switch (shape.kind) {
    case "object":
      return shape.fields.find((field) => field.key === key)?.type ?? typed(shape.rest);
    case "tuple":
      return shape.items[Number(key)] ?? typed(shape.rest);
    case "array":
    case "set":
      return shape.item;
    case "record":
    case "map":
      // The issue may then be about the key as well as the value.
      return shape.key.validate(key).issues ? undefined : shape.value;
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
  const isNullish = (shape: Shape): boolean =>
    shape.kind === "literal" && shape.values.every((value) => value == null);
  const [kind, other] = new Set(shapes.filter((own) => !isNullish(own)).map((own) => own.kind));
  return { kind: "type", expected: kind && !other ? kind : "union" };
}

function* reasonsInUnion(shape: Of<"union">, value: unknown, path: Path): Generator<Reason> {
  const { members, tag } = shape;
  const tagsOf = (member: Type): unknown[] => {
    const field = fieldsOf(member)?.find(({ key }) => key === tag);
    const inner = shapeOf(member);
    if (!field && inner.kind === "union") return inner.members.flatMap(tagsOf);
    return field ? valuesOf(alternativesOf(field.type)) : [];
  };
  const isTagged = tag !== undefined && isObject(value) && !Array.isArray(value);
  const meant = members.filter((member) =>
    isTagged
      ? tagsOf(member).includes(value[tag])
      : alternativesOf(member).some((own) => isOfKind(own, value)),
  );

  if (meant.length === 0) {
    if (!isTagged) {
      if (path.length === 0) yield mismatch(members.flatMap(alternativesOf));
    } else if (path[0] === tag) yield { kind: "literal", values: members.flatMap(tagsOf) };
  } else if (meant.length === 1) yield* reasonsAt(meant[0] as Type, value, path);
  else if (path.length > 0) {
    const isBlamed = (member: Type): boolean =>
      member.validate(value).issues?.some((own) => fieldName(own.path) === fieldName(path)) ===
      true;
    const blamed = meant.filter(isBlamed);
    if (blamed.length === 1) yield* reasonsAt(blamed[0] as Type, value, path);
  }
}

function outputOf(type: Type | undefined, value: unknown): [unknown] | undefined {
  const result = type?.validate(value);
  return result && !result.issues ? [result.value] : undefined;
}

function* reasonsInConversion(
  { input, output, unchecked, via }: Of<"conversion">,
  value: unknown,
  path: Path,
): Generator<Reason> {
  // There, the input is given another value than this one.
  if (!input || via === "preprocess") return;
  const converted = outputOf(via === "pipe" ? input : unchecked, value);
  if (converted && output) return yield* reasonsAt(output, converted[0], path);
  // Where the output is one of the inputs, as in `IntLike`, the others only spell it.
  const taken = shapeOf(input);
  const isSpelt = output && taken.kind === "union" && taken.members.includes(output);
  yield* reasonsAt(isSpelt && !outputOf(input, value) ? output : input, value, path);
}

/** All that is wrong at one path, in the host's order. It asks no more than it is asked for. */
function* reasonsAt(type: Type, value: unknown, path: Path): Generator<Reason> {
  const shape = shapeOf(type);
  const form = submissionFor(type, value);
  if (form && shape.kind === "conversion" && shape.input) {
    return yield* reasonsAt(shape.input, form.value, form.translate(path, "value"));
  }
  const [key, ...below] = path;
  let subject: [unknown] | undefined = [value];

  if (shape.kind === "union") yield* reasonsInUnion(shape, value, path);
  else if (shape.kind === "intersection") {
    for (const member of shape.members) yield* reasonsAt(member, value, path);
  } else if (shape.kind === "conversion") {
    subject = outputOf(shape.base, value);
    if (!subject) yield* reasonsInConversion(shape, value, path);
  } else if (key !== undefined) {
    const part = partType(shape, key);
    if (part) yield* reasonsAt(part, partOf(value, key), below);
  } else if (!isOfKind(shape, value)) return yield mismatch([shape]);
  else if (shape.kind === "tuple" && Array.isArray(value)) {
    const most = shape.rest === "forbid" ? shape.items.length : Number.POSITIVE_INFINITY;
    if (value.length < shape.required) yield { kind: "minLength", value: shape.required };
    if (value.length > most) yield { kind: "maxLength", value: most };
  }

  if (key !== undefined || !subject || value === undefined) return;
  for (const check of shape.checks) if (fails(check, subject[0])) yield check;
  // Hosts differ on whether infinity is a number.
  if (shape.kind === "number" && !Number.isFinite(value)) yield mismatch([shape]);
}

/**
 * The issues of `validate`, each with a `reason` where the shape tells it. So one function can
 * word the errors of every host. It gives none for a valid value.
 *
 * @example
 * explainIssues(z.string().min(8), "abc")[0]?.reason; // { kind: "minLength", value: 8, … }
 */
export function explainIssues(type: TypeLike, value: unknown): ExplainedIssue[] {
  const own = typeFor(type, "explainIssues");
  const reasons = new Map<string, Generator<Reason>>();
  return (own.validate(value).issues ?? []).map((issue) => {
    if (issue.code === "unexpected" || issue.code === "limit") return issue;
    // The issues at one path come in the order of the checks that failed there.
    const name = fieldName(issue.path);
    if (!reasons.has(name)) reasons.set(name, reasonsAt(own, value, issue.path));
    const reason = reasons.get(name)?.next().value;
    return reason ? { ...issue, reason } : issue;
  });
}

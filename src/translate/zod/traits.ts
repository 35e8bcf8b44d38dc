import { type Check, type Shape, shapeOf, type Type } from "../../index.js";
import { partsIn } from "../../shapes/parts.js";
import { SKIPPED_KEYS } from "../../shapes/tree.js";

// Questions about a type that its own shape can't answer, as they depend on its parts.

/** A `lazy` may build a new type each time, and then there is no last part. */
export const MOST_PARTS = 20_000;

/** Whether the test holds for a type or for any part below it. In doubt, it does. */
export function somePart(test: (shape: Shape, type: Type) => boolean): (type: Type) => boolean {
  const cleared = new WeakSet<Type>();
  const found = new WeakSet<Type>();
  return (type) => {
    const seen = new Set([type]);
    for (const part of seen) {
      if (cleared.has(part)) continue;
      const shape = shapeOf(part);
      if (found.has(part) || seen.size > MOST_PARTS || test(shape, part)) {
        found.add(type);
        return true;
      }
      for (const inner of partsIn(shape)) seen.add(inner);
    }
    for (const part of seen) cleared.add(part);
    return false;
  };
}

/** The check that only warns of a record's `others`, for readers who don't know that member. */
export const onlyWarns = (check: Check): boolean =>
  check.kind === "opaque" && check.label === SKIPPED_KEYS;

/** Only the host knows what this type gives. */
export function isSealed({ kind, checks }: Shape): boolean {
  const isWhole = checks.some(
    (check) => check.kind === "opaque" && check.whole && !onlyWarns(check),
  );
  return isWhole || kind === "conversion" || kind === "opaque";
}

function drops(shape: Shape): boolean {
  return (
    ("rest" in shape && shape.rest === "strip") || ("others" in shape && shape.others === "strip")
  );
}

type Step = "trim" | "toLowerCase" | "toUpperCase";

const isStep = (name: string): name is Step => /^(trim|toLowerCase|toUpperCase)$/.test(name);

/** The checks of a side of a conversion, if they are all that it does to a text. */
function textChecksOf(side: Type | undefined): readonly Check[] | undefined {
  const shape = side && shapeOf(side);
  return shape?.kind === "string" && !isSealed(shape) ? shape.checks : undefined;
}

/** The string methods that a conversion applies, if it only checks its input and its output too. */
export function stepsOf(shape: Shape): readonly Step[] | undefined {
  if (shape.kind !== "conversion" || !shape.steps?.every(isStep)) return undefined;
  const after = textChecksOf(shape.output);
  if (!textChecksOf(shape.input) || !after) return undefined;
  if (!shape.filter) return shape.steps;
  // A check between two steps is on neither side.
  const rest = shape.unchecked && shapeOf(shape.unchecked);
  return rest?.kind === "conversion" && !rest.filter && after.length > 0 ? shape.steps : undefined;
}

/** A conversion that takes its own outputs, and leaves them as they are. */
function isSettled(shape: Shape): boolean {
  if (shape.kind !== "conversion" || shape.checks.length > 0 || !shape.input) return false;
  if (shape.via === "coerce") return !isSealed(shapeOf(shape.input));
  // Through both cases, "ẞ" gives "ß", which gives "ss".
  const cases = stepsOf(shape)?.filter((step) => step !== "trim");
  return !!cases && cases.length < 2 && shapeOf(shape.input).checks.length === 0;
}

/** An output may be no valid input. */
export const converts = /* @__PURE__ */ somePart(
  (shape, type) => isSealed(shape) && type.hasCoercion && !isSettled(shape),
);

/** An output may be other JSON than its input. */
export const changes = /* @__PURE__ */ somePart(
  (shape, type) => type.hasCoercion && (isSealed(shape) || drops(shape) || !!shape.default),
);

/** The type's own kind, and for a union or an intersection those of its members. */
export function someMember(type: Type, test: (shape: Shape, type: Type) => boolean): boolean {
  const seen = new Set([type]);
  for (const member of seen) {
    const shape = shapeOf(member);
    if (seen.size > MOST_PARTS || test(shape, member)) return true;
    if (shape.kind !== "union" && shape.kind !== "intersection") continue;
    for (const inner of shape.members) seen.add(inner);
  }
  return false;
}

/** Whether a value that is there may be converted to `undefined`. */
export function mayVanish(type: Type): boolean {
  return someMember(type, (shape, member) => {
    if (!isSealed(shape) || !member.hasCoercion) return false;
    return shape.kind !== "conversion" || !shape.output || shapeOf(shape.output).optional;
  });
}

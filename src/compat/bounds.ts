// The exact checks: whether those of `from` imply those of `to`.
import { type Exact, isCode, isContainer, type Node } from "./nodes.js";
import type { Fault, Mode, Plan } from "./solver.js";
import { added, changed, moved, nameOfCheck, replaced } from "./words.js";

type Bound = Exact & { value: number; exclusive?: true | undefined; unit?: string | undefined };

const exactIn = ({ checks = [] }: Node): Exact[] =>
  checks.filter((check): check is Exact => !isCode(check));

const isWhole = (node: Node): boolean =>
  node.kind !== "number" || exactIn(node).some(({ kind }) => kind === "integer");

/** 1 for a lower bound and -1 for an upper one, so that a greater product is always tighter. */
const signOf = ({ kind }: Pick<Bound, "kind">): number => (kind.startsWith("min") ? 1 : -1);

/** How tight a bound is on the values of `node`, as the inclusive one that says the same. */
function tightnessOf(bound: Bound, node: Node, unit = bound.unit): number {
  const value = signOf(bound) * bound.value;
  const inclusive = bound.exclusive ? above(value) : value;
  const own = isWhole(node) ? Math.ceil(inclusive) : inclusive;
  if (unit === bound.unit) return own;
  // A code point is one unit or two.
  if (bound.kind === "minLength") return unit === "utf16" ? own : Math.ceil(own / 2);
  return unit === "utf16" ? own * 2 : own;
}

/** The next number up. */
function above(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  const [bits = 0n] = new BigInt64Array(Float64Array.of(value).buffer);
  return new Float64Array(BigInt64Array.of(bits + BigInt(Math.sign(value))).buffer)[0] as number;
}

function tightestOf(node: Node, kind: Bound["kind"], on = node, unit?: string): Bound | undefined {
  const bounds = exactIn(node).filter((check): check is Bound => check.kind === kind);
  return bounds.sort((a, b) => tightnessOf(b, on, unit) - tightnessOf(a, on, unit))[0];
}

/** What a kind and its fields allow, before any check. */
function naturalLimitOf(node: Node, kind: Bound["kind"], mode: Mode): number {
  if (node.kind === "number") return mode.converted ? -Infinity : -Number.MAX_VALUE;
  if (!isContainer(node)) return kind === "minLength" ? 0 : -Infinity;
  const { fields = [], item, rest, open } = node;
  if (kind === "minLength") return fields.filter(({ optional }) => !optional).length;
  const hasOthers = item || (rest && (open || mode.otherKeys || node.kind === "array"));
  return hasOthers ? -Infinity : -fields.length;
}

function limitOf(node: Node, kind: Bound["kind"], mode: Mode, unit?: string): number {
  const bound = tightestOf(node, kind, node, unit);
  return Math.max(
    naturalLimitOf(node, kind, mode),
    bound ? tightnessOf(bound, node, unit) : -Infinity,
  );
}

/** The least and the greatest number, or length, that a node may take. */
export function rangeOf(node: Node, mode: Mode): [min: number, max: number] {
  const [min, max] =
    node.kind === "number" ? (["min", "max"] as const) : (["minLength", "maxLength"] as const);
  const unit = exactIn(node).find((check): check is Bound => "unit" in check)?.unit;
  return [limitOf(node, min, mode, unit), -limitOf(node, max, mode, unit)];
}

/** The numbers that a node may take, if they are few. */
export function numbersOf(node: Node, mode: Mode): number[] | undefined {
  const [min, max] = rangeOf(node, mode);
  const isFew = min === max || (isWhole(node) && max - min < 1000 && Math.max(-min, max) < 2 ** 53);
  return node.kind === "number" && isFew
    ? Array.from({ length: max - min + 1 }, (_, index) => min + index)
    : undefined;
}

export const withCheck = (node: Node, check: Exact): Node => ({
  ...node,
  checks: [...(node.checks ?? []), check],
});

function opposite({ kind, value, exclusive, unit }: Bound): Exact {
  if (kind === "min" || kind === "max") {
    return { kind: kind === "min" ? "max" : "min", value, exclusive: !exclusive || undefined };
  }
  const beyond = kind === "minLength" ? Math.ceil(value) - 1 : Math.floor(value) + 1;
  return { kind: kind === "minLength" ? "maxLength" : "minLength", value: beyond, unit } as Exact;
}

function faultOf(check: Exact, from: Node, to: Node, mode: Mode): Fault | undefined {
  if (check.kind === "integer")
    return isWhole(from) ? undefined : { words: added(nameOfCheck(check)) };
  if (check.kind === "pattern") {
    const lacksIn =
      (node: Node) =>
      (own: Exact): boolean =>
        own.kind === "pattern" &&
        !exactIn(node).some(
          (other) =>
            other.kind === "pattern" && other.source === own.source && other.flags === own.flags,
        );
    if (!lacksIn(from)(check)) return undefined;
    const [before, after] = [exactIn(from).find(lacksIn(to)), nameOfCheck(check)];
    if (!before) return { words: added(after) };
    return {
      words: nameOfCheck(before) === after ? changed(after) : replaced(nameOfCheck(before), after),
    };
  }
  const { kind, unit }: Bound = check;
  if (limitOf(from, kind, mode, unit) >= tightnessOf(check, from)) return undefined;
  // A tighter bound of the same kind says it all.
  if (tightnessOf(tightestOf(to, kind, from, unit) ?? check, from, unit) > tightnessOf(check, from))
    return undefined;
  const before = tightestOf(from, kind, from, unit);
  return {
    words: before ? moved(before, check) : added(nameOfCheck(check)),
    within: withCheck(from, opposite(check)),
  };
}

export function checksPlan(from: Node, to: Node, mode: Mode): Plan {
  return exactIn(to).flatMap((check) => [
    ...[faultOf(check, from, to, mode) ?? []].flat(),
    ...(check.kind === "pattern" && check.format ? [{ isEqual: true }] : []),
  ]);
}

import * as fc from "fast-check";
import type { Check } from "../index.js";
import { checksOf } from "./checks.js";
import type { Values } from "./random.js";

const boundsOf = (checks: readonly Check[], ...kinds: ("min" | "max")[]) =>
  checksOf(checks, ...kinds)
    .map(({ value }) => (typeof value === "bigint" ? value : Number(value)))
    .filter((value) => Number.isFinite(Number(value)));

const stepsOf = (checks: readonly Check[]): number[] =>
  checksOf(checks, "multipleOf")
    .map(({ value }) => Math.abs(Number(value)))
    .filter((step) => step > 0 && Number.isFinite(step));

function rangeOf(checks: readonly Check[], widest: number): { min: number; max: number } {
  return {
    min: Math.max(-widest, ...boundsOf(checks, "min").map(Number)),
    max: Math.min(widest, ...boundsOf(checks, "max").map(Number)),
  };
}

/** As a person would write it: 3 times 0.1 is 0.3. */
const times = (count: number, step: number): number =>
  Number.isInteger(step) ? count * step : Number((count * step).toPrecision(15));

/** The two numbers that are nearest to this one. */
export function adjacent(number: number): number[] {
  if (number === 0) return [Number.MIN_VALUE, -Number.MIN_VALUE];
  const [bits = 0n] = new BigInt64Array(Float64Array.of(number).buffer);
  return [...new Float64Array(BigInt64Array.of(bits + 1n, bits - 1n).buffer)];
}

/** The numbers at and beside each bound and step, the roundest first. */
export function edgeNumbers(checks: readonly Check[]): number[] {
  const bounds = boundsOf(checks, "min", "max")
    .map(Number)
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  const steps = stepsOf(checks);
  const around = (bound: number): number[] =>
    [1, ...steps].flatMap((step) =>
      [0, 1, -1, 2].map((offset) => times(Math.round(bound / step) + offset, step)),
    );
  const between = [0.5, ...steps.map((step) => step * 1.5)];
  const beside = bounds.flatMap((bound) => [bound, bound + 0.5, bound - 0.5, ...adjacent(bound)]);
  const all = [...around(0), ...between, ...bounds.flatMap(around), ...beside];
  // Adding 0 turns -0 into 0.
  return [...new Set(all.map((own) => own + 0))].filter(Number.isFinite);
}

/** Both near the simplest one and over the whole range. */
function wholeNumbers(min: bigint, max: bigint): fc.Arbitrary<bigint>[] {
  if (min > max) return [];
  const simplest = min > 0n ? min : max < 0n ? max : 0n;
  const near = (reach: bigint): fc.Arbitrary<bigint> =>
    fc.bigInt({
      min: simplest - reach > min ? simplest - reach : min,
      max: simplest + reach < max ? simplest + reach : max,
    });
  return [fc.oneof(near(100n), near(100_000n), fc.bigInt({ min, max }))];
}

function multiplesOf(step: number, { min, max }: { min: number; max: number }): Values[] {
  const { MAX_SAFE_INTEGER: MOST } = Number;
  const first = Math.max(Math.ceil(min / step), -MOST);
  const last = Math.min(Math.floor(max / step), MOST);
  if (!(first <= last)) return [];
  return wholeNumbers(BigInt(first), BigInt(last)).map((counts) =>
    counts.map((count) => times(Number(count), step)),
  );
}

export function numbers(checks: readonly Check[]): Values[] {
  const range = rangeOf(checks, Number.MAX_VALUE);
  if (range.min > range.max) return [];
  const steps = stepsOf(checks);
  const product = steps.reduce((all, step) => all * step, 1);
  const isWhole = checksOf(checks, "integer").length > 0;
  const all = steps.length > 0 ? [...steps, product] : isWhole ? [1] : [1, 0.01];
  const multiples = [...new Set(all)].flatMap((step) => multiplesOf(step, range));
  if (steps.length > 0 || (isWhole && multiples.length > 0)) return multiples;
  const doubles = fc.double({ min: range.min + 0, max: range.max + 0, noNaN: true });
  return [...multiples, doubles.map((number) => number + 0)];
}

const asBigint = (value: number | bigint): bigint =>
  typeof value === "bigint" ? value : BigInt(Math.round(value));

const bigStepOf = (checks: readonly Check[]): bigint =>
  stepsOf(checks).reduce((all, step) => all * (asBigint(step) || 1n), 1n);

export function edgeBigints(checks: readonly Check[]): bigint[] {
  const bounds = [0n, ...boundsOf(checks, "min", "max").map(asBigint)];
  const all = [1n, bigStepOf(checks)].flatMap((step) =>
    bounds.flatMap((bound) => [0n, 1n, -1n].map((offset) => (bound / step + offset) * step)),
  );
  return [...new Set(all)];
}

export function bigints(checks: readonly Check[]): Values[] {
  const [mins = [], maxes = []] = (["min", "max"] as const).map((kind) =>
    boundsOf(checks, kind)
      .map(asBigint)
      .sort((a, b) => (a < b ? -1 : 1)),
  );
  const min = mins.at(-1) ?? (maxes[0] ?? 0n) - 2n ** 80n;
  const max = maxes[0] ?? (mins.at(-1) ?? 0n) + 2n ** 80n;
  const step = bigStepOf(checks);
  return wholeNumbers(min / step, max / step).map((counts) => counts.map((count) => count * step));
}

const LAST_TIME = 8.64e15;

export function edgeDates(checks: readonly Check[]): Date[] {
  return edgeNumbers(checks)
    .filter((time) => Number.isInteger(time) && Math.abs(time) <= LAST_TIME)
    .map((time) => new Date(time));
}

export function dates(checks: readonly Check[]): Values[] {
  // The narrower range reaches the year 2100.
  return [4.1e12, LAST_TIME].flatMap((widest) => {
    const { min, max } = rangeOf(checks, widest);
    if (min > max) return [];
    return [fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true })];
  });
}

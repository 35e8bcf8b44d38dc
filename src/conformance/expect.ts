import { isObject } from "../api/values.js";
import { describeValue } from "../index.js";
import { samples } from "./samples.js";

/** A rule was broken. Its message is the whole report. */
export class Mismatch extends Error {}

/** Unlike `describeValue`, this shows content: the values here are the tester's own. */
export function show(value: unknown, depth = 6): string {
  if (!isObject(value)) {
    return typeof value === "string" && value.length < 200
      ? JSON.stringify(value)
      : describeValue(value);
  }
  const sample = Object.entries(samples).find(([, own]) => own === value);
  if (sample) return `samples.${sample[0]}`;
  if (value instanceof Error) return `${value.name}: ${String(value.message).slice(0, 200)}`;
  const isArray = Array.isArray(value);
  if (depth === 0 || !(isArray || Object.getPrototypeOf(value) === Object.prototype)) {
    return describeValue(value);
  }
  const keys = Object.keys(value);
  const part = (key: string): string => {
    const item = show(Object.getOwnPropertyDescriptor(value, key)?.value, depth - 1);
    return isArray ? item : `${/^\w+$/.test(key) ? key : JSON.stringify(key)}: ${item}`;
  };
  // The suite puts its mistakes last.
  const parts =
    keys.length > 8
      ? [...keys.slice(0, 3).map(part), `… ${keys.length - 4} more`, ...keys.slice(-1).map(part)]
      : keys.map(part);
  const text = parts.join(", ");
  return isArray ? `[${text}]` : `{${text && ` ${text} `}}`;
}

export function expect(ok: unknown, what: string, expected: string, got: unknown): asserts ok {
  if (!ok) throw new Mismatch(`${what}: expected ${expected}, but got ${show(got)}`);
}

export function expectSame(what: string, got: unknown, expected: unknown): void {
  if (!Object.is(got, expected)) expect(false, what, show(expected), got);
}

/** By content, in whatever order the keys come. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.findIndex((item, index) => !isEqual(item, b[index])) < 0;
  }
  const keys = Object.keys(a);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key]))
  );
}

export function expectEqual(what: string, got: unknown, expected: unknown): void {
  if (!isEqual(got, expected)) expect(false, what, show(expected), got);
}

/** Also one from another realm, as under jest. */
export function expectError(what: string, got: unknown): void {
  const isError = got instanceof Error || Object.prototype.toString.call(got) === "[object Error]";
  expect(isError, what, "an Error", got);
}

/** What an action returned or threw. */
export function outcomeOf(action: () => unknown): { threw: boolean; value: unknown } {
  try {
    return { threw: false, value: action() };
  } catch (value) {
    return { threw: true, value };
  }
}

/** Returns what was thrown. */
export function expectThrow(
  what: string,
  action: () => unknown,
  expected = "it to throw",
): unknown {
  const { threw, value } = outcomeOf(action);
  expect(threw, what, expected, value);
  return value;
}

export function reasonOf(error: unknown): string {
  return error instanceof Mismatch
    ? error.message
    : `expected no exception, but got ${show(error)}`;
}

export function blame(place: string, error: unknown): Mismatch {
  return new Mismatch(`${place}: ${reasonOf(error)}`);
}

/** Runs `test`, and says in any failure which schema and value it was about. */
export async function about(schema: string, value: unknown, test: () => unknown): Promise<void> {
  // Written first, as a faulty subject may change the value.
  const place = `${schema}, value ${show(value)}`;
  try {
    await test();
  } catch (error) {
    throw blame(place, error);
  }
}

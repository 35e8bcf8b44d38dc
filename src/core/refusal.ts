import { isConstraint } from "../api/constraint.js";
import { describeValue } from "../api/describe.js";
import type { Keyed } from "../api/values.js";
import type { Origin } from "./type.js";

type Kind = readonly [entry: string, label: string, recognise: (value: Keyed) => unknown];

// Only for pointing a misplaced schema to its entry point.

/** The schemas that have no `~standard`. */
export const NOT_STANDARD: readonly Kind[] = [
  ["io-ts", "an io-ts codec", (value) => value.is && value.decode],
  ["typebox", "a TypeBox 0.34 schema", (value) => Symbol.for("TypeBox.Kind") in value],
  ["typebox1", "a TypeBox 1 schema", (value) => "~kind" in value || "~unsafe" in value],
];

/** The most general kind comes last. */
const allKinds = (): Kind[] => [
  ["zod", "a zod 4 schema", (value) => value._zod],
  ["zod-mini", "a zod 4 schema", () => false],
  ["zod3", "a zod 3 schema", (value) => value._def && value.safeParse],
  ...NOT_STANDARD,
  ["standard", "a Standard Schema", (value) => value["~standard"]],
];

/** Says what `value` is, and where it belongs if that is known. */
export function describeNonSchema(value: unknown, kinds = NOT_STANDARD): string {
  const own: Keyed = Object(value);
  const kind = kinds.find(([, , recognise]) => recognise(own));
  if (kind) return `${kind[1]}: use type-protocol/${kind[0]}`;
  return typeof own.decode === "function"
    ? "an io-ts decoder with no guard: wrap it in a new t.Type"
    : describeValue(value);
}

export function refuseSchema(adapter: string, value: unknown): never {
  const kinds = allKinds();
  const own = kinds.find(([entry]) => entry === adapter);
  const expected = own
    ? `type-protocol/${adapter} expects ${own[1]}`
    : `The ${adapter} adapter expects one of its host's schemas`;
  const got = isConstraint(value)
    ? "a constraint, which needs no adapter"
    : describeNonSchema(value, kinds);
  throw new TypeError(`${expected}, but got ${got}`);
}

export function refuseCoreType(adapter: string, origin: Origin): never {
  throw new TypeError(
    `The ${adapter} adapter got a core type of another host: use type-protocol/${origin.adapter}`,
  );
}

import { isConstraint } from "../api/constraint.js";
import { describeValue } from "../api/describe.js";
import { isObject, isReference, type Keyed } from "../api/values.js";

type Kind = readonly [entry: string, label: string, recognise: (value: Keyed) => boolean];

/** Only for pointing a stray schema to its entry point. The most general kind comes last. */
const KINDS: readonly Kind[] = [
  ["zod", "a zod 4 schema", (value) => "_zod" in value],
  ["zod-mini", "a zod 4 schema", () => false],
  ["zod3", "a zod 3 schema", (value) => isObject(value._def) && "safeParse" in value],
  ["io-ts", "an io-ts codec", (value) => "is" in value && "decode" in value],
  ["typebox", "a TypeBox 0.34 schema", (value) => Symbol.for("TypeBox.Kind") in value],
  ["typebox1", "a TypeBox 1 schema", (value) => "~kind" in value || "~unsafe" in value],
  ["standard", "a Standard Schema", (value) => "~standard" in value],
];

/** Says what `value` is, and where it belongs if that is known. */
export function describeStray(value: unknown): string {
  if (isConstraint(value)) return "a constraint, which needs no adapter";
  if (
    isObject(value) &&
    typeof value.decode === "function" &&
    !("is" in value || "~standard" in value || "_def" in value)
  ) {
    return "a decoder with no guard, as io-ts/Codec and io-ts/Decoder make: wrap it in a new t.Type";
  }
  const kind = isReference(value) && KINDS.find(([, , recognise]) => recognise(value));
  return kind ? `${kind[1]}: use type-protocol/${kind[0]}` : describeValue(value);
}

export function refuseSchema(adapter: string, value: unknown): never {
  const own = KINDS.find(([entry]) => entry === adapter);
  const expected = own
    ? `type-protocol/${adapter} expects ${own[1]}`
    : `The ${adapter} adapter expects one of its host's schemas`;
  throw new TypeError(`${expected}, but got ${describeStray(value)}`);
}

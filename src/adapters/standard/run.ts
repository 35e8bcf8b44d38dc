import type { StandardSchemaV1 } from "@standard-schema/spec";
import { andThen, type Eventually, isReference } from "../../api/values.js";
import type { HostResult } from "../../core/host.js";
import { describeNonSchema, type NOT_STANDARD } from "../../core/refusal.js";

export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  const props = isReference(value) && value["~standard"];
  return isReference(props) && props.version === 1 && typeof props.validate === "function";
}

/** Some vendors put a Map's keys in a path, whatever they are. */
function keyOf(part: PropertyKey | StandardSchemaV1.PathSegment): PropertyKey {
  const key = typeof part === "object" ? part.key : part;
  return /^(string|number|symbol)$/.test(typeof key) ? key : "*";
}

export const vendorName = (schema: StandardSchemaV1): string =>
  `${schema["~standard"].vendor} schema`;

export function demandStandard(
  source: unknown,
  kinds?: typeof NOT_STANDARD,
): asserts source is StandardSchemaV1 {
  if (isStandardSchema(source)) return;
  throw new TypeError(
    `Expected a constraint or a Standard Schema, but got ${describeNonSchema(source, kinds)}`,
  );
}

/** A vendor's answer, by the interface. */
export function validateBy(
  schema: StandardSchemaV1,
  value: unknown,
  options?: StandardSchemaV1.Options,
): Eventually<HostResult<never>> {
  return andThen(schema["~standard"].validate(value, options), (result) =>
    result.issues
      ? {
          // Array.from, because some vendors subclass Array in ways that break `map`.
          issues: Array.from(result.issues, ({ path = [], message }) => ({
            path: Array.from(path, keyOf),
            message,
            distinct: true,
          })),
        }
      : result,
  );
}

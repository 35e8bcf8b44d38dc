import { describeIssue } from "./describe.js";
import { ConstraintError } from "./errors.js";
import { throwOnLimit } from "./failure.js";
import type { Guest } from "./host.js";
import { nodeOf } from "./lift.js";
import type { Result, Type } from "./protocol.js";

function belowLimits(result: Result<unknown>): Result<unknown> {
  throwOnLimit(result.issues);
  return result;
}

export function guestFor(type: Type): Guest {
  const parse = (value: unknown): Result<unknown> => belowLimits(type.validate(value));
  return {
    type,
    parse,
    parseAsync: nodeOf(type).opaque
      ? (value) => type.validateAsync(value).then(belowLimits)
      : parse,
    accepts: (value) => (type.hasCoercion ? !parse(value).issues : type.check(value)),
    encode(value) {
      try {
        return { value: type.encode(value) };
      } catch (error) {
        if (error instanceof ConstraintError && error.type === type)
          return { issues: error.issues };
        throw error;
      }
    },
    message(value) {
      const first = parse(value).issues?.[0];
      return first ? describeIssue(first) : type.getMessage(value);
    },
    jsonSchema(side, target) {
      try {
        const options = { target, libraryOptions: { unrepresentable: "any" } };
        const { $schema, ...schema } = type["~standard"].jsonSchema[side](options);
        return schema;
      } catch {
        // A `lazy` can't be read while its target is being defined. Anything is wider than that.
        return {};
      }
    },
  };
}

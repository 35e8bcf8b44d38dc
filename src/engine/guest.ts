import { describeIssue } from "../api/describe.js";
import { ConstraintError } from "../api/errors.js";
import type { Result, Type } from "../api/protocol.js";
import { literalsOf } from "../shapes/tags.js";
import { throwOnLimit } from "./failure.js";
import type { Guest } from "./host.js";
import { nodeOf } from "./lift.js";
import { walk } from "./walk.js";

export function guestFor(type: Type): Guest {
  const parse = (value: unknown): Result<unknown> => {
    const result = type.validate(value);
    throwOnLimit(result.issues);
    return result;
  };
  return {
    type,
    parse,
    parseAsync: (value) => walk([nodeOf(type), value, "convert"], true),
    accepts: (value) => (type.hasCoercion ? !parse(value).issues : type.check(value)),
    encode(value) {
      try {
        return { value: type.encode(value) };
      } catch (error) {
        if (error instanceof ConstraintError && error.type === type) {
          return { issues: error.issues };
        }
        throw error;
      }
    },
    encodeAsync: (value) => walk([nodeOf(type), value, "encode"], true),
    describe: ({ issues }) => (issues?.[0] ? describeIssue(issues[0]) : ""),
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

/** All the values of a guest that lists them. A host's record then requires each as a key. */
export function valuesOf({ type }: Guest): readonly unknown[] | undefined {
  return type.hasCoercion
    ? undefined
    : literalsOf(type, "check")?.filter((value) => type.check(value));
}

import type { JsonSchema } from "../api/keywords.js";
import type { Constraint, Type } from "../api/protocol.js";
import { guestOfRunner } from "../core/guest.js";
import type { JsonSchemaTarget } from "../json-schema/context.js";
import { literalsOf } from "../shapes/tags.js";
import type { Guest } from "./host.js";
import { nodeOf, typeOf } from "./lift.js";

function jsonSchemaOf(type: Type, side: "input" | "output", target: JsonSchemaTarget): JsonSchema {
  try {
    const options = { target, libraryOptions: { unrepresentable: "any" } };
    const { $schema, ...schema } = type["~standard"].jsonSchema[side](options);
    return schema;
  } catch {
    // A `lazy` can't be read while its target is being defined. Anything is wider than that.
    return {};
  }
}

export function guestFor(constraint: Constraint): Guest {
  const type = typeOf(constraint);
  return {
    ...guestOfRunner(nodeOf(type), type),
    type,
    jsonSchema: (side, target) => jsonSchemaOf(type, side, target),
  };
}

/** All the values of a guest that lists them. A host's record then requires each as a key. */
export function valuesOf({ type }: Guest): readonly unknown[] | undefined {
  return type.hasCoercion
    ? undefined
    : literalsOf(type, "check")?.filter((value) => type.check(value));
}

import type { Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { type Converter, documentOf, type Place } from "./context.js";
import { defaultOf } from "./data.js";
import { type KindWriter, shapeAt, unsayable } from "./kinds.js";

/** The `jsonSchema` member of a type's `~standard`. The type itself is read only on request. */
export function converterFor(owner: {
  readonly type: Type;
  readonly jsonSchema?: KindWriter<never> | undefined;
}): Converter {
  const shapeIn = (context: Place): Shape => shapeAt(owner.type, context) as Shape;
  return {
    input: (options) => documentOf(owner.type, "input", options),
    output: (options) => documentOf(owner.type, "output", options),
    "~write"(context) {
      const write = (owner.jsonSchema ?? unsayable) as KindWriter;
      return write(shapeIn(context), context, owner.type);
    },
    "~default": (context) => defaultOf(owner.type, shapeIn(context), context),
  };
}

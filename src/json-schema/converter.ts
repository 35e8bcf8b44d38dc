import type { Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { type Converter, documentOf, type Place } from "./context.js";
import { defaultOf } from "./data.js";
import { FINISHING } from "./finishing.js";
import { type KindWriter, shapeAt, unsayable } from "./kinds.js";
import { inDialect } from "./openapi.js";

/** The type itself is read only on request. */
export interface Owner {
  readonly type: Type;
  readonly jsonSchema?: KindWriter<never> | undefined;
}

function write({ type, jsonSchema = unsayable }: Owner, context: Place): ReturnType<KindWriter> {
  return (jsonSchema as KindWriter)(shapeAt(type, context) as Shape, context, type);
}

/** The `jsonSchema` member of a type that has no default, and writes what every dialect reads. */
export function plainConverter(owner: Owner): Converter {
  return {
    input: (options) => documentOf(owner.type, "input", options),
    output: (options) => documentOf(owner.type, "output", options),
    "~write": (context) => write(owner, context),
  };
}

/** The `jsonSchema` member of any type. */
export function converterFor(owner: Owner): Converter {
  return {
    ...plainConverter(owner),
    "~write"(context) {
      const { document } = context;
      if (!document || document.finishing) return write(owner, context);
      document.finishing = FINISHING;
      return inDialect(write(owner, context), context);
    },
    "~required"(context) {
      const shape = shapeAt(owner.type, context) as Shape;
      if (shape.kind !== "conversion") return shape.default && true;
      // A conversion may give `undefined`, which JSON drops.
      const output = shape.output && shapeAt(shape.output, context);
      return !output || output.optional ? false : shape.default && true;
    },
    "~default": (context) => defaultOf(owner.type, shapeAt(owner.type, context) as Shape, context),
  };
}

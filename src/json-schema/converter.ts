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

const shapeIn = ({ type }: Owner, context: Place): Shape => shapeAt(type, context) as Shape;

function write(owner: Owner, context: Place): ReturnType<KindWriter> {
  return ((owner.jsonSchema ?? unsayable) as KindWriter)(
    shapeIn(owner, context),
    context,
    owner.type,
  );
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
      const shape = shapeIn(owner, context);
      if (shape.kind !== "conversion") return shape.default && true;
      // A conversion may give `undefined`, which JSON drops.
      const output = shape.output && shapeAt(shape.output, context);
      return !output || output.optional ? false : shape.default && true;
    },
    "~default": (context) => defaultOf(owner.type, shapeIn(owner, context), context),
  };
}

import * as core from "zod/v4/core";
import type { CompiledSchema } from "../../index.js";
import { fastParser, isSchema, recover } from "./host.js";
import type { Schema } from "./issues.js";

/** `definite` means that no user code runs, so that a refusal needs no second look. */
type Validator = ((value: unknown) => unknown) & { definite?: boolean };

function everySchema(root: Schema): Schema[] {
  const found = new Set([root]);
  for (const { _zod } of found) {
    const { shape = {} } = _zod.def as { shape?: object };
    for (const part of [...Object.values(shape), ...Object.values(_zod.def).flat()]) {
      if (isSchema(part)) found.add(part);
    }
  }
  return [...found];
}

/** Before a rest, zod's parse takes an absent item for `undefined`, and its compiler does not. */
function miscompiles(schema: Schema): boolean {
  const { def } = (schema as core.$ZodTypes)._zod;
  return (
    def.type === "tuple" &&
    !!def.rest &&
    def.items.some((item) => core.safeParse(item, undefined).success)
  );
}

export function compile(schema: Schema): CompiledSchema<Schema> {
  // The compiler knows the internals of its own version alone. It came with 4.5.
  const minor: number = schema._zod.version.minor;
  const fast = minor === core.version.minor && minor >= 5 ? core.compile(schema) : schema;
  const validator = fast._zod.bag.validator as Validator | undefined;
  if (!validator || (validator.definite && everySchema(schema).some(miscompiles))) {
    return { parse: fastParser(schema) };
  }
  if (validator.definite) {
    const INVALID = core.INVALID;
    return { check: (value) => validator(value) !== INVALID, parse: fastParser(schema, fast) };
  }
  return {
    check(value) {
      try {
        return core.validate(fast, value);
      } catch (error) {
        return !recover(error, schema, value).issues;
      }
    },
    // The compiled parse would run a failing refinement twice.
    parse: fastParser(schema),
  };
}

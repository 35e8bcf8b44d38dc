import { AsyncConstraintError, ConstraintError, demand } from "../api/errors.js";
import { deriveId } from "../api/identity.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { isObject, isPlainObject } from "../api/values.js";
import { createType } from "../engine/create-type.js";
import { Failure } from "../engine/failure.js";
import { nodeOf } from "../engine/lift.js";
import { compileParse } from "../engine/own-parse.js";
import { step, walk } from "../engine/walk.js";
import { shapeSchema } from "../json-schema/writer.js";
import { idOf } from "./argument-id.js";
import { memberOf } from "./members.js";

/** Plain data is copied for each use, so that changing one output changes no other. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date && value.constructor === Date) return new Date(value);
  if (value instanceof Set && value.constructor === Set) return new Set(Array.from(value, copyOf));
  if (value instanceof Map && value.constructor === Map)
    return new Map(Array.from(value, ([key, item]) => [key, copyOf(item)]));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]));
}

/** The input that gives this output, if there is one. */
function encoded(type: Type, output: unknown): [input: unknown] | undefined {
  try {
    return [type.encode(output)];
  } catch (error) {
    if (error instanceof ConstraintError) return undefined;
    throw error;
  }
}

/** A default is an input, or else an output that can be encoded as one. */
function checkedInput(type: Type, value: unknown): unknown {
  try {
    // Not by `validate`, whose first use looks into every `lazy`.
    const { issues } = walk([nodeOf(type), value, "convert"]);
    const input = issues ? encoded(type, value) : [value];
    if (input) return input[0];
    throw new ConstraintError(type, value, issues ?? [], "withDefault: the default");
  } catch (error) {
    // An async type can tell only when it is used, and so can one that is still being defined.
    if (error instanceof AsyncConstraintError || error instanceof ReferenceError) return value;
    throw error;
  }
}

type Given<C> =
  unknown extends InferInput<C>
    ? InferOutput<C>
    : Exclude<InferInput<C> | InferOutput<C>, undefined>;

/**
 * The given type, with a value that stands in for `undefined` and is converted as any input is.
 * A function is called for each use. Any other value is checked at once.
 *
 * @example
 * const Page = withDefault(IntLike, 1);
 * Page.coerce(undefined); // 1
 */
export function withDefault<C extends Constraint, const Value extends Given<C>>(
  type: C,
  value: Value | (() => Value),
): Type<Infer<C>, Exclude<InferOutput<C>, undefined>, InferInput<C> | undefined>;
export function withDefault(type: Constraint, given: unknown): Type {
  const member = memberOf(type, "withDefault: the type");
  demand(given !== undefined, "withDefault: the default", "a value or a function", given);
  const isFactory = typeof given === "function";
  const fixed = isFactory ? undefined : copyOf(checkedInput(member.type, given));
  const make = isFactory ? (): unknown => given() : (): unknown => copyOf(fixed);

  return createType({
    id: deriveId("nano:Default", [member.id, idOf(given)]),
    name: member.name,
    parent: type,
    converts: true,
    opaque: isFactory || member.opaque,
    recursive: member.recursive,
    compileParse,
    read: (route) =>
      route === "check"
        ? { kind: "wrapper", inner: member.type }
        : {
            kind: "wrapper",
            inner: member.type,
            absent: "filled",
            constant: !isFactory || undefined,
          },
    test: member.test,
    inline: (value, code) => code.check(member.type, value),
    jsonSchema: shapeSchema,

    write(_, value, emit) {
      if (emit.way.encodes) return emit.part(member.type, value);
      if (isFactory || member.opaque || isObject(fixed)) {
        return `if(${value}===undefined)${emit.ask(value)}else{${emit.part(member.type, value)}}`;
      }
      return `if(${value}===undefined)${value}=${emit.code.literal(fixed)};${emit.part(member.type, value)}`;
    },

    *walk(value, mode, run) {
      if (value !== undefined || mode !== "convert") return yield [member, value, mode];
      const made = yield* step(run, make, undefined);
      const output = yield [member, made, mode];
      if (!isFactory || !(output instanceof Failure)) return output;
      // What a function makes may be an output, too.
      const input = encoded(member.type, made);
      return input ? yield [member, input[0], mode] : output;
    },
  });
}

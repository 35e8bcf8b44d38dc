import { demandConstraint } from "../api/constraint.js";
import { shorten } from "../api/describe.js";
import { demand, demandOptions } from "../api/errors.js";
import { freshId } from "../api/identity.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { definedEntries, isPlainObject } from "../api/values.js";
import { isJson } from "../json-schema/data.js";
import { adoptJsonSchema } from "../json-schema/forms.js";
import { notesSchema, shapeSchema } from "../json-schema/writer.js";
import { createType } from "./create-type.js";
import { Failure, reject } from "./failure.js";
import { nodeOf } from "./lift.js";

/** What `annotate` takes. */
export interface Annotations {
  /** An id that you vouch for, which makes the type safe to store. By default a fresh one. */
  id?: string | undefined;
  /** By default the title, or else the type's own name. */
  name?: string | undefined;
  /** Says why a value as a whole fails. Issues inside the value keep their own messages. */
  message?: string | ((value: unknown) => string) | undefined;
  title?: string | undefined;
  description?: string | undefined;
  examples?: readonly unknown[] | undefined;
  deprecated?: boolean | undefined;
  /** Keys of your own, laid over those that the type had. */
  meta?: Readonly<Record<string, unknown>> | undefined;
  /** The JSON Schema of what the type takes, which you vouch for. */
  jsonSchema?: JsonSchema | undefined;
}

const isText = (value: unknown): boolean => typeof value === "string";

const EXPECTED: Record<keyof Annotations, [words: string, test: (value: unknown) => boolean]> = {
  id: ["a string that is not empty", (value) => isText(value) && value !== ""],
  name: ["a string", isText],
  message: ["a string or a function", (value) => isText(value) || typeof value === "function"],
  title: ["a string", isText],
  description: ["a string", isText],
  examples: ["an array", Array.isArray],
  deprecated: ["a boolean", (value) => typeof value === "boolean"],
  meta: ["a plain object", isPlainObject],
  jsonSchema: ["a plain object of JSON data", (value) => isPlainObject(value) && isJson(value)],
};

/** The mark by which a key of a `dict` may be left out. */
type Marks<C> = C extends { readonly "~optional": infer Inner }
  ? { readonly "~optional": Inner }
  : unknown;

/**
 * A new type that differs from `type` only in what is said about it.
 *
 * @example
 * const Port = annotate(IntLike, { title: "Port", description: "Where the server listens" });
 */
export function annotate<C extends Constraint>(
  type: C,
  annotations: Annotations,
): Type<Infer<C>, InferOutput<C>, InferInput<C>> & Marks<C>;
export function annotate(type: Constraint, annotations: Annotations): Type {
  demandConstraint(type, "annotate: the type");
  demandOptions(annotations, "annotate", Object.keys(EXPECTED));
  const given = definedEntries(annotations);
  for (const [key, value] of given) {
    const [words, test] = EXPECTED[key as keyof Annotations];
    demand(test(value), `annotate: ${key}`, words, value);
  }
  const { id, name, message, jsonSchema, ...notes }: Annotations = Object.fromEntries(given);
  notes.examples &&= [...notes.examples];
  notes.meta &&= { ...notes.meta };
  const vouched: JsonSchema | undefined = jsonSchema && JSON.parse(JSON.stringify(jsonSchema));
  const inner = nodeOf(type);
  const ownName = name ?? notes.title;

  const annotated = createType({
    id: id ?? freshId(),
    name: shorten(ownName ?? inner.name),
    parent: type,
    converts: inner.converts,
    convertsBy: () => [inner],
    compileParse: inner.compileParse,
    opaque: inner.opaque,
    recursive: inner.recursive,
    message: typeof message === "string" ? () => message : message,
    read: () => ({ kind: "wrapper", inner: inner.type, notes, worded: message ? true : undefined }),
    test: inner.test,
    inline: (value, code) => code.check(inner.type, value),
    write: (_, value, emit) => emit.part(inner.type, value),

    *walk(value, mode) {
      const output = yield [inner, value, mode];
      if (!(output instanceof Failure) || output.deep) return output;
      return message || (output.stock && ownName) ? reject(this, value) : output;
    },

    jsonSchema(shape: Shape, context, self) {
      const isOtherValue = context.side === "output" && shape.kind === "conversion";
      return vouched && !isOtherValue
        ? { ...adoptJsonSchema(context, vouched), ...notesSchema(shape.notes) }
        : shapeSchema(shape, context, self);
    },
  });
  return "~optional" in type
    ? Object.assign(annotated, { "~optional": type["~optional"] })
    : annotated;
}

import { demand, demandOptions } from "../../api/errors.js";
import { cached, isPlainObject } from "../../api/values.js";
import { describeNonSchema } from "../../core/refusal.js";
import type { JsonSchema, Type } from "../../index.js";
import { fromTypeBox } from "../typebox/v1/index.js";
import { Document } from "./document.js";
import { Rewriter } from "./rewrite.js";

const BOOLEANS = { true: {}, false: { not: {} } };

const known = /* @__PURE__ */ new WeakMap<object, readonly [Document, Map<unknown, Type>]>();

const forTypeBox = (schema: JsonSchema): JsonSchema =>
  Object.defineProperty(schema, "~unsafe", { value: null });

/** A host's schema may look like a document, but its code would be lost. */
function isDocument(value: unknown): value is JsonSchema {
  const marks = ["~kind", "~unsafe", "~run", Symbol.for("TypeBox.Kind")];
  return isPlainObject(value) && !marks.some((mark) => mark in value);
}

/**
 * A JSON Schema of draft-07 or 2020-12 as a type, which TypeBox 1 judges. `pointer` picks a part of
 * the document, which may then be one of OpenAPI 3.0 or 3.1. You vouch for the static type `T`.
 *
 * @example
 * const Pet = fromJsonSchema<Pet>(openApi, { pointer: "#/components/schemas/Pet" });
 */
export function fromJsonSchema<T = unknown>(
  document: object | boolean,
  options: { pointer?: string } = {},
): Type<T, T, T> {
  const root = typeof document === "boolean" ? BOOLEANS[`${document}`] : document;
  if (!isDocument(root)) {
    const got = describeNonSchema(root);
    throw new TypeError(`type-protocol/json-schema expects a parsed JSON document, but got ${got}`);
  }
  demandOptions(options, "fromJsonSchema", ["pointer"]);
  const { pointer = "#" } = options;
  const isPointer = typeof pointer === "string" && /^(#|\/|$)/.test(pointer);
  demand(isPointer, "fromJsonSchema: the pointer", 'one like "#/components/schemas/Pet"', pointer);

  const [whole, types] = cached(known, root, () => [new Document(root), new Map()] as const);
  const source = whole.resolve(pointer.replace(/^#?/, "#"), root, "the pointer");
  return cached(types, source, () => {
    const rewriter = new Rewriter(whole);
    const schema = forTypeBox(rewriter.rewrite(source));
    const references = Object.fromEntries(
      Array.from(rewriter.definitions, ([name, own]) => [name, forTypeBox(own)]),
    );
    return fromTypeBox(schema, { references }) as Type;
  }) as Type<T, T, T>;
}

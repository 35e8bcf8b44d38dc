import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { ANONYMOUS, describePath } from "../api/describe.js";
import { demand } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { TypeNode } from "../engine/node.js";
import { SchemaDocument } from "./document.js";

/** A JSON Schema, or a part of one. */
export type JsonSchema = Record<string, unknown>;

/** Which values to describe: those that `validate` takes or returns, or that `check` passes. */
export type JsonSchemaSide = "input" | "output" | "check";

/** The drafts that every type can write. */
export type JsonSchemaTarget = "draft-2020-12" | "draft-07";

/**
 * One place in a JSON Schema that is being written. What its methods return may stand in for a
 * schema until the document is done: nest it or spread it, but don't look inside.
 */
export interface JsonSchemaContext {
  readonly side: JsonSchemaSide;
  readonly target: JsonSchemaTarget;
  /** The context for a part of the value. `"*"` stands for every item. */
  at(key: PropertyKey): JsonSchemaContext;
  /** The schema of another type. */
  of(member: Constraint, side?: JsonSchemaSide): JsonSchema;
  /** Runs `write` once for each `owner`. Recursive and large shared parts become references. */
  share(owner: object, write: () => JsonSchema): JsonSchema;
  /** Throws an error that names `what` and the place, or returns `wider` if that was asked for. */
  unrepresentable(what: string, wider?: JsonSchema): JsonSchema;
  /** The complement of what `write` returns. The complement of a widened schema is `{}`. */
  not(write: () => JsonSchema): JsonSchema;
}

/** A converter of any copy of this package can also write into another's document. */
export interface Converter extends StandardJSONSchemaV1.Converter {
  readonly "~write"?: ((context: JsonSchemaContext) => JsonSchema) | undefined;
}

export function writePart(
  member: Constraint & Partial<Type>,
  context: JsonSchemaContext,
): JsonSchema {
  const converter: Converter | undefined = member["~standard"]?.jsonSchema;
  return (
    converter?.["~write"]?.(context) ??
    context.unrepresentable(`the type ${member.name || ANONYMOUS}`)
  );
}

function contextAt(
  document: SchemaDocument,
  side: JsonSchemaSide,
  path: readonly PropertyKey[],
): JsonSchemaContext {
  const context: JsonSchemaContext = {
    side,
    target: document.target,
    at: (key) => contextAt(document, side, [...path, key]),
    of(member, memberSide = side) {
      const inner = contextAt(document, memberSide, path);
      return inner.share(member, () => writePart(member, inner));
    },
    share: (owner, write) => document.use(owner, side, write),
    unrepresentable(what, wider = {}) {
      if (!document.lenient) {
        throw new TypeError(
          `JSON Schema can't say ${what}, at ${describePath(path) || "the root"}. ` +
            'For a wider schema, pass libraryOptions: { unrepresentable: "any" }',
        );
      }
      document.widenings++;
      return wider;
    },
    not(write) {
      const before = document.widenings + document.openUses;
      const not = write();
      // A part that is still being written may yet be widened.
      const exact = !document.lenient || before === document.widenings + document.openUses;
      return exact ? { not } : context.unrepresentable("a negation");
    },
  };
  return context;
}

export function jsonSchemaConverter(node: TypeNode): Converter {
  const write = (side: JsonSchemaSide, options: StandardJSONSchemaV1.Options): JsonSchema => {
    const target = options?.target;
    demand(
      target === "draft-2020-12" || target === "draft-07",
      "jsonSchema: the target",
      '"draft-2020-12" or "draft-07"',
      target,
    );
    const lenient = options.libraryOptions?.unrepresentable === "any";
    const document = new SchemaDocument(target as JsonSchemaTarget, lenient);
    contextAt(document, side, []).of(node.type);
    return document.finish();
  };
  return {
    input: (options) => write("input", options),
    output: (options) => write("output", options),
    "~write": node.jsonSchema,
  };
}

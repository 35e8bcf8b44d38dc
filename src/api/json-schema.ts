import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { ANONYMOUS, describePath } from "./describe.js";
import { demand } from "./errors.js";
import { type Part, SchemaDocument } from "./json-document.js";
import { ownNode, type TypeNode } from "./node.js";
import type { Constraint } from "./protocol.js";
import { cached, isObject, type Keyed } from "./values.js";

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
  /** Takes in a whole document that a host wrote, with its local references. */
  adopt(document: JsonSchema): JsonSchema;
  /** Throws an error that names `what` and the place, or returns `wider` if that was asked for. */
  unrepresentable(what: string, wider?: JsonSchema): JsonSchema;
  /** The complement of what `write` returns. The complement of a widened schema is `{}`. */
  not(write: () => JsonSchema): JsonSchema;
  /** A tuple in the target's form. Without `rest`, it allows no further items. */
  tuple(items: readonly JsonSchema[], required: number, rest?: JsonSchema): JsonSchema;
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
      const write = ownNode(member)?.jsonSchema;
      return inner.share(member, () => (write ? write(inner) : borrow(member, member.name, inner)));
    },
    share(owner, write) {
      const sides = cached(document.owners, owner, () => new Map<unknown, Part>());
      return document.use(sides, side, write);
    },
    adopt: (foreign) => relink(foreign, foreign, context),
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
    tuple(items, minItems, rest) {
      const [head, tail] =
        document.target === "draft-07" ? ["items", "additionalItems"] : ["prefixItems", "items"];
      return {
        type: "array",
        ...(items.length > 0 ? { [head]: items, [tail]: rest ?? false } : rest && { items: rest }),
        minItems,
        ...(rest ? {} : { maxItems: items.length }),
      };
    },
  };
  return context;
}

/** Copies a part of a foreign document, with each local reference made a shared part of ours. */
function relink(part: JsonSchema, root: JsonSchema, context: JsonSchemaContext): JsonSchema {
  const { $schema, $id, $defs, definitions, ...body } = part;
  return context.share(part, () =>
    JSON.parse(JSON.stringify(body), (_, value: unknown) => {
      if (!isObject(value) || typeof value.$ref !== "string" || !/^#(\/|$)/.test(value.$ref)) {
        return value;
      }
      const { $ref, ...siblings } = value;
      const target = $ref
        .split("/")
        .slice(1)
        .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"))
        .reduce((outer: Keyed, key) => outer[key] as Keyed, root);
      return { ...relink(target, root, context), ...siblings };
    }),
  );
}

/** The JSON Schema that a foreign type or schema writes for itself, if it can. */
export function borrow(source: object, name: string, context: JsonSchemaContext): JsonSchema {
  const converter = ownNode(source as Constraint)
    ? undefined
    : (source as Partial<StandardJSONSchemaV1>)["~standard"]?.jsonSchema;
  const attempt = (libraryOptions?: Keyed): JsonSchema | undefined => {
    try {
      const side = context.side === "output" ? "output" : "input";
      return (
        converter && context.adopt(converter[side]({ target: context.target, libraryOptions }))
      );
    } catch {
      // Whatever the vendor's reason, the error that follows names the place.
      return undefined;
    }
  };
  return (
    attempt() ??
    context.unrepresentable(`the type ${name || ANONYMOUS}`, attempt({ unrepresentable: "any" }))
  );
}

export function jsonSchemaConverter(node: TypeNode): StandardJSONSchemaV1.Converter {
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
  };
}

import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { describePath, nameOf } from "../api/describe.js";
import { demand } from "../api/errors.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Constraint, Type } from "../api/protocol.js";
import { settings } from "../api/settings.js";
import { SchemaDocument } from "./document.js";

/** Which values to describe: those that `validate` takes or returns, or that `check` passes. */
export type JsonSchemaSide = "input" | "output" | "check";

/** The dialects that every type can write. */
export type JsonSchemaTarget = "draft-2020-12" | "draft-07" | "openapi-3.0";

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

/** A context as the writer knows it. One from an older copy of this package has none of these. */
export interface Place extends JsonSchemaContext {
  readonly lenient?: boolean;
  /** Inside an intersection, where another member may give the keys that this one strips. */
  readonly merged?: boolean;
  merging?(): Place;
  readonly document?: SchemaDocument;
}

/** A converter of any copy of this package can also write into another's document. */
export interface Converter extends StandardJSONSchemaV1.Converter {
  readonly "~write"?: ((context: Place) => JsonSchema) | undefined;
  /** The default, as JSON data. It is written only where it is filled in: at a key, or the root. */
  readonly "~default"?: ((context: Place) => unknown) | undefined;
  /** Whether a key of this type is always in the output, if the type changes that. */
  readonly "~required"?: ((context: Place) => boolean | undefined) | undefined;
}

export const converterOf = (member: Partial<Type>): Converter | undefined =>
  member["~standard"]?.jsonSchema;

export function writePart(member: Constraint, context: Place): JsonSchema {
  return (
    converterOf(member)?.["~write"]?.(context) ??
    context.unrepresentable(`the type ${nameOf(member)}`)
  );
}

export function withDefault(member: Constraint, context: Place): JsonSchema {
  const value = converterOf(member)?.["~default"]?.(context);
  return { ...context.of(member), ...(value !== undefined && { default: value }) };
}

function placeAt(
  document: SchemaDocument,
  side: JsonSchemaSide,
  path: readonly PropertyKey[],
  merged = false,
): Place {
  const { target, lenient } = document;
  const place: Required<Place> = {
    side,
    target,
    lenient,
    merged,
    merging: () => placeAt(document, side, path, true),
    document,
    at: (key) => placeAt(document, side, [...path, key], merged),
    of(member, memberSide = side) {
      const inner = placeAt(document, memberSide, path, merged);
      return inner.share(member, () => writePart(member, inner));
    },
    share: (owner, write) =>
      document.use(
        owner,
        side + merged,
        () => document.finishing?.write(place, owner, path.length, write) ?? write(),
      ),
    unrepresentable(what, wider = {}) {
      if (!lenient) {
        throw new TypeError(
          `JSON Schema can't say ${what}, at ${describePath(path) || "the root"}. ` +
            'For a wider schema, pass { unrepresentable: "any" } to configure, toStandard or libraryOptions',
        );
      }
      document.widenings++;
      return wider;
    },
    not: (write) => document.finishing?.not(document, write, place) ?? { not: write() },
  };
  return place;
}

const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

export function isLenient(options: StandardJSONSchemaV1.Options | undefined): boolean {
  return (options?.libraryOptions?.unrepresentable ?? settings.unrepresentable) === "any";
}

export function documentOf(
  type: Type,
  side: JsonSchemaSide,
  options: StandardJSONSchemaV1.Options,
): JsonSchema {
  const target = options?.target;
  demand(TARGETS.includes(target), "jsonSchema: the target", TARGETS.join(" or "), target);
  const document = new SchemaDocument(target as JsonSchemaTarget, isLenient(options));
  return document.finish(withDefault(type, placeAt(document, side, [])));
}

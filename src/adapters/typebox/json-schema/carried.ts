import { type JsonSchema, mapSubschemas } from "../../../api/keywords.js";
import type { Type } from "../../../api/protocol.js";
import { isObject } from "../../../api/values.js";
import type { Guest } from "../../../engine/host.js";

// What `toTypeBox` carries ends up inside someone else's document, which Fastify gives to Ajv with
// coercion and defaults switched on, and to its serializer.

/** Ajv tries these on a value that may not fit, and so refuses to fill in defaults below them. */
const TENTATIVE = /^(anyOf|oneOf|not|if|contains|propertyNames)$/;
/** Shared parts are written out while the schema has fewer parts than this. */
const MOST_PARTS = 2000;

function some(schema: JsonSchema, test: (part: JsonSchema) => boolean): boolean {
  let found = test(schema);
  mapSubschemas(schema, (part) => {
    found ||= some(part, test);
  });
  return found;
}

const refers = (schema: JsonSchema): boolean => some(schema, (part) => "$ref" in part);

/** Whether Ajv has defaults to fill in below the root. */
export function hasDefaults({ default: _, ...schema }: JsonSchema): boolean {
  return some(schema, (part) => "default" in part);
}

function targetOf(document: JsonSchema, $ref: unknown): JsonSchema | undefined {
  const [, name] = /^#\/definitions\/([^/]+)$/.exec(`${$ref}`) ?? [];
  const target = name && isObject(document.definitions) && document.definitions[name];
  return isObject(target) ? target : undefined;
}

/** The document without references, unless it is recursive or would grow too large. */
function writtenOut(document: JsonSchema): JsonSchema | undefined {
  let budget = MOST_PARTS;
  const open = new Set<JsonSchema>();
  const expand = (schema: JsonSchema): JsonSchema => {
    const { $ref, definitions, ...own } = schema;
    const target = $ref === undefined ? undefined : targetOf(document, $ref);
    if ($ref !== undefined && (!target || open.has(target))) budget = 0;
    if (--budget < 0) return own;
    if (!target) return mapSubschemas(own, expand);
    open.add(target);
    const written = { ...expand(target), ...mapSubschemas(own, expand) };
    open.delete(target);
    return written;
  };
  const written = expand(document);
  return budget < 0 ? undefined : written;
}

/** Once nested, `#` means the outer document. So the definitions get an id, which references name. */
function withId(document: JsonSchema, $id: string): JsonSchema {
  const { definitions, ...root } = document;
  const relink = (schema: JsonSchema): JsonSchema => {
    const own = mapSubschemas(schema, relink);
    const { $ref } = own;
    if (typeof $ref !== "string" || !$ref.startsWith("#")) return own;
    const isDefined = $ref.startsWith("#/definitions/");
    return { ...own, $ref: `${$id}${isDefined ? $ref : `#/definitions/-root${$ref.slice(1)}`}` };
  };
  const namesRoot = some(document, ({ $ref }) => $ref !== undefined && !targetOf(document, $ref));
  const { default: _, ...bare } = root;
  const table = { ...(definitions as object), ...(namesRoot && { "-root": bare }) };
  return relink({ ...root, definitions: { [$id]: { $id, definitions: table } } });
}

/** Ajv would coerce `null` to fit an earlier member, or other values to fit `null`. */
function keepingNull(schema: JsonSchema): JsonSchema {
  const own = mapSubschemas(schema, keepingNull);
  if (JSON.stringify(own.not) === '{"type":"null"}') own.not = { enum: [null] };
  if (!Array.isArray(own.anyOf)) return own;
  const members = own.anyOf as JsonSchema[];
  const takesNull = ({ type, enum: listed, anyOf }: JsonSchema): boolean =>
    Array.isArray(listed)
      ? listed.includes(null)
      : [type].flat().includes("null") || (Array.isArray(anyOf) && anyOf.some(takesNull));
  const isPlain = (member: JsonSchema): boolean =>
    takesNull(member) && !("not" in member || "allOf" in member);
  if (members.length < 2 || !members.some(isPlain)) return own;
  const others = members.filter(({ type }) => type !== "null");
  const nulls = members.filter(({ type }) => type === "null");
  return { ...own, anyOf: [{ enum: [null] }, ...others, ...nulls] };
}

/** Ajv's code throws as it coerces a key, which only text can match anyway. */
function withTextKeys(schema: JsonSchema): JsonSchema {
  const takesText = ({ type = "string" }: JsonSchema): boolean => [type].flat().includes("string");
  const forKeys = (part: JsonSchema): JsonSchema =>
    takesText(part) ? mapSubschemas(part, forKeys) : { not: {} };
  return mapSubschemas(schema, (part, keyword) =>
    keyword === "propertyNames" ? forKeys(part) : withTextKeys(part),
  );
}

function withFillableDefaults(document: JsonSchema): JsonSchema {
  const strip = ({ default: _, ...schema }: JsonSchema): JsonSchema => mapSubschemas(schema, strip);
  const isTried = (schema: JsonSchema): boolean => {
    let found = false;
    mapSubschemas(schema, (part, keyword) => {
      found ||= TENTATIVE.test(keyword) && refers(part);
    });
    return found;
  };
  const triesDefinitions = some(document, isTried);
  const tidy = (schema: JsonSchema): JsonSchema =>
    mapSubschemas(schema, (part, keyword) => {
      if (TENTATIVE.test(keyword) || (keyword === "definitions" && triesDefinitions))
        return strip(part);
      const { default: _, ...bare } = part;
      // Ajv compiles a definition on its own, and objects to a default at a root.
      return tidy(keyword === "definitions" ? bare : part);
    });
  return tidy(document);
}

const named = /* @__PURE__ */ new WeakMap<Type, number>();

/** Ajv takes an id once in a document, so no two schemas get the same. */
function nextSchemaId(type: Type): string {
  const count = (named.get(type) ?? 0) + 1;
  named.set(type, count);
  const name = type.id.replace(/[^a-z\d]/gi, (c) => `-${c.charCodeAt(0)}-`);
  return `type-protocol-${name}.${count}`;
}

/** Whether a type's carried schema has an id, and so must be made anew for each use. */
export const carriesId = (type: Type): boolean => named.has(type);

export function carriedBy(guest: Guest): JsonSchema {
  const document = guest.jsonSchema("input", "draft-07");
  const nestable = refers(document)
    ? (writtenOut(document) ?? withId(document, nextSchemaId(guest.type)))
    : document;
  return keepingNull(withTextKeys(withFillableDefaults(nestable)));
}

import { isObject } from "../../../api/values.js";
import type { Schema } from "../schema.js";
import { GUEST_KIND, KIND, kindOf, ofKind } from "./schema.js";

// TypeBox 0.34 goes by a schema's kind. Any keyword that the kind does not name is for show.

const BOUNDS = ["exclusiveMaximum", "exclusiveMinimum", "minimum", "maximum", "multipleOf"];
const LENGTHS = ["minLength", "maxLength"];
const SIZES = ["minProperties", "maxProperties"];

/** The `type` that each kind stands for, and the keywords that it obeys. */
const KINDS: Readonly<Record<string, readonly [type: string | undefined, ...string[]]>> = {
  Any: [undefined],
  Argument: [undefined],
  Unknown: [undefined],
  [GUEST_KIND]: [undefined],
  Never: [undefined],
  Literal: [undefined, "const"],
  Union: [undefined, "anyOf"],
  Intersect: [undefined, "allOf", "unevaluatedProperties"],
  Not: [undefined, "not"],
  Ref: [undefined, "$ref"],
  This: [undefined, "$ref"],
  Import: [undefined, "$ref"],
  Null: ["null"],
  Undefined: ["undefined"],
  Void: ["void"],
  Boolean: ["boolean"],
  Symbol: ["symbol"],
  Number: ["number", ...BOUNDS],
  Integer: ["integer", ...BOUNDS],
  BigInt: ["bigint", ...BOUNDS],
  String: ["string", ...LENGTHS, "pattern", "format"],
  TemplateLiteral: ["string", "pattern"],
  RegExp: ["RegExp", ...LENGTHS, "source", "flags"],
  Array: ["array", "minItems", "maxItems", "items", "uniqueItems"],
  Tuple: ["array"],
  Object: ["object", ...SIZES, "properties", "required", "additionalProperties"],
  Record: ["object", ...SIZES, "patternProperties", "additionalProperties"],
  Date: ["Date", ...BOUNDS.map((bound) => `${bound}Timestamp`)],
  Uint8Array: ["Uint8Array", "minByteLength", "maxByteLength"],
  Promise: ["Promise"],
};

/** Where a kind means something else than its keywords do in JSON Schema. */
function corrections(schema: Schema): Schema | undefined {
  const { items = [], contains, minContains, maxContains, properties = {} } = schema;
  switch (kindOf(schema)) {
    case "Never":
      return { not: {} };
    case "Tuple":
      return Array.isArray(items) && items.length === schema.maxItems
        ? { items, additionalItems: false, minItems: items.length }
        : undefined;
    case "Array":
      if ([contains, minContains, maxContains].every((own) => own === undefined)) return {};
      return {
        contains: contains ?? { [KIND]: "Never", not: {} },
        // One item must match, whatever the least is.
        ...(Number(minContains) > 1 && { minContains }),
        ...(maxContains !== undefined && { maxContains }),
      };
    case "Object": {
      if (!schema.required) return {};
      const required = [...new Set(schema.required)].filter((key) =>
        Object.hasOwn(properties, key),
      );
      // It counts the keys of a closed object if the list is as long as the table, whatever it names.
      const size = Object.keys(properties).length;
      const miscounts = schema.required.length === size && required.length < size;
      return miscounts && schema.additionalProperties === false ? undefined : { required };
    }
    case "Record": {
      const first = Object.entries(schema.patternProperties ?? {}).slice(0, 1);
      return first.length > 0 ? { patternProperties: Object.fromEntries(first) } : undefined;
    }
    default:
      return {};
  }
}

export function obeyed(schema: Schema): Schema | undefined {
  const kind = kindOf(schema);
  const corrected = Object.hasOwn(KINDS, kind) && corrections(schema);
  if (!corrected) return undefined;
  const [type, ...names] = KINDS[kind] ?? [];
  const keywords: Schema = type ? { type } : {};
  for (const name of names) if (schema[name] !== undefined) keywords[name] = schema[name];
  const others = keywords.unevaluatedProperties;
  if (others !== false && !(isObject(others) && KIND in others)) {
    delete keywords.unevaluatedProperties;
  }
  return Object.assign(keywords, corrected);
}

export function isolate(schema: Schema, keywords: Schema): Schema {
  const kind = kindOf(schema);
  const open = { items: ofKind("Unknown", {}), properties: {} };
  return ofKind(kind === "Record" ? "Object" : kind, { ...open, ...keywords });
}

/** Whether 0.34 looks for a required key. Else it only asks the key's schema about `undefined`. */
export function demandsKey(property: Schema): boolean {
  const namesUndefined = (schema: Schema): boolean => {
    const kind = kindOf(schema);
    if (kind === "Union") return (schema.anyOf ?? []).some(namesUndefined);
    if (kind === "Intersect") return (schema.allOf ?? []).every(namesUndefined);
    return kind === "Not" ? !namesUndefined(schema.not as Schema) : kind === "Undefined";
  };
  return /^(Any|Unknown)$/.test(kindOf(property)) || namesUndefined(property);
}

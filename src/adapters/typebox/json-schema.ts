import type { Type } from "../../api/protocol.js";
import type { Check, Shape } from "../../api/shape.js";
import { isObject } from "../../api/values.js";
import { patternSchema, withChecks } from "../../json-schema/checks.js";
import type { JsonSchema, Place } from "../../json-schema/context.js";
import { isJson } from "../../json-schema/data.js";
import { NAME } from "../../json-schema/document.js";
import { tupleJsonSchema } from "../../json-schema/forms.js";
import { intersectionSchema } from "../../json-schema/intersection.js";
import { HOLDERS, TABLES } from "../../json-schema/keywords.js";
import { shapeAt } from "../../json-schema/kinds.js";
import { checkOf, patternOf } from "./checks.js";
import { inDraft } from "./drafts.js";
import { guestDecoders } from "./guests.js";
import { asker, habitsOf } from "./habits.js";
import { isKeyword, keywordsOf } from "./keywords.js";
import type { Dialect, Schema } from "./schemas.js";
import type { Site } from "./sites.js";

// TypeBox's own JSON Schema: the keywords that it obeys, in the target's form, and its annotations.

const JSON_TYPES = /^(string|number|integer|boolean|null|array|object)$/;
const NOTHING = /^(undefined|void)$/;
/** A validator would act on these, and TypeBox does not, or the document has its own. */
const UNWRITTEN = /^(type|nullable|source|flags|definitions|~.*|\$(?!comment$).*)$/;
/** They tell how to show a value, and validators know them. */
const OPENAPI_FORMATS = /^(int32|int64|float|double|byte|binary|password|url)$/;
/** Conditions on the value as it came, which say nothing of what the codecs make of it. */
const ON_INPUT = /^(not|if|then|else|contains|m(in|ax)Contains|uniqueItems|dependen.*|const|enum)$/;
/** What `Type.Record(Type.String(), …)` has for a key. */
const ANY_KEY = /^\^(\.\*|\(\.\*\))\$$/;

function annotationsOf(schema: Schema): JsonSchema {
  const entries = Object.entries(schema).filter(([name, value]) =>
    name === "format"
      ? OPENAPI_FORMATS.test(`${value}`)
      : !UNWRITTEN.test(name) && !isKeyword(name) && isJson(value),
  );
  const name = [schema.$id, schema.title].find((own) => typeof own === "string");
  return { ...Object.fromEntries(entries), ...(name && { [NAME]: name }) };
}

class Writer {
  constructor(
    readonly site: Site,
    readonly context: Place,
    readonly dialect: Dialect,
    readonly typeAt: (site: Site) => Type,
  ) {}

  write(): JsonSchema {
    const { site, context, dialect } = this;
    const { schema } = site;
    const decoder = dialect.decoderOf(schema);
    const isOutput = context.side === "output";
    if (isOutput && decoder && !guestDecoders.has(decoder)) {
      const { title, description } = schema;
      return { ...context.unrepresentable("the output of a codec"), title, description };
    }
    const guest = dialect.guestOf(schema);
    const structure = this.#structure({ ...(dialect.obeyed(schema) ?? keywordsOf(schema)) });
    const nested = guest && context.of(guest.type, isOutput && decoder ? "output" : "input");
    const hasKeywords = Object.keys(structure).length > 0;
    const own = {
      ...annotationsOf(schema),
      ...(nested && hasKeywords ? { allOf: [nested, structure] } : (nested ?? structure)),
    };
    const custom = dialect.customCheckOf(schema);
    return custom ? context.unrepresentable(custom, own) : own;
  }

  #shapeOf(part: Site): Shape | undefined {
    return shapeAt(this.typeAt(part), this.context);
  }

  #decodes(part: Site, keyword: string): boolean {
    return !part.converts || this.dialect.decodesUnder(this.site.schema, keyword, part.schema);
  }

  #of(part: Site, keyword: string, place = this.context): JsonSchema {
    const type = this.typeAt(part);
    // TypeBox checks a guest by its `validate`.
    if (place.side !== "output") return place.of(type, "input");
    if (this.#decodes(part, keyword)) return place.of(type);
    const isLeft = ON_INPUT.test(keyword) || this.dialect.guestOf(part.schema);
    return isLeft ? place.of(type, "input") : place.unrepresentable(`codecs under ${keyword}`);
  }

  #part(source: unknown, keyword: string, place?: Place): unknown {
    const isSchema = isObject(source) && !Array.isArray(source);
    return isSchema ? this.#of(this.site.part(source), keyword, place) : source;
  }

  #structure(keywords: Schema): JsonSchema {
    const { context, site } = this;
    const types = [keywords.type ?? []].flat().map(String);
    if (types[0] === "RegExp") {
      const { source, flags, ...lengths } = keywords;
      const pattern = new RegExp(`${source}`, `${flags ?? ""}`);
      return this.#structure({ ...lengths, type: "string", pattern });
    }
    if (types.length > 0 && types.every((type) => NOTHING.test(type))) return this.#nothing(types);
    const strange = types.find((type) => !JSON_TYPES.test(type) && !NOTHING.test(type));
    if (strange) return context.unrepresentable(`the type ${strange}`);
    if (types.length > 1) keywords.type = types.filter((type) => JSON_TYPES.test(type));

    for (const name of Object.keys(keywords)) {
      const isStale = context.side === "output" && site.converts && ON_INPUT.test(name);
      if (isStale || /^\$(dynamic|recursive)Ref$/.test(name)) {
        context.unrepresentable(isStale ? `${name} of a converted value` : name);
        delete keywords[name];
      }
    }
    // Each of these takes the keywords that it writes.
    const parts = [
      this.#literal(keywords),
      this.#union(keywords),
      this.#intersection(keywords),
      this.#tuple(keywords),
      this.#keys(keywords),
      this.#checks(keywords),
    ];
    const { $ref, not, ...others } = keywords;
    const rest = Object.entries(others).map(([name, value]) => [name, this.#keyword(name, value)]);
    const own: JsonSchema = Object.fromEntries(rest);
    if (not !== undefined) parts.push(context.not(() => this.#part(not, "not") as JsonSchema));
    for (const part of parts) {
      const clashes = Object.keys(part).some((name) => name in own && own[name] !== part[name]);
      Object.assign(own, clashes ? { allOf: [part, ...((own.allOf ?? []) as unknown[])] } : part);
    }
    const written = inDraft(own, context);
    if ($ref === undefined) return written;
    const target = site.target();
    const referred = target
      ? this.#of(target, "$ref")
      : context.unrepresentable(`the reference ${$ref}`);
    return Object.keys(written).length > 0 ? { allOf: [referred, written] } : referred;
  }

  #keyword(name: string, value: unknown): unknown {
    const { context } = this;
    const place = /Of$|^(if|then|else|dependen.*)$/.test(name) ? context : context.at("*");
    if (HOLDERS.test(name)) {
      const part = (own: unknown): unknown => this.#part(own, name, place);
      return Array.isArray(value) ? value.map(part) : part(value);
    }
    if (!isObject(value) || !(TABLES.test(name) || name === "dependencies")) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [
        key,
        this.#part(part, name, name === "properties" ? context.at(key) : place),
      ]),
    );
  }

  /** JSON has no `undefined`. Tools for language models choke on a bare `not`. */
  #nothing(types: string[]): JsonSchema {
    const passes = asker(this.dialect, this.site.Value);
    if (types[0] === "void" && passes("Void", { type: "void" }, null)) return { type: "null" };
    return this.context.lenient ? {} : { type: "null", not: { type: "null" } };
  }

  #literal(keywords: Schema): JsonSchema {
    const { context } = this;
    const listed = Array.isArray(keywords.enum) ? keywords.enum : [];
    const values = "const" in keywords ? [keywords.const, ...listed] : listed;
    if (values.every((value) => isJson(value))) {
      // The `type` beside a literal of 0.34 is for show, and true.
      const { type } = this.site.schema;
      const isTrue = "const" in keywords && type === typeof keywords.const;
      return isTrue && !keywords.type ? { type } : {};
    }
    delete keywords.const;
    delete keywords.enum;
    return context.unrepresentable("a literal that JSON lacks");
  }

  #union(keywords: Schema): JsonSchema {
    const { site, context } = this;
    if (!Array.isArray(keywords.anyOf)) return {};
    const all = keywords.anyOf.map((source) => site.part(source));
    delete keywords.anyOf;
    const typeOf = ({ schema }: Site): string => `${this.dialect.obeyed(schema)?.type}`;
    const isUndefined = (member: Site): boolean =>
      member.schema.type === "undefined" && !(member.converts && context.side === "output");
    const members = all.filter((member) => !isUndefined(member));
    if (members.length === 0) return all.length > 0 ? this.#nothing([]) : { not: {} };

    const [other, ...more] = members.filter((member) => typeOf(member) !== "null");
    if (context.target === "openapi-3.0" && other && more.length === 0 && members.length === 2) {
      const isPlain = /^(string|number|integer|boolean)$/.test(typeOf(other)) && !site.converts;
      const own = isPlain && new Writer(other, context, this.dialect, this.typeAt).write();
      if (own && !("enum" in own || "const" in own)) {
        const { [NAME]: _, ...unnamed } = own;
        return { ...unnamed, nullable: true };
      }
    }
    // A tool's parameters must say so at their root.
    const areObjects = members.every((member) => this.#shapeOf(member)?.kind === "object");
    const anyOf = members.map((member) => this.#of(member, "anyOf"));
    return { ...(areObjects && { type: "object" }), anyOf };
  }

  /** Objects become one object, as most readers of a document look no further than `properties`. */
  #intersection(keywords: Schema): JsonSchema {
    const { site, context } = this;
    if (!Array.isArray(keywords.allOf)) return {};
    const members = keywords.allOf.map((source) => site.part(source));
    const types = members.map(this.typeAt);
    const isObjectType = (type: Type, depth = 0): boolean => {
      const shape = shapeAt(type, context);
      if (!shape || shape.checks.some(({ kind }) => kind === "opaque")) return false;
      if (shape.kind !== "intersection" || depth > 8) return shape.kind === "object";
      return shape.members.every((member) => isObjectType(member, depth + 1));
    };
    const asShaped =
      context.side === "input" ||
      !site.converts ||
      members.every((member) => context.side === "output" && this.#decodes(member, "allOf"));
    delete keywords.allOf;
    if (!asShaped || members.length === 0 || !types.every((type) => isObjectType(type))) {
      const merging = (context.side === "output" && context.merging?.()) || context;
      const allOf = members.map((member) => this.#of(member, "allOf", merging));
      const isKeyed = members.some(
        ({ schema }) => schema.type === "object" && !this.dialect.decoderOf(schema),
      );
      return { ...(isKeyed && { type: "object" }), ...(allOf.length > 0 && { allOf }) };
    }
    const shape = {
      kind: "intersection",
      members: types,
      checks: [],
      notes: {},
      optional: false,
    } as const;
    const merged = intersectionSchema(shape, context, this.typeAt(site));
    const others = keywords.unevaluatedProperties;
    if (
      others === undefined ||
      Object.keys(keywords).length > 1 ||
      !members.every((own) => this.#listsItsKeys(own))
    ) {
      return merged;
    }
    delete keywords.unevaluatedProperties;
    const additionalProperties = this.#part(others, "unevaluatedProperties", context.at("*"));
    return { ...merged, additionalProperties };
  }

  /** Whether the keys that a member evaluates are just its `properties`. */
  #listsItsKeys(site: Site): boolean {
    const { type, properties, required, allOf, $ref, ...others } = this.dialect.obeyed(
      site.schema,
    ) ?? { unknown: true };
    const parts = [...(allOf ?? []).map((own) => site.part(own)), ...($ref ? [site.target()] : [])];
    return (
      !this.dialect.guestOf(site.schema) &&
      Object.keys(others).length === 0 &&
      parts.every((part) => part && this.#listsItsKeys(part))
    );
  }

  #tuple(keywords: Schema): JsonSchema {
    const { context } = this;
    const [head, tail] =
      "prefixItems" in keywords ? ["prefixItems", "items"] : ["items", "additionalItems"];
    const [listed, others] = [keywords[head], keywords[tail]];
    // It means nothing without a list of items, and Ajv objects to it then.
    delete keywords.additionalItems;
    if (!Array.isArray(listed)) return {};
    delete keywords[head];
    delete keywords[tail];
    const items = listed.map((item, index) => this.#part(item, head, context.at(index)));
    const rest = others === false ? undefined : this.#part(others ?? {}, tail, context.at("*"));
    const { type, minItems, maxItems, ...form } = tupleJsonSchema(
      context,
      items as JsonSchema[],
      0,
      rest as JsonSchema | undefined,
    );
    // Items that nothing evaluates are left to `unevaluatedItems`.
    if (others === undefined)
      delete form[
        context.target === "draft-2020-12" || items.length === 0 ? "items" : "additionalItems"
      ];
    if (maxItems !== undefined)
      keywords.maxItems = Math.min(Number(maxItems), Number(keywords.maxItems ?? maxItems));
    return form;
  }

  #keys(keywords: Schema): JsonSchema {
    const { site, context, dialect } = this;
    const { required, properties = {}, patternProperties } = keywords;
    if (Array.isArray(required)) {
      keywords.required = required.filter((key) => {
        const property = Object.hasOwn(properties, key) ? properties[key] : undefined;
        if (!property || dialect.demandsKey(property)) return true;
        return !this.typeAt(site.part(property))["~shape"]?.("validate").optional;
      });
    }
    if (!isObject(patternProperties)) return {};
    const entries = Object.entries(patternProperties);
    const [[first = "", value] = []] = entries;
    const isMap = entries.length === 1 && ANY_KEY.test(first) && !keywords.properties;
    delete keywords.patternProperties;
    if (isMap && context.target === "openapi-3.0") {
      delete keywords.additionalProperties;
      return { additionalProperties: this.#part(value, "patternProperties", context.at("*")) };
    }
    const { flags } = habitsOf(dialect, site.Value);
    const table: JsonSchema = {};
    for (const [source, part] of entries) {
      const { pattern } = this.#pattern(source, flags);
      if (typeof pattern === "string") {
        Object.defineProperty(table, pattern, {
          value: this.#part(part, "patternProperties", context.at("*")),
          enumerable: true,
        });
      } else delete keywords.additionalProperties;
    }
    return { patternProperties: table };
  }

  #pattern(source: unknown, flags: string): JsonSchema {
    const pattern = source instanceof RegExp ? source : patternOf(source, flags);
    if (!pattern) return this.context.unrepresentable("a pattern that is invalid");
    const written = patternSchema(pattern, this.context);
    // A RegExp escapes each slash of its source.
    const isAsGiven = typeof source === "string" && written.pattern === pattern.source;
    return isAsGiven ? { pattern: source } : written;
  }

  #checks(keywords: Schema): JsonSchema {
    const { site, dialect } = this;
    const { flags } = habitsOf(dialect, site.Value);
    const written: JsonSchema = {};
    for (const [name, value] of Object.entries(keywords)) {
      const check = checkOf(name, value, { unit: "codePoint", flags }, () => () => true);
      if (!check && name !== "pattern") continue;
      delete keywords[name];
      Object.assign(
        written,
        !check || check.kind === "pattern" ? this.#pattern(value, flags) : this.#check(name, check),
      );
    }
    return written;
  }

  #check(name: string, check: Check): JsonSchema {
    if (check.kind === "format" && OPENAPI_FORMATS.test(check.value))
      return { format: check.value };
    const kind = /Items$/.test(name) ? "array" : /Properties$/.test(name) ? "object" : "string";
    return withChecks({}, [check], kind, this.context);
  }
}

export function jsonSchemaOf(
  site: Site,
  context: Place,
  dialect: Dialect,
  typeAt: (site: Site) => Type,
): JsonSchema {
  return new Writer(site, context, dialect, typeAt).write();
}

import { type JsonSchema, mapSubschemas } from "../../api/keywords.js";
import { cached, isDict } from "../../api/values.js";
import { isKeyword } from "../typebox/keywords.js";
import { parsePointer, type Source } from "../typebox/schema.js";
import { type Document, refuse } from "./document.js";
import { isRule, keywordsIn, TYPES } from "./keywords.js";

// A schema is rewritten into an equal one in the forms that TypeBox's own builders write, as those
// have shapes: each reference is a name, each level has a `type`, and none mixes two structures.

/** What `type` holds, if anything demands one. */
type JsonType = string | string[] | undefined;

const COMPOSITION = /^(\$ref|(any|all|one)Of)$/;
const SAME_VALUE = /^((any|all|one)Of|not|if|then|else|dependentSchemas)$/;
const NAMED = /\/(\$defs|definitions|schemas)\/[^/]+$/;

const isOfOneType = (name: string): boolean => isKeyword(name) && !isKeyword(name, "null");

/** A member that adds only conditions, such as `required`, is better kept as a check. */
const hasStructure = (member: Source): boolean =>
  Object.keys(member).some(
    (name) => COMPOSITION.test(name) || /^(properties|items|prefixItems)$/.test(name),
  );

const asObject = (takesAll: boolean): JsonSchema => (takesAll ? {} : { not: {} });

/** One schema of a document, with all that it refers to. */
export class Rewriter {
  /** The rewritten targets of references, by name. */
  readonly definitions = new Map<string, JsonSchema>();
  readonly #document: Document;
  readonly #targets = new Map<string, readonly [JsonSchema, JsonType]>();
  readonly #names = new Map<string, string>();
  readonly #written = new Map<string, JsonSchema | undefined>();

  constructor(document: Document) {
    this.#document = document;
  }

  rewrite(root: Source): JsonSchema {
    if (typeof root === "boolean") return asObject(root);
    const name = this.#nameFor(root, undefined);
    // In a queue, as models that refer to each other nest as deep as they are many.
    for (const [own, [source, type]] of this.#targets) {
      const $id = NAMED.test(this.#document.placeOf(source)) && { $id: own };
      this.definitions.set(own, { ...this.#part(source, type), ...$id });
    }
    const ending = new Set<string>();
    for (const own of this.definitions.keys()) this.#refuseLoops({ $ref: own }, [], ending);
    return this.definitions.get(name) as JsonSchema;
  }

  #nameFor(source: JsonSchema, given: JsonType): string {
    const place = this.#document.placeOf(source);
    const type = this.#typeOf(source) ? undefined : given;
    return cached(this.#names, `${type} ${place}`, () => {
      let name =
        parsePointer(place)
          .at(-1)
          ?.replace(/[^\w.-]+/g, "_") || "root";
      while (this.#targets.has(name) || name in Object.prototype) name += "_";
      this.#targets.set(name, [source, type]);
      return name;
    });
  }

  #keywordsOf(source: JsonSchema): JsonSchema {
    const document = this.#document;
    return cached(document.keywords, source, () => keywordsIn(document, source));
  }

  /** The schemas that a value must pass too. */
  #basesOf(source: JsonSchema, { $ref, allOf = [] }: JsonSchema): Source[] {
    const target =
      $ref === undefined ? [] : [this.#document.resolve(`${$ref}`, source, "the $ref")];
    return [...target, ...(allOf as Source[])];
  }

  /** The type that a schema demands, by itself or through a base. */
  #typeOf(root: Source): JsonType {
    const found = new Set([root]);
    for (const source of found) {
      if (!isDict(source)) continue;
      const keywords = this.#keywordsOf(source);
      if (keywords.type) return keywords.type as JsonType;
      if (!keywords.nullable) for (const base of this.#basesOf(source, keywords)) found.add(base);
    }
    return undefined;
  }

  /** `given` is a type that the schema around it demands of the same value. */
  #part(source: JsonSchema, given: JsonType): JsonSchema {
    const key = `${given} ${this.#document.placeOf(source)}`;
    // A document whose references have been replaced by their targets may hold itself.
    if (this.#written.has(key))
      return this.#written.get(key) ?? { $ref: this.#nameFor(source, given) };
    this.#written.set(key, undefined);
    const { nullable, ...keywords } = this.#keywordsOf(source);
    const schema = this.#level(
      source,
      keywords,
      nullable ? undefined : (this.#typeOf(source) ?? given),
    );
    const entries = Object.entries(schema);
    const only = (isWanted: boolean): JsonSchema =>
      Object.fromEntries(entries.filter(([name]) => isWanted === isRule(name)));
    const whole = nullable ? { ...only(false), anyOf: [only(true), { type: "null" }] } : schema;
    this.#written.set(key, whole);
    return whole;
  }

  #level(source: JsonSchema, keywords: JsonSchema, type: JsonType): JsonSchema {
    const { $ref, anyOf, oneOf, dependencies } = keywords;
    const isTyped = Object.keys(keywords).some(isOfOneType);
    const passed = (own: string): JsonType => (COMPOSITION.test(own) ? type : undefined);
    const schema = mapSubschemas(keywords, (part, keyword) => this.#part(part, passed(keyword)));
    if (isDict(dependencies)) {
      const entries = Object.entries(dependencies);
      schema.dependencies = Object.fromEntries(
        entries.map(([key, own]) => [key, isDict(own) ? this.#part(own, undefined) : own]),
      );
    }
    const bases = this.#basesOf(source, keywords);
    const [target] = bases;
    const parts = (schema.allOf ?? []) as Source[];
    if ($ref !== undefined) {
      parts.unshift(
        isDict(target) ? { $ref: this.#nameFor(target, type) } : asObject(target === true),
      );
    }
    const unions = Object.entries({ anyOf, oneOf }).filter(
      ([, members]) => members && (!isTyped || (members as Source[]).some(hasStructure)),
    );
    for (const [keyword] of unions) parts.push({ [keyword]: schema[keyword] });
    for (const keyword of ["$ref", "allOf", ...unions.map(([own]) => own)]) delete schema[keyword];

    // A keyword lets the values of other types pass.
    const isListed = "enum" in keywords || "const" in keywords;
    const ownType = type ?? (isTyped && !isListed ? TYPES : undefined);
    if (ownType) schema.type = ownType;
    if (parts.length === 0) return schema;

    const demands = (member: Source): boolean =>
      isDict(member) &&
      !this.#keywordsOf(member).nullable &&
      `${this.#typeOf(member) ?? type}` === `${type}`;
    const isImplied =
      bases.some(demands) || unions.some(([, members]) => (members as Source[]).every(demands));
    // `unevaluatedProperties` must see all the parts, so it stays beside them.
    const isOwn = (name: string): boolean => isRule(name) && !name.startsWith("unevaluated");
    const own = Object.entries(schema).filter(([name]) => isOwn(name));
    const outer = Object.fromEntries(Object.entries(schema).filter(([name]) => !isOwn(name)));
    if (own.some(([name]) => name !== "type" || !isImplied)) parts.unshift(Object.fromEntries(own));
    const [first] = parts;
    const isBare =
      parts.length === 1 &&
      isDict(first) &&
      Object.keys(first).every((name) => COMPOSITION.test(name));
    return { ...outer, ...(isBare ? first : { allOf: parts }) };
  }

  /** A reference that comes back with the same value would never end. */
  #refuseLoops(schema: JsonSchema, trail: readonly string[], ending: Set<string>): void {
    mapSubschemas(
      schema,
      (part, keyword) => SAME_VALUE.test(keyword) && this.#refuseLoops(part, trail, ending),
    );
    const name = schema.$ref as string | undefined;
    if (name === undefined || ending.has(name)) return;
    const [source] = this.#targets.get(name) as [JsonSchema, JsonType];
    if (trail.includes(name))
      refuse("a $ref leads straight back to this schema", this.#document.placeOf(source));
    this.#refuseLoops(this.definitions.get(name) as JsonSchema, [...trail, name], ending);
    ending.add(name);
  }
}

import type { Type } from "../../api/protocol.js";
import type { Check, Notes, Rest, Route } from "../../api/shape.js";
import { isObject, once } from "../../api/values.js";
import { isOneOf } from "../../shapes/kinds.js";
import { laidOver, notesIn } from "../../shapes/notes.js";
import { SKIPPED_KEYS, type Slot, type Tree } from "../../shapes/tree.js";
import { withAnswers } from "./answers.js";
import { checkOf, type Isolate } from "./checks.js";
import { bare, type Dialect, nestedType, oneWayDecoders } from "./dialect.js";
import { guestDecoders } from "./embed.js";
import { isOption } from "./keywords.js";
import { asker, type Passes, probeOf } from "./probe.js";
import { isSource, type Schema, type Source } from "./schema.js";
import type { Scoped } from "./scoped.js";

// Both versions are read by the keywords that they obey. The structure takes those that it can,
// and each of the others becomes a check.

/** The handle of a scoped schema, or the type of a guest. */
type Part = Schema | Type;

/** Why an object is `unproved`, though generated code can follow it. */
export const COUNTED_KEYS = "an object whose keys are only counted";

export const REFINEMENT = "a refinement";
export const keywordLabel = (name: string): string => `the keyword ${name}`;

const isList = (value: unknown): value is Source[] => Array.isArray(value) && value.every(isSource);
const isTable = (value: unknown): value is Record<string, Source> =>
  isObject(value) && Object.values(value).every(isSource);

/** Keywords that mean the same without their neighbours, each with those that only it consults. */
const SEPARABLE: Readonly<Record<string, readonly string[]>> = {
  contains: ["minContains", "maxContains"],
  if: ["then", "else"],
};
const INSEPARABLE = /^(\$|unevaluated|additional|items$|prefixItems$|patternProperties$)/;
/** Those that are only consulted, and so are no checks of their own. */
const CONSULTED = /^(m(in|ax)Contains|then|else)$/;

/** The kinds that hold values of one type. Elsewhere, a keyword lets the values of other types pass. */
const isTyped = (kind: Tree["kind"]): boolean =>
  isOneOf(kind, "string", "number", "bigint", "instance", "array", "tuple", "object", "record");

function notesOf(schema: Schema): Notes {
  const { $id, type } = schema;
  const options = Object.entries(schema).filter(([key]) => isOption(key, type));
  const { id, ...others } = Object.fromEntries(options);
  // 0.34 numbers its recursive schemas.
  const notes = notesIn({ ...others, id: /^T\d+$/.test(`${$id}`) ? undefined : $id });
  return id === undefined ? notes : laidOver(notes, { meta: { id } });
}

function takesAll({ schema, converts }: Scoped, dialect: Dialect): boolean {
  const keywords = dialect.obeyed(schema);
  const isPlain = !converts && !dialect.guestOf(schema) && !dialect.refinementsOf(schema).length;
  return isPlain && keywords !== undefined && Object.keys(keywords).length === 0;
}

/** Whether the references below it would mean something else in a part that is asked on its own. */
function bindsItsParts({ schema, references }: Scoped): boolean {
  const isResource = ["$defs", "definitions", "$dynamicAnchor", "$recursiveAnchor"].some(
    (key) => key in schema,
  );
  return !references.exact && isResource && schema.$ref === undefined;
}

/** The tree of one scoped schema, less its own codec. */
class Reader {
  readonly #scoped: Scoped;
  readonly #route: Route;
  readonly #dialect: Dialect;
  readonly #passes: Passes;
  /** The keywords that nothing has taken yet. */
  readonly #left: Schema;
  /** Why TypeBox may answer otherwise than the structure says. */
  #unproved: string | undefined;

  constructor(scoped: Scoped, route: Route, dialect: Dialect, keywords: Schema) {
    this.#scoped = scoped;
    this.#route = route;
    this.#dialect = dialect;
    this.#passes = asker(dialect, scoped.Value);
    this.#left = keywords;
    if (!scoped.references.exact) this.#unproved = "a reference that depends on its place";
  }

  read(): Tree<Part> {
    const structure = this.#structure();
    if (structure.kind === "opaque") return structure;
    const checks = [...(structure.checks ?? []), ...this.#checks(structure.kind)];
    const worded = this.#dialect.isWorded(this.#scoped.schema) || undefined;
    return { ...structure, checks, worded, unproved: this.#unproved ?? structure.unproved };
  }

  /** Takes a keyword, if its value is well formed. */
  #take<Value>(name: string, fits: (value: unknown) => value is Value): Value | undefined {
    const value = this.#left[name];
    if (!fits(value)) return undefined;
    delete this.#left[name];
    return value;
  }

  #settle(part: Scoped, keyword: string): Schema {
    if (!part.converts) return part.handle;
    const { schema } = this.#scoped;
    // TypeBox checks a guest by its `validate`, which the guest's own `check` is not.
    if (this.#route === "check")
      return (this.#dialect.guestOf(part.schema) ? bare(part, this.#dialect) : part).handle;
    if (!this.#dialect.decodesUnder(schema, keyword, part.schema)) {
      this.#unproved ??= `codecs under ${keyword}`;
    }
    return part.handle;
  }

  #part(source: Source, keyword: string): Schema {
    return this.#settle(this.#scoped.part(source), keyword);
  }

  #rest(keyword: string): Rest<Part> {
    const others = this.#take(keyword, isSource) ?? true;
    if (typeof others === "boolean") return others ? "keep" : "forbid";
    return this.#part(others, keyword);
  }

  #structure(): Tree<Part> {
    const left = this.#left;
    const nested = nestedType(this.#scoped.schema, this.#dialect);
    if (nested) {
      const isDecoded = this.#route === "validate" && this.#dialect.decoderOf(this.#scoped.schema);
      if (nested.hasCoercion && !isDecoded) this.#unproved ??= "a conversion that is not run";
      return { kind: "wrapper", inner: nested };
    }
    if ("$ref" in left) return this.#reference();
    const literal = this.#literal();
    if (literal) return literal;
    const isCompound = left.type === undefined || this.#repeatsType();
    return (isCompound ? this.#compound() : undefined) ?? this.#typed();
  }

  #reference(): Tree<Part> {
    delete this.#left.$ref;
    const target = this.#scoped.target();
    if (!target) return { kind: "opaque" };
    return { kind: "wrapper", inner: this.#settle(target, "$ref") };
  }

  #literal(): Tree<Part> | undefined {
    const left = this.#left;
    const keyword = "const" in left ? "const" : "enum";
    const listed = keyword === "const" ? [left.const] : left.enum;
    // Objects are compared by content.
    if (!Array.isArray(listed) || listed.some((value) => Object(value) === value)) return undefined;
    const { type } = left;
    delete left[keyword];
    delete left.type;
    const fits = (value: unknown): boolean =>
      !Number.isNaN(value) && (type === undefined || this.#passes("Unsafe", { type }, value));
    return { kind: "literal", values: [...new Set(listed)].filter(fits) };
  }

  /** Authors give a union the `type` that all its members have, for tools that look no further. */
  #repeatsType(): boolean {
    const { type, anyOf, oneOf, allOf, ...others } = this.#left;
    const members = anyOf ?? oneOf ?? allOf;
    if (!isList(members) || members.length === 0 || Object.keys(others).length > 0) return false;
    if (!members.every((member) => isObject(member) && member.type === type)) return false;
    return delete this.#left.type;
  }

  #compound(): Tree<Part> | undefined {
    const { oneOf, not } = this.#left;
    const anyOf = this.#take("anyOf", isList);
    if (anyOf) return this.#union(anyOf, "anyOf");
    // It stays, as the check that no second member passes.
    if (isList(oneOf)) return this.#union(oneOf, "oneOf");
    const allOf = this.#take("allOf", isList);
    if (allOf) {
      return { kind: "intersection", members: allOf.map((own) => this.#part(own, "allOf")) };
    }
    if (!isObject(not) || Reflect.ownKeys(not).length > 0) return undefined;
    delete this.#left.not;
    return { kind: "never" };
  }

  #union(sources: Source[], keyword: string): Tree<Part> {
    const { Value, converts } = this.#scoped;
    const members = sources.map((source) => this.#part(source, keyword));
    const mayNest = ({ type }: Schema): boolean =>
      !/^(string|number|integer|boolean|null)$/.test(`${type}`);
    if (probeOf(this.#dialect, Value).remembers && members.filter(mayNest).length > 1) {
      this.#unproved ??= "a union of a fork";
    }
    if (converts && this.#route === "validate" && this.#dialect.reorders(sources as Schema[])) {
      this.#unproved ??= "a union that is sorted before it is decoded";
    }
    return { kind: "union", members };
  }

  #typed(): Tree<Part> {
    const { type } = this.#left;
    delete this.#left.type;
    switch (type) {
      case undefined:
        return { kind: Object.keys(this.#left).length === 0 ? "any" : "opaque" };
      case "string":
      case "boolean":
      case "bigint":
      case "symbol":
        return { kind: type };
      case "integer":
        return { kind: "number", finite: true, checks: [{ kind: "integer" }] };
      case "number":
        return { kind: "number", finite: !this.#passes("Number", { type }, Number.NaN) };
      case "null":
        return { kind: "literal", values: [null] };
      case "undefined":
        return { kind: "literal", values: [undefined] };
      case "void": {
        const values = [undefined, null].filter((own) => this.#passes("Void", { type }, own));
        return { kind: "literal", values };
      }
      case "array":
        return this.#array();
      case "object":
        return this.#object();
    }
    if (Array.isArray(type)) return this.#types(type);
    // 0.34's `RegExp` is no kind of text: it tries its pattern on any value.
    const own = [Date, Uint8Array, Promise].find(({ name }) => name === type);
    return own ? { kind: "instance", class: own } : { kind: "opaque" };
  }

  #types(types: unknown[]): Tree<Part> {
    const keywords = { ...this.#left };
    if ("unevaluatedProperties" in keywords) return { kind: "opaque" };
    for (const name of Object.keys(keywords)) delete this.#left[name];
    return {
      kind: "union",
      members: types.map((type) => this.#part({ ...keywords, type }, "type")),
    };
  }

  #array(): Tree<Part> {
    const [head, tail] =
      "prefixItems" in this.#left ? ["prefixItems", "items"] : ["items", "additionalItems"];
    const listed = this.#take(head, isList);
    if (!listed) {
      const item = this.#take("items", isSource) ?? this.#dialect.ofKind("Unknown", {});
      return { kind: "array", item: this.#part(item, "items") };
    }
    const { minItems = 0 } = this.#left;
    const required = Math.min(Number.isInteger(minItems) ? Number(minItems) : 0, listed.length);
    if (minItems === required) delete this.#left.minItems;
    const items = listed.map((item) => this.#part(item, head));
    return { kind: "tuple", items, required: Math.max(required, 0), rest: this.#rest(tail) };
  }

  #object(): Tree<Part> {
    if (this.#passes("Object", { type: "object", properties: {} }, [])) {
      this.#unproved ??= "an object that may be an array";
    }
    const { patternProperties, required = [] } = this.#left;
    const isRecord = isTable(patternProperties) && Object.keys(patternProperties).length === 1;
    if (isRecord && !("properties" in this.#left)) return this.#record(patternProperties);

    const properties = this.#take("properties", isTable) ?? {};
    const needed = new Set(Array.isArray(required) ? required : []);
    const isListed = (key: string): boolean => Object.hasOwn(properties, key);
    if (Array.isArray(required) && required.every(isListed)) delete this.#left.required;
    const inherited = Object.keys(properties).find(
      (key) => key in Object.prototype && !this.#dialect.ownKeys.includes(key),
    );
    if (inherited) this.#unproved ??= `the key ${inherited}, which every object inherits`;
    const fields = Object.entries(properties).map(([key, source]) => ({
      key,
      type: this.#part(source, "properties"),
      absent: needed.has(key) ? this.#absence(source) : "skipped",
    }));
    // The patterns excuse keys from `additionalProperties`.
    const rest = patternProperties ? "keep" : this.#rest("additionalProperties");
    const isCounted = rest === "forbid" && needed.size === fields.length;
    if (isCounted && fields.some(({ absent }) => absent !== "refused")) {
      // Another key may stand in for the absent one.
      const isShown = this.#route === "validate";
      return { kind: "object", fields, rest: isShown ? "keep" : rest, unproved: COUNTED_KEYS };
    }
    const isOpen = this.#scoped.schema.additionalProperties === true;
    return { kind: "object", fields, rest, ...(isOpen && { open: true }) };
  }

  /** 0.34 lets a required key be absent if its schema takes `undefined` and does not say so. */
  #absence(property: Source): Slot["absent"] {
    if (typeof property === "boolean" || this.#dialect.demandsKey(property)) return "refused";
    const part = this.#scoped.part(property);
    if (!this.#mayTakeUndefined(part, 0)) return "refused";
    if (this.#route === "check") return "asked";
    try {
      // No codec runs for an absent key.
      const passes = withAnswers(undefined, () => this.#dialect.check(part, undefined));
      return passes ? "skipped" : "refused";
    } catch {
      return "refused";
    }
  }

  #mayTakeUndefined(scoped: Scoped, depth: number): boolean {
    const keywords = this.#dialect.obeyed(scoped.schema);
    if (!keywords || depth > 8) return true;
    const may = (source: Schema): boolean => this.#mayTakeUndefined(scoped.part(source), depth + 1);
    const { type, anyOf, allOf, $ref } = keywords;
    if (type) return /^(undefined|void|RegExp)$/.test(`${type}`);
    if (anyOf || allOf) return anyOf ? anyOf.some(may) : (allOf ?? []).every(may);
    const target = $ref === undefined ? undefined : scoped.target();
    if (target) return this.#mayTakeUndefined(target, depth + 1);
    return !("const" in keywords) || keywords.const === undefined;
  }

  #record(table: Record<string, Source>): Tree<Part> {
    const [[pattern, source]] = Object.entries(table) as [[string, Source]];
    delete this.#left.patternProperties;
    const dialect = this.#dialect;
    const value = this.#part(source, "patternProperties");
    const rest = this.#rest("additionalProperties");
    const isFree = rest === "keep" && takesAll(this.#scoped.part(source), dialect);
    const key = this.#scoped.part(
      dialect.ofKind("String", { type: "string", ...(!isFree && { pattern }) }),
    ).handle;
    if (isFree || rest === "forbid") return { kind: "record", key, value };
    if (rest !== "keep") this.#unproved ??= "a record with a schema for other keys";
    return { kind: "record", key, value, others: "keep", unproved: SKIPPED_KEYS };
  }

  #checks(kind: Tree["kind"]): Check[] {
    const scoped = this.#scoped;
    const dialect = this.#dialect;
    const left = this.#left;
    const probe = probeOf(dialect, scoped.Value);
    const testOf: Isolate = (keywords) => {
      const { format } = keywords;
      if (kind === "string" && typeof format === "string" && scoped.Value === dialect.Value) {
        return (value) => typeof value === "string" && Boolean(dialect.hasFormat(format, value));
      }
      const part = once(() => scoped.part(dialect.isolate(scoped.schema, keywords)));
      return (value) => withAnswers(undefined, () => dialect.check(part(), value));
    };
    // Beside an `anyOf`, a `oneOf` is not about the members of the union.
    const context = { typebox: Number(dialect.goesByKeyword), anyOf: scoped.schema.anyOf };
    const isolate: Isolate = (keywords) =>
      Object.assign(testOf(keywords), { given: { ...context, ...keywords } });
    const checks: Check[] = [];
    /** TypeBox asks before it decodes, and a check is asked after. */
    const addOpaque = (label: string, test: (value: unknown) => boolean): void => {
      if (scoped.converts && this.#route === "validate") this.#unproved ??= label;
      else checks.push({ kind: "opaque", label, test });
    };

    // A format is a user's code, which 0.34 runs last and TypeBox 1 before the pattern.
    const rank = (name: string): number =>
      ["format", dialect.goesByKeyword && "pattern"].indexOf(name);
    for (const [name, value] of Object.entries(left).sort(([a], [b]) => rank(a) - rank(b))) {
      if (CONSULTED.test(name) || (name === "uniqueItems" && value === false)) continue;
      const plain = isTyped(kind) && checkOf(name, value, probe, isolate);
      if (plain) checks.push(plain);
      else if (INSEPARABLE.test(name)) this.#unproved ??= keywordLabel(name);
      else {
        const names = [name, ...(SEPARABLE[name] ?? []).filter((own) => own in left)];
        const keywords = Object.fromEntries(names.map((own) => [own, left[own]]));
        addOpaque(keywordLabel(name), isolate(keywords));
      }
    }
    for (const refinement of dialect.refinementsOf(scoped.schema)) {
      addOpaque(REFINEMENT, (value) => Boolean(refinement.check(value)));
    }
    return checks;
  }
}

/** An object's name needs only its keys. Its fields may hold a guest that is not yet defined. */
function deferred(
  tree: () => Tree<Part> & { kind: "object" },
  keys: string[],
  notes: Notes,
): Tree<Part> {
  const members = ["fields", "rest", "open", "checks", "worded", "unproved"] as const;
  const getters = members.map((name) => [name, { get: () => tree()[name], enumerable: true }]);
  const known: unknown = { kind: "object", keys, notes };
  return Object.defineProperties(known, Object.fromEntries(getters)) as Tree<Part>;
}

export function read(scoped: Scoped, route: Route, dialect: Dialect): Tree<Part> {
  const notes = notesOf(scoped.schema);
  const decoder = route === "validate" && dialect.decoderOf(scoped.schema);
  if (decoder && !guestDecoders.has(decoder)) {
    const via = oneWayDecoders.has(decoder) ? "transform" : "codec";
    return { kind: "conversion", via, input: bare(scoped, dialect).handle, notes };
  }
  const keywords = dialect.obeyed(scoped.schema);
  if (!keywords || bindsItsParts(scoped)) return { kind: "opaque", notes };
  const tree = once(() => new Reader(scoped, route, dialect, keywords).read());
  const { type, properties, ...others } = keywords;
  const isStruct = type === "object" && isTable(properties) && !dialect.guestOf(scoped.schema);
  return isStruct && !["$ref", "const", "enum"].some((name) => name in others)
    ? deferred(tree as () => Tree<Part> & { kind: "object" }, Object.keys(properties), notes)
    : { ...tree(), notes };
}

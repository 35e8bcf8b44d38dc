import type { TLocalizedValidationError, TValidationError } from "typebox/error";
import { Locale } from "typebox/system";
import { Check } from "typebox/value";
import { cached, isObject, type Keyed } from "../../../api/values.js";
import type { HostBranch, HostIssue } from "../../../core/host.js";
import { wrongChoice } from "../../../core/unions.js";
import type { Dialect } from "../dialect.js";
import { guestIssues } from "../issues.js";
import { escapeKey, parsePointer, type Schema, targetOf } from "../schema.js";
import type { Scoped } from "../scoped.js";
import { Unions } from "../unions.js";
import { issuesFrom, reportedIssues } from "./issues.js";
import { guestOf, moduleOf, refinementsOf } from "./schema.js";

// TypeBox 1 stops at eight errors, even in the middle of a union. So this follows the structure
// itself, and asks TypeBox about one level at a time, which keeps its verdicts and its wording.

type Issues = Generator<HostIssue<Schema>>;
type HostError = TLocalizedValidationError;
type CommonError = Pick<TValidationError, "keyword" | "params">;

/** A place in the value and in the schema. An issue's path starts at the nearest union. */
interface Place {
  readonly step?: readonly [outer: Place, key: PropertyKey] | undefined;
  readonly instancePath: string;
  readonly schemaPath: string;
}

function move(place: Place, keyword: string, key?: PropertyKey): Place {
  const schemaPath = `${place.schemaPath}/${keyword}`;
  if (key === undefined) return { ...place, schemaPath };
  const instancePath = `${place.instancePath}/${escapeKey(key)}`;
  return { step: [place, key], instancePath, schemaPath };
}

function pathOf(place: Place, ...rest: PropertyKey[]): PropertyKey[] {
  const path: PropertyKey[] = [];
  for (let { step } = place; step; step = step[0].step) path.push(step[1]);
  return [...path.reverse(), ...rest];
}

/** The stock message for an enum, which does not tell the choices. */
const NO_CHOICES = "must be equal to one of the allowed values";

const STRUCTURE =
  /^(\$\w+|~\w+|required|(pattern|additional|unevaluated)?properties|(prefix|additional|unevaluated)?items|(any|all|one)Of)$/i;

const outlines = /* @__PURE__ */ new WeakMap<Schema, Schema>();

/** The keywords that the walk leaves to TypeBox. */
function outlineOf(schema: Schema): Schema {
  return cached(outlines, schema, () =>
    Object.fromEntries(Object.entries(schema).filter(([key]) => !STRUCTURE.test(key))),
  );
}

const types = /* @__PURE__ */ new Map<string, Schema>();
const typeAlone = (type: string): Schema => cached(types, type, () => ({ type }));

const isEmpty = (issues: Iterable<unknown>): boolean =>
  issues[Symbol.iterator]().next().done === true;

/** The error that makes the others at its place needless. */
function wholeOf(errors: readonly HostError[]): HostError | undefined {
  const find = (name: string): HostError | undefined =>
    errors.find(({ keyword, schemaPath }) => keyword === name && schemaPath === "#");
  return find("const") ?? find("type");
}

/** The search for the issues of one value. */
class Search {
  readonly #scoped: Scoped;
  readonly #unions = new Unions();
  readonly #passes: Dialect["check"];

  constructor(scoped: Scoped, passes: Dialect["check"]) {
    this.#scoped = scoped;
    this.#passes = passes;
  }

  /** In recursion, a check of each part would read all below it at each level. */
  #isShallow(schema: Schema): boolean {
    const { refers, hasGuests } = this.#scoped.part(schema);
    return !refers && !hasGuests;
  }

  /** Most parts pass, and a check is quicker than a search. */
  #clears(schema: Schema, value: unknown): boolean {
    return this.#isShallow(schema) && this.#passes(this.#scoped.part(schema), value);
  }

  #check(schema: Schema, value: unknown): boolean {
    return moduleOf(this.#scoped).Check(this.#scoped.references.scope, schema, value);
  }

  #errors(schema: Schema, value: unknown): HostError[] {
    return moduleOf(this.#scoped).Errors(this.#scoped.references.scope, schema, value);
  }

  /** The locale is shown the true place. That of another copy is out of reach, and has spoken. */
  #message(error: HostError, place: Place): string {
    if (this.#scoped.Value.Check !== Check || place.schemaPath === "#") return error.message;
    return Locale.Get()({
      keyword: error.keyword,
      schemaPath: place.schemaPath + error.schemaPath.slice(1),
      instancePath: place.instancePath + error.instancePath,
      params: error.params,
    } as TValidationError);
  }

  /** What TypeBox says last about a small mistake of the same kind. */
  #wording(schema: Schema, value: unknown, place: Place): string {
    const error = this.#errors(schema, value).at(-1);
    return error ? this.#message(error, place) : "";
  }

  /** The same, but quicker where the locale is within reach. */
  #commonWording(error: CommonError, schema: Schema, value: unknown, place: Place): string {
    if (this.#scoped.Value.Check !== Check) return this.#wording(schema, value, place);
    const { instancePath, schemaPath } = place;
    const { keyword, params } = error;
    return Locale.Get()({ keyword, schemaPath, instancePath, params } as TValidationError);
  }

  *#object(schema: Schema, value: Keyed, place: Place): Issues {
    const { properties = {}, patternProperties = {}, additionalProperties } = schema;
    const required = new Set(schema.required);
    for (const key of new Set([...Object.keys(properties), ...required])) {
      if (
        !Object.hasOwn(value, key) &&
        !(key in value && this.#check({ required: [key] }, value))
      ) {
        if (!required.has(key)) continue;
        const error = { keyword: "required", params: { requiredProperties: [key] } } as CommonError;
        const message = this.#commonWording(error, { required: [key] }, Object.create(null), place);
        yield { path: pathOf(place, key), message, code: "missing" };
      } else if (Object.hasOwn(properties, key)) {
        const item = value[key];
        if (this.#clears(properties[key] as Schema, item)) continue;
        // A setting decides whether an optional key may hold `undefined`.
        const excused =
          item === undefined &&
          !required.has(key) &&
          this.#check({ properties: { key: false } } as never, { key: undefined });
        const inner = move(place, `properties/${escapeKey(key)}`, key);
        if (!excused) yield* this.issues(properties[key] as Schema, item, inner);
      }
    }
    const patterns = Object.entries(patternProperties).map(
      ([text, own]) =>
        [new RegExp(text, "u"), own, `patternProperties/${escapeKey(text)}`] as const,
    );
    if (patterns.length === 0 && additionalProperties === undefined) return;
    for (const key of Object.getOwnPropertyNames(value)) {
      const matches = patterns.filter(([pattern]) => pattern.test(key));
      for (const [, own, keyword] of matches) {
        if (!this.#clears(own, value[key]))
          yield* this.issues(own, value[key], move(place, keyword, key));
      }
      if (matches.length > 0 || Object.hasOwn(properties, key)) continue;
      yield* this.#otherKey("additionalProperties", schema, value, key, place);
    }
  }

  *#otherKey(keyword: string, schema: Schema, value: Keyed, key: string, place: Place): Issues {
    const others = schema[keyword];
    if (isObject(others)) yield* this.issues(others, value[key], move(place, keyword, key));
    else if (others === false) {
      const message = this.#wording({ [keyword]: false }, { [key]: 0 }, place);
      yield { path: pathOf(place, key), message, code: "unexpected" };
    }
  }

  *#array(schema: Schema, value: unknown[], place: Place): Issues {
    const { items, additionalItems } = schema;
    const prefixItems = (schema.prefixItems ?? []) as Schema[];
    const listed = Array.isArray(items) ? items : [];
    if (Array.isArray(items) && additionalItems === false && value.length > items.length) {
      const message = this.#wording({ maxItems: items.length }, value, place);
      return yield { path: pathOf(place), message };
    }
    for (const [keyword, list] of Object.entries({ prefixItems, items: listed })) {
      for (const [index, item] of list.slice(0, value.length).entries()) {
        yield* this.issues(item, value[index], move(place, `${keyword}/${index}`, index));
      }
    }
    const keyword = Array.isArray(items) ? "additionalItems" : "items";
    const rest = schema[keyword] as Schema | undefined;
    if (rest === undefined) return;
    const first = Array.isArray(items) ? items.length : prefixItems.length;
    for (let index = first; index < value.length; index++) {
      if (this.#clears(rest, value[index])) continue;
      // TypeBox skips holes, except in a tuple.
      if (index in value) yield* this.issues(rest, value[index], move(place, keyword, index));
    }
  }

  #branches(keyword: string, members: Schema[], value: unknown, at: Place): HostBranch<Schema>[] {
    return this.#unions.branches(this.#scoped, members, value, (member, index) =>
      this.issues(member, value, { ...move(at, `${keyword}/${index}`), step: undefined }),
    );
  }

  *#union(keyword: "anyOf" | "oneOf", members: Schema[], value: unknown, place: Place): Issues {
    const branches = this.#branches(keyword, members, value, place);
    const passes = (member: Schema, index: number): boolean =>
      this.#isShallow(member)
        ? this.#clears(member, value)
        : isEmpty(branches[index]?.issues ?? []);
    if (keyword === "anyOf") {
      if (members.some(passes)) return;
      const message = this.#commonWording({ keyword, params: {} }, { anyOf: [] }, 0, place);
      return yield { path: pathOf(place), message, branches };
    }
    const verdicts = members.map(passes);
    const passed = verdicts.filter(Boolean).length;
    if (passed === 1) return;
    const message = this.#wording({ [keyword]: passed > 0 ? verdicts : [] }, 0, place);
    yield { path: pathOf(place), message, branches: passed > 0 ? undefined : branches };
  }

  *#structure(schema: Schema, value: unknown, place: Place): Issues {
    const guest = guestOf(schema);
    if (guest) {
      if (!guest.accepts(value)) yield* guestIssues(guest, value, pathOf(place));
      return;
    }
    const outline = outlineOf(schema);
    if (!(this.#isShallow(outline) ? this.#clears(outline, value) : this.#check(outline, value))) {
      const { type } = outline;
      if (
        typeof type === "string" &&
        !("const" in outline) &&
        !this.#clears(typeAlone(type), value)
      ) {
        const error = { keyword: "type", params: { type } } as CommonError;
        return yield {
          path: pathOf(place),
          message: this.#commonWording(error, { type }, value, place),
        };
      }
      // `Errors` throws if `multipleOf` mixes a number and a bigint.
      const mixes = "multipleOf" in outline && typeof outline.multipleOf !== typeof value;
      const errors = this.#errors(mixes ? { ...outline, multipleOf: undefined } : outline, value);
      // A value of the wrong type, or a tuple of the wrong length, is one mistake.
      const whole = wholeOf(errors);
      if (errors.length === 0) yield { path: pathOf(place), message: "" };
      for (const error of whole ? [whole] : errors) {
        const message = this.#message(error, place);
        const lists =
          error.keyword === "enum" && error.instancePath === "" && message === NO_CHOICES;
        yield* issuesFrom(
          error,
          pathOf(place, ...parsePointer(error.instancePath)),
          lists ? wrongChoice(value, error.params.allowedValues) : message,
        );
      }
      if (whole || Array.isArray(schema.items)) return;
    }
    if (Array.isArray(value)) yield* this.#array(schema, value, place);
    else if (isObject(value)) yield* this.#object(schema, value, place);
    for (const [index, member] of (schema.allOf ?? []).entries()) {
      yield* this.issues(member, value, move(place, `allOf/${index}`));
    }
    for (const keyword of ["anyOf", "oneOf"] as const) {
      const members = schema[keyword];
      if (Array.isArray(members)) yield* this.#union(keyword, members, value, place);
    }
    if (schema.$ref === undefined) return;
    const target = targetOf(schema, this.#scoped.references.scope);
    const message = `refers to ${schema.$ref}, which is not among the references`;
    if (target) yield* this.issues(target, value, place);
    else yield { path: pathOf(place), message };
  }

  /** For a value that has passed: a schema that evaluates the same keys, and looks into none. */
  #skeleton(schema: Schema, value: unknown, place: Place): Schema {
    if (!isObject(schema) || guestOf(schema)) return schema;
    const { $id, $ref, "~refine": _, allOf = [], anyOf, oneOf, ...rest } = schema;
    const skeleton: Keyed = rest;
    for (const keyword of ["properties", "patternProperties"] as const) {
      const keys = Object.keys(schema[keyword] ?? {});
      skeleton[keyword] = Object.fromEntries(keys.map((key) => [key, true]));
    }
    for (const keyword of ["additionalProperties", "items"]) {
      if (isObject(schema[keyword]) && !Array.isArray(schema[keyword])) skeleton[keyword] = true;
    }
    const passing = Object.entries({ anyOf, oneOf }).flatMap(([keyword, members]) => {
      if (!Array.isArray(members)) return [];
      const branches = this.#branches(keyword, members, value, place);
      return members.filter((_, index) => isEmpty(branches[index]?.issues ?? []));
    });
    const target = targetOf(schema, this.#scoped.references.scope) ?? [];
    skeleton.allOf = [allOf, passing, target]
      .flat()
      .map((own) => this.#skeleton(own as Schema, value, place));
    return skeleton;
  }

  *#unevaluated(schema: Schema, value: Keyed, place: Place): Issues {
    const closed = ["unevaluatedProperties", "unevaluatedItems"].filter((own) => own in schema);
    if (closed.length === 0) return;
    const skeleton = this.#skeleton(schema, value, place);
    for (const keyword of closed) skeleton[keyword] = false;
    for (const error of this.#errors(skeleton, value)) {
      if (error.schemaPath !== "#") continue;
      if (error.keyword === "unevaluatedProperties") {
        for (const key of error.params.unevaluatedProperties) {
          yield* this.#otherKey(error.keyword, schema, value, String(key), place);
        }
      } else if (error.keyword === "unevaluatedItems") {
        const others = schema.unevaluatedItems as Schema | boolean;
        if (others === false) yield { path: pathOf(place), message: this.#message(error, place) };
        for (const index of others === false ? [] : error.params.unevaluatedItems) {
          yield* this.issues(others, value[index], move(place, error.keyword, index));
        }
      }
    }
  }

  *#refinements(schema: Schema, value: unknown, place: Place): Issues {
    const refinements = refinementsOf(schema);
    let failed = false;
    for (const [index, refinement] of refinements.entries()) {
      try {
        if (refinement.check(value)) continue;
      } catch (error) {
        // `Check` stops at the first refusal, so this one may rely on those before it.
        if (failed) return;
        throw error;
      }
      failed = true;
      const decided = refinements.map((own, at) => ({ ...own, check: () => at !== index }));
      yield { path: pathOf(place), message: this.#wording({ "~refine": decided }, value, place) };
    }
  }

  *issues(schema: Schema | boolean, value: unknown, place: Place): Issues {
    if (typeof schema === "boolean") {
      if (!schema) yield { path: pathOf(place), message: this.#wording(false as never, 0, place) };
      return;
    }
    let passed = true;
    for (const issue of this.#structure(schema, value, place)) {
      passed = false;
      yield issue;
    }
    for (const issue of passed && isObject(value) ? this.#unevaluated(schema, value, place) : []) {
      passed = false;
      yield issue;
    }
    // As in TypeBox, a refinement sees only values that pass all else.
    if (passed && "~refine" in schema) yield* this.#refinements(schema, value, place);
  }
}

export function* issuesOf(scoped: Scoped, value: unknown, passes: Dialect["check"]): Issues {
  let found = false;
  if (scoped.references.exact) {
    const root = { instancePath: "", schemaPath: "#" };
    for (const issue of new Search(scoped, passes).issues(scoped.schema, value, root)) {
      found = true;
      yield issue;
    }
  }
  // What the walk can't follow, TypeBox reports in its own way.
  if (!found) yield* reportedIssues(scoped, value);
}

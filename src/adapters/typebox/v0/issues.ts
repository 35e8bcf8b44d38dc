import type { TSchema } from "@sinclair/typebox";
import type * as errors from "@sinclair/typebox/errors";
import type { Check } from "@sinclair/typebox/value";
import { isObject } from "../../../api/values.js";
import type { HostIssue } from "../../../engine/host.js";
import { guestIssues, parsePointer, type Schema, valueAt } from "../schema.js";
import type { Site } from "../sites.js";
import { Unions } from "../unions.js";
import { guestOf, guestSchema, KIND, kindOf, referencesOf } from "./schema.js";

type Issues = Generator<HostIssue<Schema>>;
type ValueError = errors.ValueError;

/** What is needed of the copy of TypeBox that this package resolves. */
export interface Copy
  extends Pick<typeof errors, "ValueErrorType" | "GetErrorFunction" | "DefaultErrorFunction"> {
  Value: { Check: typeof Check; Errors: typeof errors.Errors };
}

/**
 * `Errors` checks all that is below each union, so following nested unions takes the depth times
 * the size. Past this many, each reference is replaced by a stand-in that remembers its verdicts.
 */
const PLAIN_UNIONS = 3;
export const STAND_IN_KIND = "TypeProtocolReference";

export interface StandIn extends Schema {
  target: TSchema;
  accepts(value: unknown): boolean;
}

function standIns(site: Site, { Check }: Copy["Value"]): TSchema[] {
  const all = referencesOf(site).map((target): StandIn => {
    const verdicts = new Map<unknown, boolean>();
    const accepts = (value: unknown): boolean => {
      const verdict = verdicts.get(value) ?? Check(target, all.slice(), value);
      if (isObject(value)) verdicts.set(value, verdict);
      return verdict;
    };
    return { [KIND]: STAND_IN_KIND, $id: target.$id as string, target, accepts };
  }) as Schema[] as TSchema[];
  return all;
}

/** Whether the error function has words for this very union, intersection or guest. */
export function isAuthored(
  message: string,
  error: errors.ErrorFunctionParameter,
  word: errors.ErrorFunction,
): boolean {
  const guest = guestOf(error.schema);
  const kind = kindOf(error.schema);
  const bare = guest
    ? guestSchema(guest)
    : { [KIND]: kind, [kind === "Union" ? "anyOf" : "allOf"]: [] };
  try {
    return message !== word({ ...error, schema: bare as TSchema, errors: [] });
  } catch {
    // It needs the members, so it tells of them.
    return true;
  }
}

/** Where a list of errors comes from. */
interface Origin {
  /** The value that the issues' paths start at. */
  root: unknown;
  /** How much of each error's pointer leads to `root`: inside unions, pointers are absolute. */
  skip: number;
  /** The pointer to the value that `Errors` was given. */
  base: string;
  unions: number;
}

/** The search for the issues of one value. */
class Search {
  readonly #site: Site;
  readonly #copy: Copy;
  readonly #Value: Copy["Value"];
  /** The `Value` of another copy shows neither its error function nor its registry. */
  readonly #isOwn: boolean;
  #unions: Unions | undefined;
  #standIns: TSchema[] | undefined;

  constructor(site: Site, copy: Copy) {
    this.#site = site;
    this.#copy = copy;
    this.#Value = site.Value as Copy["Value"];
    this.#isOwn = site.Value === copy.Value;
  }

  #below(schema: TSchema, root: unknown, base: string): Issues {
    this.#standIns ??= standIns(this.#site, this.#Value);
    const origin = { root, skip: 0, base, unions: Number.NEGATIVE_INFINITY };
    return this.translate(this.#Value.Errors(schema, this.#standIns.slice(), root), origin);
  }

  #pathOf({ type, path, value }: ValueError, skip: number): string[] {
    if (type !== this.#copy.ValueErrorType.IntersectUnevaluatedProperties) {
      return parsePointer(path.slice(skip));
    }
    // Here alone, TypeBox does not escape the key.
    const keys = Object.getOwnPropertyNames(value).filter((key) => path.endsWith(`/${key}`));
    const key = keys.reduce((a, b) => (a.length > b.length ? a : b), "");
    return [...parsePointer(path.slice(skip, -key.length - 1)), key];
  }

  #branches(error: ValueError, { base, unions }: Origin): HostIssue<Schema>["branches"] {
    const { schema, path, value } = error;
    const restarts = unions >= PLAIN_UNIONS && this.#isOwn && this.#site.references.exact;
    const origin = { root: value, skip: path.length, base, unions: unions + 1 };
    this.#unions ??= new Unions();
    return this.#unions.branches(this.#site, schema.anyOf, value, (member, index) =>
      restarts
        ? this.#below(member as TSchema, value, base + path)
        : this.translate(error.errors[index] ?? [], origin),
    );
  }

  *translate(reported: Iterable<ValueError>, origin: Origin): Issues {
    const { ValueErrorType: Kinds, DefaultErrorFunction, GetErrorFunction } = this.#copy;
    const word = this.#isOwn ? GetErrorFunction() : DefaultErrorFunction;
    const { root, skip, base } = origin;
    for (const error of reported) {
      const { type, schema, value } = error;
      const path = this.#pathOf(error, skip);
      const pointer = base + error.path;
      if (type === Kinds.Kind && kindOf(schema) === STAND_IN_KIND) {
        for (const issue of this.#below(schema.target, value, pointer)) {
          yield { ...issue, path: [...path, ...(issue.path ?? [])] };
        }
        continue;
      }
      const shown = { errorType: type, path: pointer, schema, value, errors: error.errors };
      if (type === Kinds.Union && isAuthored(error.message, { ...shown, path: error.path }, word)) {
        // Not worded again, as the error function may have used up the members' errors.
        yield { path, message: error.message };
        continue;
      }
      const message = base ? word(shown) : error.message;
      const guest = type === Kinds.Kind && guestOf(schema);
      if (guest) {
        const isGuests = message === guest.describe(guest.parse(value));
        if (!isGuests && isAuthored(message, shown, word)) yield { path, message };
        else yield* guestIssues(guest, value, path);
      } else if (type === Kinds.Union) {
        yield { path, message, branches: this.#branches(error, origin) };
      } else if (type === Kinds.Intersect) {
        // By default it only repeats that a member has failed.
        if (isAuthored(message, shown, word)) yield { path, message };
      } else if (type === Kinds.ObjectRequiredProperty) {
        // TypeBox also says this of an inherited key, which its check accepts.
        if (valueAt(root, path) === undefined) yield { path, message };
      } else if (type === Kinds.StringFormatUnknown && message === DefaultErrorFunction(shown)) {
        const remedy = "register it, or give fromTypeBox the copy of TypeBox that has it";
        yield { path, message: `${message}: ${remedy}, as { using: Value }` };
      } else {
        const forbidden =
          type === Kinds.ObjectAdditionalProperties ||
          type === Kinds.IntersectUnevaluatedProperties;
        yield { path, message, code: forbidden ? "unexpected" : "invalid" };
      }
    }
  }
}

export function issuesOf(site: Site, root: unknown, copy: Copy): Issues {
  const { Errors } = site.Value as Copy["Value"];
  const reported = Errors(site.schema as TSchema, referencesOf(site), root);
  return new Search(site, copy).translate(reported, { root, skip: 0, base: "", unions: 0 });
}

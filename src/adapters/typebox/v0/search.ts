import type { TSchema } from "@sinclair/typebox";
import type * as errors from "@sinclair/typebox/errors";
import { isObject } from "../../../api/values.js";
import type { HostIssue } from "../../../core/host.js";
import type { Schema } from "../schema.js";
import type { Scoped } from "../scoped.js";
import { Unions } from "../unions.js";
import { type Copy, isAuthored, issuesFrom, pathOf, reportedBy, wordingOf } from "./issues.js";
import { KIND, kindOf, referencesOf } from "./schema.js";

type Issues = Generator<HostIssue<Schema>>;
type ValueError = errors.ValueError;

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

function standIns(scoped: Scoped, { Check }: Copy["Value"]): TSchema[] {
  const all = referencesOf(scoped).map((target): StandIn => {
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

/** Where in the whole value a list of errors starts. */
interface Position {
  /** The value that the issues' paths start at. */
  root: unknown;
  /** How much of each error's pointer leads to `root`: inside unions, pointers are absolute. */
  skip: number;
  /** The pointer to the value that `Errors` was given. */
  base: string;
  /** How many unions lie around it. Among stand-ins, they are no longer counted. */
  unions: number;
}

/** The search for the issues of one value. */
class Search {
  readonly #scoped: Scoped;
  readonly #copy: Copy;
  readonly #Value: Copy["Value"];
  /** The `Value` of another copy does not show its registry. */
  readonly #isOwn: boolean;
  #unions: Unions | undefined;
  #standIns: TSchema[] | undefined;

  constructor(scoped: Scoped, copy: Copy) {
    this.#scoped = scoped;
    this.#copy = copy;
    this.#Value = scoped.Value as Copy["Value"];
    this.#isOwn = scoped.Value === copy.Value;
  }

  #below(schema: TSchema, root: unknown, base: string): Issues {
    this.#standIns ??= standIns(this.#scoped, this.#Value);
    const position = { root, skip: 0, base, unions: Number.NEGATIVE_INFINITY };
    return this.translate(this.#Value.Errors(schema, this.#standIns.slice(), root), position);
  }

  #branches(error: ValueError, { base, unions }: Position): HostIssue<Schema>["branches"] {
    const { schema, path, value } = error;
    const restarts = unions >= PLAIN_UNIONS && this.#isOwn && this.#scoped.references.exact;
    const position = { root: value, skip: path.length, base, unions: unions + 1 };
    this.#unions ??= new Unions();
    return this.#unions.branches(this.#scoped, schema.anyOf, value, (member, index) =>
      restarts
        ? this.#below(member as TSchema, value, base + path)
        : this.translate(error.errors[index] ?? [], position),
    );
  }

  *translate(reported: Iterable<ValueError>, position: Position): Issues {
    const { ValueErrorType: Kinds } = this.#copy;
    const word = wordingOf(this.#scoped, this.#copy);
    const { root, skip, base } = position;
    for (const error of reported) {
      const { type, schema, value } = error;
      const path = pathOf(error, this.#copy, skip);
      if (type === Kinds.Kind && kindOf(schema) === STAND_IN_KIND) {
        for (const issue of this.#below(schema.target, value, base + error.path)) {
          yield { ...issue, path: [...path, ...(issue.path ?? [])] };
        }
        continue;
      }
      const shown = { errorType: type, path: error.path, schema, value, errors: error.errors };
      if (type === Kinds.Union && isAuthored(error.message, shown, word)) {
        // Not worded again, as the error function may have used up the members' errors.
        yield { path, message: error.message };
        continue;
      }
      shown.path = base + error.path;
      const placed = base ? { ...error, path: shown.path, message: word(shown) } : error;
      if (type !== Kinds.Union) yield* issuesFrom(placed, path, root, this.#scoped, this.#copy);
      else yield { path, message: placed.message, branches: this.#branches(error, position) };
    }
  }
}

export function issuesOf(scoped: Scoped, root: unknown, copy: Copy): Issues {
  const reported = reportedBy(scoped, root);
  return new Search(scoped, copy).translate(reported, { root, skip: 0, base: "", unions: 0 });
}

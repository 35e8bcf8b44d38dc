import type { Code } from "../api/code.js";
import { demandConstraint } from "../api/constraint.js";
import type { Constraint } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { isReference } from "../api/values.js";
import { compile } from "../compiler/compile.js";
import { provedTagsOf } from "../shapes/tags.js";
import { nodeOf } from "./lift.js";
import type { TypeNode } from "./node.js";

/** A member of a list, with its position. */
type Candidate = readonly [index: number, node: TypeNode];

/** Which members of a list are worth trying, going by one key. Every route asks the same ones. */
export class Shortlist {
  readonly #key: string | undefined;
  readonly #byTag = new Map<unknown, Candidate[]>();
  readonly #untagged: Candidate[] = [];

  constructor(members: readonly TypeNode[], route: Route = "check") {
    // NaN equals nothing in a `switch`, so such a tag is of no use.
    const tags = members.map(
      ({ type }) =>
        new Map(provedTagsOf(type, route).filter(([, values]) => !values.includes(Number.NaN))),
    );
    const key = mostTellingKey(tags);
    this.#key = key;
    for (const candidate of members.entries()) {
      const values = key === undefined ? undefined : tags[candidate[0]]?.get(key);
      if (!values) {
        for (const list of this.lists()) list.push(candidate);
        continue;
      }
      for (const value of new Set(values)) {
        this.#byTag.set(value, [...(this.#byTag.get(value) ?? this.#untagged), candidate]);
      }
    }
  }

  lists(): Candidate[][] {
    return [this.#untagged, ...this.#byTag.values()];
  }

  for(value: unknown): readonly Candidate[] {
    const tagged = this.#key !== undefined && isReference(value);
    return (tagged && this.#byTag.get(value[this.#key])) || this.#untagged;
  }

  /** Statements that run `passed(index)` for the first member that passes, and else fall through. */
  inline(value: string, code: Code, passed: (index: number) => string): string {
    // An untagged member is tried under every tag, but is written only once.
    const repeated = new Set(this.#key === undefined ? [] : this.#untagged);
    const passes = (candidate: Candidate): string => {
      const { type } = candidate[1];
      if (!repeated.has(candidate)) return code.check(type, value);
      return `${code.define(candidate, (input) => `return ${code.check(type, input)}`)}(${value})`;
    };
    const attempt = (list: readonly Candidate[]): string =>
      list.map((candidate) => `if(${passes(candidate)})${passed(candidate[0])};`).join("");
    if (this.#key === undefined) return attempt(this.#untagged);
    const cases = Array.from(
      this.#byTag,
      ([tag, list]) => `case ${code.literal(tag)}:${attempt(list)}break;`,
    );
    const hasKeys = `typeof ${value}==="object"&&${value}!==null||typeof ${value}==="function"`;
    const tag = `${hasKeys}?${value}[${code.literal(this.#key)}]:${code.bind(cases)}`;
    return `switch(${tag}){${cases.join("")}default:${attempt(this.#untagged)}}`;
  }
}

/** The key that tells the most members apart, if any tells two. */
function mostTellingKey(tags: readonly Map<string, readonly unknown[]>[]): string | undefined {
  let best: string | undefined;
  let bestCount = 1;
  for (const key of new Set(tags.flatMap((own) => [...own.keys()]))) {
    const count = new Set(tags.flatMap((own) => own.get(key)?.slice(0, 1) ?? [])).size;
    if (count > bestCount) [best, bestCount] = [key, count];
  }
  return best;
}

/**
 * Compiles a choice: a function that passes a value to the action of the first constraint that
 * accepts it, or else to `otherwise`. Tagged objects are told apart by one `switch`.
 *
 * @example
 * const label = compileChoice([[Int, () => "int"], [Str, () => "text"]], () => "other");
 */
export function compileChoice<Output>(
  cases: readonly (readonly [Constraint, (value: never) => Output])[],
  otherwise: (value: unknown) => Output,
): (value: unknown) => Output {
  const shortlist = new Shortlist(
    cases.map(([constraint]) => {
      demandConstraint(constraint, "compileChoice: a case");
      return nodeOf(constraint);
    }),
  );
  const actions = cases.map(([, action]) => action as typeof otherwise);
  const compiled = compile<typeof otherwise>((code) => {
    const tries = shortlist.inline("v", code, (index) => `return ${code.bind(actions[index])}(v)`);
    return `(v)=>{${tries}return ${code.bind(otherwise)}(v)}`;
  });
  return (
    compiled ??
    ((value) => {
      const [index = -1] = shortlist.for(value).find(([, { type }]) => type.check(value)) ?? [];
      return (actions[index] ?? otherwise)(value);
    })
  );
}

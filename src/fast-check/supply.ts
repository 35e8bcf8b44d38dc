// Each part first gets one simplest value. That proves that it has any, ends recursion, and stands
// in when chance fails. All else is fast-check's generators, filtered by the part itself.
import * as fc from "fast-check";
import { cached } from "../api/values.js";
import { branchValues, breadthOf, leastOf, NONE, needsOf } from "./branches.js";
import { lengthsOf } from "./checks.js";
import { edgesOf, leafValues, poolFor } from "./leaves.js";
import { isLeaf, type Part } from "./parts.js";
import {
  arbitraryOf,
  type Draw,
  drawPassing,
  fixed,
  pick,
  randomOf,
  smallest,
  type Test,
  type Values,
} from "./random.js";
import { shrinking, thoroughly } from "./shrink.js";
import { copy, describePath, isJson, type Key, NOTHING, piecesOf } from "./values.js";
import { outcomeOf, takes } from "./verdicts.js";

/** Draws from one generator, before it counts as barren. */
const TRIALS = 500;
/** Further draws for one place in a value, and for all places together. */
const [RETRIES, ALL_RETRIES] = [100, 1000];
/** About how many containers one level of a value may hold, and what each level leaves of that. */
const [ROOM, DECAY] = [20, 0.85];
/** Limits for the simplest value, which a `lazy` that makes new types could otherwise pass. */
const [DEEPEST, LARGEST, MOST_PARTS] = [200, 200_000, 50_000];

const REASONS = {
  never: "nothing satisfies it",
  endless: "every value of it would have to hold another",
  large: "its smallest value is too large to make",
  refused: "it refused all that was tried. If it has values, give it examples with annotate",
};

interface Found {
  value: unknown;
  size: number;
}

interface Lack {
  path: readonly Key[];
  part: Part;
  reason: keyof typeof REASONS;
}

/** The cause may be one that no example cures, such as a format that the host does not know. */
function sampleAnswerOf({ types, outline }: Part): string {
  const [sample] = [...edgesOf(outline), ...poolFor(outline)];
  const [issue] = types.flatMap((type) => outcomeOf(type, sample).issues ?? []);
  return issue ? `. One refusal: ${issue.message}` : "";
}

const unlessBlank = (value: unknown): unknown => (value === "" ? "a" : value === 0 ? 1 : value);

interface Options {
  onlyJson: boolean;
  /** A value that shrinks ends at a bound, which the clock may move: the next date from now. */
  shrinks?: boolean;
  /** Where nothing else passes, their pieces are tried. */
  examples?: readonly unknown[];
}

/** The values of parts, for one call. */
export class Supply {
  readonly #onlyJson: boolean;
  readonly #shrinks: boolean;
  readonly #pieces: readonly unknown[];
  readonly #found = new Map<Part, Found | Lack>();
  /** The parts being searched, and whether each was met again meanwhile. */
  readonly #open = new Map<Part, boolean>();
  readonly #known = new Map<Part, unknown[]>();
  readonly #full = new Map<Part, Values>();
  readonly #lean = new Map<Part, Values>();
  #room = 0;
  #retries = 0;

  constructor({ onlyJson, shrinks = true, examples = [] }: Options) {
    this.#onlyJson = onlyJson;
    this.#shrinks = shrinks;
    this.#pieces = piecesOf(examples);
  }

  /** The simplest value that the part takes, or `NOTHING`. */
  readonly simplest = (part: Part): unknown => {
    const found = this.#find(part);
    return "value" in found ? found.value : NOTHING;
  };

  /** Whether no value was found, though the part may have some. */
  isBarren(part: Part): boolean {
    const found = this.#find(part);
    return "reason" in found && found.reason !== "never";
  }

  /** Whether so much has been searched that the next type might be taken for an endless one. */
  get isSpent(): boolean {
    return this.#found.size > MOST_PARTS / 2;
  }

  /** The way to the needed part that has no value. */
  pathToLack(part: Part): readonly Key[] {
    const found = this.#find(part);
    return "path" in found ? found.path : [];
  }

  /** Where and why the part has no value, if it has none. */
  complaint(part: Part): string | undefined {
    const lack = this.#find(part);
    if ("value" in lack) return undefined;
    const name = lack.part.types.map((type) => type.name).join(" & ");
    const place = `${describePath(lack.path)}${name && ` (${name})`}`;
    const answer = lack.reason === "refused" ? sampleAnswerOf(lack.part) : "";
    return `found no value for ${place}: ${REASONS[lack.reason]}${answer}`;
  }

  /** Whole values. */
  values(part: Part): Values {
    return arbitraryOf((random, bias) =>
      this.#afresh(() => thoroughly(this.#draw(part, random, bias), this.#test(part))),
    );
  }

  #test(part: Part): Test {
    return (value) => (!this.#onlyJson || isJson(value)) && takes(part, value);
  }

  #afresh<Result>(action: () => Result): Result {
    const before = [this.#room, this.#retries] as const;
    [this.#room, this.#retries] = [ROOM, ALL_RETRIES];
    try {
      return action();
    } finally {
      [this.#room, this.#retries] = before;
    }
  }

  #find(part: Part): Found | Lack {
    const known = this.#found.get(part);
    if (known) return known;
    if (this.#open.has(part)) {
      this.#open.set(part, true);
      return { path: [], part, reason: "endless" };
    }
    if (this.#open.size > DEEPEST || this.#found.size > MOST_PARTS) {
      return { path: [], part, reason: "large" };
    }
    const earlier = this.#found.size;
    this.#open.set(part, false);
    try {
      const found = this.#search(part);
      // What lacked a value meanwhile may only have lacked this one.
      if ("value" in found && this.#open.get(part)) {
        for (const [other, own] of [...this.#found].slice(earlier)) {
          if (!("value" in own)) this.#found.delete(other);
        }
      }
      this.#found.set(part, found);
      return found;
    } finally {
      this.#open.delete(part);
    }
  }

  #search(part: Part): Found | Lack {
    const { outline } = part;
    const size = this.#sizeOf(part);
    const test = this.#test(part);
    const isPossible = typeof size === "number";
    const { simplest } = this;
    function* candidates(): Generator<unknown> {
      if (isPossible) yield* isLeaf(part) ? edgesOf(outline) : leastOf(outline, simplest);
      yield* outline.examples;
      // What a refinement most often refuses is a blank.
      if (isPossible && outline.obscure)
        yield* leastOf(outline, (own) => unlessBlank(simplest(own)));
      yield* poolFor(outline);
    }
    for (const value of candidates())
      if (test(value)) return { value, size: isPossible ? size : 1 };

    const lack = isPossible ? this.#lackOfOptions(part) : size;
    if (isPossible && !lack) {
      const all = isLeaf(part) ? leafValues(outline) : [this.#generator(part, false)];
      for (const values of all) {
        const drawn = this.#trial(part, values);
        if (drawn) return { value: this.#shrinks ? smallest(drawn) : drawn.value, size };
      }
    }
    for (const value of this.#pieces) if (test(value)) return { value, size: 1 };
    if (outline.optional && test(undefined)) return { value: undefined, size: 1 };
    const { min, max } = lengthsOf(outline.checks);
    const isEmpty = outline.kind === "never" || min > max;
    return lack ?? { path: [], part, reason: isEmpty ? "never" : "refused" };
  }

  /** How many values the simplest one holds, or the first needed part that has none. */
  #sizeOf(part: Part): number | Lack {
    let size = 1;
    for (const { key, part: needed, count } of needsOf(part.outline)) {
      const found = this.#find(needed);
      if (!("value" in found)) return { ...found, path: [key, ...found.path] };
      size += count * found.size;
    }
    return size > LARGEST ? { path: [], part, reason: "large" } : size;
  }

  /** If no option has a value, the lack that is most exactly placed. */
  #lackOfOptions({ outline }: Part): Lack | undefined {
    if (outline.kind !== "choice") return undefined;
    const all = outline.options.map(({ part }) => this.#find(part));
    const lacks = all.filter((found) => "reason" in found);
    if (lacks.length < all.length) return undefined;
    return lacks.sort((a, b) => b.path.length - a.path.length)[0];
  }

  /** The first value that passes, by a chance of its own, so that no user's seed is disturbed. */
  #trial(part: Part, values: Values): Draw | undefined {
    return this.#afresh(() => {
      this.#room /= Math.max(1, breadthOf(part.outline));
      const again = (attempts: number): boolean => attempts < TRIALS;
      return drawPassing(values, this.#test(part), again, randomOf(0), 4);
    });
  }

  /** The values that are known to pass, the simplest first. */
  #knownValues(part: Part): unknown[] {
    return cached(this.#known, part, () => {
      const { outline } = part;
      const simplest = this.simplest(part);
      const test = this.#test(part);
      const examples = outline.examples.filter(test);
      const isTold = examples.length > 0 && outline.kind === "opaque";
      const others = isTold ? [] : [...edgesOf(outline, simplest), ...this.#pooled(part)];
      const absent = outline.optional ? [undefined] : [];
      return [...new Set([simplest, ...examples, ...[...others, ...absent].filter(test)])];
    });
  }

  /** A fallback takes the whole pool, but that is not what its author means by an input. */
  #pooled(part: Part): readonly unknown[] {
    const pool = poolFor(part.outline);
    return part.outline.kind === "choice" && pool.every((own) => takes(part, own)) ? [] : pool;
  }

  #generator(part: Part, lean: boolean): Values {
    return cached(lean ? this.#lean : this.#full, part, () => {
      const source = (own: Part): Values =>
        arbitraryOf((random, bias) => this.#draw(own, random, bias));
      if (!isLeaf(part)) return branchValues(part.outline, source, lean);
      const fertile = leafValues(part.outline).filter((values) => this.#trial(part, values));
      return fertile.length > 0 ? fc.oneof(...fertile) : NONE;
    });
  }

  #draw(part: Part, random: fc.Random, bias: number | undefined): Draw {
    const simplest = this.simplest(part);
    if (simplest === NOTHING) return { value: NOTHING, shrinks: () => [] };
    const known = this.#knownValues(part);
    const room = this.#room;
    const values = this.#generator(part, !isLeaf(part) && random.nextInt(0, 999) >= room * 1000);
    const odds = isLeaf(part) ? 4 : 10;
    const isDue = values === NONE || (known.length > 1 && random.nextInt(1, odds) === 1);

    this.#room = (room * DECAY) / Math.max(1, breadthOf(part.outline));
    const again = (attempts: number): boolean => attempts < RETRIES && this.#retries-- > 0;
    const drawn =
      (!isDue && drawPassing(values, this.#test(part), again, random, bias)) ||
      shrinking(copy(pick(known, random.nextInt(0, known.length - 1))), this.#test(part));
    this.#room = room;

    if (Object.is(drawn.value, simplest)) return fixed(simplest);
    return {
      value: drawn.value,
      *shrinks() {
        yield fixed(simplest);
        yield* drawn.shrinks();
      },
    };
  }
}

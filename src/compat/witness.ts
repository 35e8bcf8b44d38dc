// A fault is breaking only with a whole value, which `from` takes and `to` refuses.
import { cached } from "../api/values.js";
import { smallest } from "../fast-check/random.js";
import { shrinking } from "../fast-check/shrink.js";
import { Supply } from "../fast-check/supply.js";
import { guess, isPlain, NOTHING, withEntry } from "../fast-check/values.js";
import { ask, isDeclared, partsAt, takes } from "./judge.js";
import type { Fault, Goal, Need } from "./solver.js";
import {
  ANY,
  type Container,
  fieldsOf,
  holdsCode,
  isContainer,
  STRING,
  spell,
  type Term,
  types,
} from "./terms.js";
import { firstOf, simplestOf, valuesNear } from "./values.js";

/** A goal, where it is met in a value. */
export interface Place {
  readonly goal: Goal;
  readonly path: string;
  readonly isConverted?: boolean;
  /** The place that it was reached from, and by which need. */
  readonly outer?: Place;
  readonly need?: Need;
}

const isInside = ({ need }: Place): boolean => need?.step !== undefined && need.step !== "output";

/** The terms of `from` that one value meets on its way to a place, the innermost first. */
function levelOf(place: Place): Term[] {
  return [place.goal.from, ...(place.outer && !isInside(place) ? levelOf(place.outer) : [])];
}

/** The last word is the host's, whatever its shape has promised. */
function denies(term: Term, value: unknown, answer: boolean): boolean {
  const type = types.get(term);
  return type !== undefined && ask(type, value) === !answer;
}

/** The proof has left the code behind, but a value must pass that too. */
function narrowed(level: readonly Term[], within: Term): Term {
  const coded = level.filter((term) => term.kind === within.kind && holdsCode(term));
  return coded.length > 0 ? { kind: "intersection", members: [within, ...coded] } : within;
}

/** It keeps the values that it has found, so shared parts cost nothing more. */
export class Witnesses {
  readonly #supply = new Supply({ onlyJson: true });
  readonly #found = new Map<Fault | Goal, unknown[]>();
  readonly #wraps = new WeakMap<Place, (value: unknown) => unknown>();
  readonly #otherKeys: boolean;

  constructor(otherKeys: boolean) {
    this.#otherKeys = otherKeys;
  }

  /** A small whole value that shows a fault, or with none any fault at or below the place. Or `NOTHING`. */
  find(place: Place, fault?: Fault): unknown {
    const { from, to } = place.goal;
    const level = levelOf(place);
    const within = fault?.within ? narrowed(level, fault.within) : from;
    const shows = (value: unknown): boolean =>
      guess(
        () => takes(within, value) !== false && this.#breaks(level.at(-1) as Term, to, value),
      ) === true;
    const supply = this.#supply;
    function* showing(): Generator<unknown> {
      for (const value of valuesNear([within, ...level, to], fault ? 300 : 1500, supply))
        if (shows(value)) yield value;
    }
    const breaks = (value: unknown): boolean => this.#whole(place, value) !== NOTHING;
    return guess(() => {
      const known = this.#found.get(fault ?? place.goal);
      const tried: unknown[] = [];
      for (const value of known ?? firstOf(10, showing())) {
        tried.push(value);
        if (!breaks(value)) continue;
        // Shrinking the simplest value would only spoil its texts: `a:` is a URI.
        const isLeast = spell(value) === spell(simplestOf(within, supply));
        const draw = shrinking(value, (own) => shows(own) && breaks(own));
        return this.#whole(place, isLeast ? value : smallest(draw));
      }
      this.#found.set(fault ?? place.goal, tried);
      return NOTHING;
    });
  }

  hasValue(term: Term): boolean {
    return guess(() => simplestOf(term, this.#supply)) !== NOTHING;
  }

  #breaks(from: Term, to: Term, value: unknown): boolean {
    return (
      takes(to, value) === false &&
      takes(from, value) === true &&
      (this.#otherKeys || isDeclared([from], value))
    );
  }

  /** The whole value that has this one at a place, if that breaks. */
  #whole(place: Place, value: unknown): unknown {
    const { outer, goal } = place;
    if (value === NOTHING) return NOTHING;
    if (!outer) {
      const isShown = this.#breaks(goal.from, goal.to, value);
      return isShown && !denies(goal.from, value, true) && !denies(goal.to, value, false)
        ? value
        : NOTHING;
    }
    const wrap =
      isInside(place) && cached(this.#wraps, place, () => this.#wrapFor(place.need as Need, outer));
    return this.#whole(outer, wrap ? wrap(value) : value);
  }

  /** Puts a value into the simplest container that can hold it. */
  #wrapFor(need: Need, outer: Place): (value: unknown) => unknown {
    const { from, to } = outer.goal;
    const simplest = (term = ANY): unknown => simplestOf(term, this.#supply);
    // Code further out may know a value where the bare container would guess.
    const base = levelOf(outer)
      .toReversed()
      .map(simplest)
      .find((own) => own !== NOTHING && takes(from, own));
    if (!isContainer(from) || !isContainer(to)) return () => NOTHING;
    const { step } = need;
    if (Array.isArray(base)) {
      const index =
        typeof step === "object"
          ? Number(step.key)
          : Math.max(fieldsOf(from).size, fieldsOf(to).size);
      const before = Array.from({ length: Math.max(index, base.length) }, (_, at) =>
        at < base.length ? base[at] : simplest(partsAt(from, `${at}`)[0]),
      );
      return (value) => (before.includes(NOTHING) ? NOTHING : withEntry(before, index, value));
    }
    const item = step === "key" ? simplest(from.item) : undefined;
    const key =
      typeof step === "object" ? step.key : step === "key" ? "" : this.#keyFor(need, from, to);
    if (!isPlain(base) || item === NOTHING || key === undefined) return () => NOTHING;
    return (value) =>
      step === "key" ? withEntry(base, `${value}`, item) : withEntry(base, key, value);
  }

  /** A key that neither lists, and that leads to the two parts of a need. */
  #keyFor(need: Need, from: Container, to: Container): string | undefined {
    const leads = (term: Container, part: Term, key: string): boolean =>
      !fieldsOf(term).has(key) &&
      partsAt(term, key).includes(term.item as Term) === (part === term.item);
    const fits = (key: unknown): key is string =>
      typeof key === "string" && leads(from, need.from, key) && leads(to, need.to, key);
    if (fits("other")) return "other";
    return [...valuesNear([from.key ?? STRING, to.key ?? STRING], 100, this.#supply)].find(fits);
  }
}

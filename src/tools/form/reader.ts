import { cached, isObject } from "../../api/values.js";
import { describeValue, type Shape } from "../../index.js";
import type { Path } from "../paths.js";
import type { Judge } from "./judge.js";
import { isKeyed, type Outline, type Slot } from "./outline.js";
import { Item, Sent } from "./sent.js";

export const MAX_ISSUES = 100;

/** Text that can't be read without a guess. */
export interface Doubt {
  readonly path: Path;
  readonly expected: string;
  readonly got: string;
  /** The type's own message is as good, or is its author's. */
  readonly defers: boolean;
}

/** The value that a form means. What is in doubt stands in it as it was sent. */
interface Reading {
  readonly value: unknown;
  readonly doubts: readonly Doubt[];
}

/** How one member of a union reads it. */
interface Attempt extends Reading {
  readonly member: Outline;
}

/** How a union was read. */
interface Choice {
  readonly reading: Reading;
  readonly isGuess: boolean;
}

const sure = (value: unknown): Reading => ({ value, doubts: [] });

function collect(doubts: Doubt[], key: PropertyKey, part: Reading): unknown {
  for (const doubt of part.doubts) {
    if (doubts.length < MAX_ISSUES) doubts.push({ ...doubt, path: [key, ...doubt.path] });
  }
  return part.value;
}

function describe({ values, items, keys }: Sent): string {
  const count = values.length + (items?.length ?? 0);
  if (keys) return count > 0 ? "both a value and fields" : "fields under its name";
  return items || count > 1 ? `a list of ${count}` : describeValue(values[0]);
}

function takesBlank(outline: Outline): boolean {
  // In a union, text with a pattern is rather another way to write a value, as in `IntLike`.
  const isFree = ({ checks }: Shape): boolean =>
    checks.every((check) => check.kind !== "pattern" || "".search(check.value) === 0);
  return outline.admits((shape) =>
    shape.kind === "literal"
      ? shape.values.includes("")
      : shape.kind === "string" && (shape === outline.shape || isFree(shape)),
  );
}

function isBox(shape: Shape): boolean {
  if (shape.kind !== "literal") return shape.kind === "boolean";
  const values = shape.values.filter((value) => value !== null);
  return values.length > 0 && values.every((value) => typeof value === "boolean");
}

const takes = (outline: Outline, value: unknown): boolean =>
  outline.admits((shape) =>
    shape.kind === "literal" ? shape.values.includes(value) : shape.kind === typeof value,
  );

/** Without this, a box that is ticked by default could never be unticked. */
function isDefaultedBox(outline: Outline): boolean {
  const isOther = (shape: Shape, own: Outline): boolean => !isBox(shape) && !own.isNull;
  return (
    (outline.defaulted || outline.advice !== undefined) &&
    takes(outline, false) &&
    !outline.admits(isOther)
  );
}

function isAccepted({ member, value, doubts }: Attempt, sent: Sent, judge: Judge): boolean {
  const [type] = member.types;
  if (!type || doubts.length > 0) return doubts.length === 0;
  const source = sent instanceof Item ? sent.values[0] : sent;
  const outcome = judge.ask({ type, value, place: member, source });
  if (typeof outcome === "object") throw outcome.thrown;
  return outcome === "taken";
}

/** Of the members that can read what was sent: the first that takes it, or else the nearest. */
function choose(attempts: readonly Attempt[], sent: Sent, judge: Judge): Reading {
  const isReshaped = ({ value }: Attempt): number =>
    Number(Array.isArray(value) !== sent.meansList);
  const all = attempts.toSorted((a, b) => isReshaped(a) - isReshaped(b));
  const first = all[0] as Attempt;
  if (all.every(({ value }) => value === first.value)) return first;

  const declared = ({ member }: Attempt): number =>
    [...member.fields.slots.keys()].filter((key) => sent.keys?.has(key)).length;
  const nearer = (best: Attempt, next: Attempt): Attempt =>
    (declared(next) - declared(best) || best.doubts.length - next.doubts.length) > 0 ? next : best;
  return all.find((own) => isAccepted(own, sent, judge)) ?? all.reduce(nearer);
}

/** Reads what one form sent, by an outline. */
export class Reader {
  /** For each list with gaps closed, the positions at which its items were sent. */
  readonly positions = new Map<unknown, readonly number[]>();
  /** The members of a union may share a recursive part, which must not be read for each. */
  readonly #choices = new Map<Sent, Map<Outline, Choice>>();

  /** @param hasBoxes A browser made the form, and so left out whatever was not ticked. */
  constructor(
    readonly hasBoxes: boolean,
    readonly judge: Judge,
  ) {}

  read(outline: Outline, sent: Sent): Reading {
    const { guesses } = this.judge;
    const reading = this.#byKind(outline, sent);
    if (!outline.forgiving) return reading;
    // The answer about a guessed value would be kept for the real one.
    if (this.judge.guesses > guesses) return sure(reading.value);
    const [text] = sent.values.length === 1 && !sent.hasParts ? sent.values : [];
    const isWanted =
      typeof text === "string" && outline.preprocess?.(text, reading.value, this.judge);
    return sure(isWanted ? text : reading.value);
  }

  #byKind(outline: Outline, sent: Sent): Reading {
    switch (outline.shape?.kind) {
      case undefined:
        return sure(this.#untyped(sent));
      case "union":
        return this.#remembered(outline, sent);
      case "object":
      case "record":
      case "map":
        return this.#object(outline, sent);
      case "array":
      case "set":
      case "tuple":
        return this.#list(outline, sent);
      default:
        return this.#scalar(outline, sent);
    }
  }

  #doubt(outline: Outline, sent: Sent, expected: string, defers = outline.worded): Reading {
    const doubt = { path: [], expected, got: describe(sent), defers };
    return { value: this.#untyped(sent), doubts: [doubt] };
  }

  /** Text stays text, in the structure that its names give it. */
  #untyped(sent: Sent): unknown {
    const { parsed, values, items = [], keys } = sent;
    if (parsed) return parsed;
    if (!sent.hasParts && values.length <= 1) return values[0];
    const filled = <Key>(parts: Iterable<[Key, Sent]>): [Key, unknown][] =>
      [...parts].flatMap(([key, part]) => (part.blank ? [] : [[key, this.#untyped(part)]]));
    if (sent.meansList && sent.level > 0) return filled(sent.positions()).map(([, item]) => item);
    const object = Object.fromEntries(filled(keys ?? []));
    const beside = [...values, ...items.map((item) => this.#untyped(item))];
    return beside.length > 0 ? [...beside, object] : object;
  }

  #scalar(outline: Outline, sent: Sent): Reading {
    const { items, keys } = sent;
    const skipsBlank = (items ?? sent.values).length > 1 && !takesBlank(outline);
    const values = skipsBlank ? sent.filled : sent.values;
    // A parser puts repeated values in an array, and some put every value in one.
    const listed = skipsBlank ? items?.filter(({ blank }) => !blank) : items;
    const { shape, notation } = outline;
    // A hidden input comes first, and then its box, if that is ticked.
    const most = shape && isBox(shape) ? 2 : 1;
    const last = listed && listed.length <= most && sent.parsed ? listed.at(-1) : undefined;
    if (last && !last.hasParts) return this.#scalar(outline, last);
    if (keys || items || values.length > most)
      return this.#doubt(outline, sent, "one value", false);

    const value = values.at(-1);
    if (typeof value !== "string" || shape?.kind === "string") return sure(value);
    if (!notation) {
      const name = shape?.kind === "instance" ? shape.class.name : shape?.kind;
      return this.#doubt(outline, sent, `a value of type ${name}`, true);
    }
    const found = notation.read(value);
    if (found) return sure(found[0]);
    return this.#doubt(
      outline,
      sent,
      notation.expected,
      outline.worded || shape?.kind === "literal",
    );
  }

  #object(outline: Outline, sent: Sent): Reading {
    const { filled: values, items, keys } = sent;
    if (!sent.hasParts && values.length === 1 && typeof values[0] !== "string") {
      return sure(values[0]);
    }
    if (items || values.length > 0) return this.#doubt(outline, sent, "fields under its name");

    const { slots, others } = outline.fields;
    const isMap = outline.shape?.kind === "map";
    const doubts: Doubt[] = [];
    const entries: [unknown, unknown][] = [];
    for (const [key, slot] of slots) {
      const part = this.#slot(slot, keys?.get(key), sent);
      if (part) entries.push([key, collect(doubts, key, part)]);
    }
    for (const [key, part] of keys ?? []) {
      if (slots.has(key) || part.blank) continue;
      const name = isMap ? this.read(outline.key, new Item().add(key)).value : key;
      const reading = outline.passesOver(key) ? sure(this.#untyped(part)) : this.read(others, part);
      entries.push([name, collect(doubts, key, reading)]);
    }
    // Unlike an assignment, `fromEntries` makes `__proto__` a key like any other.
    return { value: isMap ? new Map(entries) : Object.fromEntries(entries), doubts };
  }

  #list(outline: Outline, sent: Sent): Reading {
    const [first] = sent.values;
    if (first === null || first instanceof Set) return sure(first);
    if (sent instanceof Item) return this.#doubt(outline, sent, "a list");
    if (!sent.isList) return this.#doubt(outline, sent, "an index for each item, as in [0]", false);

    const { slots, others } = outline.items;
    const positions = sent.positions();
    const parts: [number, Reading | undefined][] = [];
    for (const [at, slot] of slots) parts.push([at, this.#slot(slot, positions.get(at), sent)]);
    // Gaps close, as a row that was removed or left blank is no item.
    for (const [at, item] of positions) {
      if (!slots.has(at) && !item.blank) parts.push([at, this.read(others, item)]);
    }
    parts.length = parts.findLastIndex(([, part]) => part) + 1;

    const doubts: Doubt[] = [];
    const list = parts.map(([, part], index) => part && collect(doubts, index, part));
    const value = outline.shape?.kind === "set" ? new Set(list) : list;
    if (parts.some(([at], index) => at !== index)) {
      this.positions.set(
        value,
        parts.map(([at]) => at),
      );
    }
    return { value, doubts };
  }

  /** Nothing, if the key is to be absent. */
  #slot({ outline, optional }: Slot, sent: Sent | undefined, outer: Sent): Reading | undefined {
    if (sent && !sent.blank) return this.read(outline, sent);
    const isBlankText = typeof sent?.values[0] === "string" && !sent.hasParts;
    if (isBlankText && (this.hasBoxes || !optional) && takes(outline, null)) return sure(null);
    const isUnticked = this.hasBoxes && (!optional || isDefaultedBox(outline));
    if (isUnticked && outline.admits(isBox) && !(sent && takesBlank(outline))) return sure(false);
    if (outline.advice !== undefined) return this.#advised(outline, outer);
    if (optional) return undefined;
    if (sent?.hasParts || (typeof sent?.values[0] === "string" && takesBlank(outline))) {
      return this.read(outline, sent as Sent);
    }
    return isUnticked ? this.#unticked(outline, new Sent(outer.level + 1)) : undefined;
  }

  /** A group of boxes, or a list to choose from, sends nothing at all if none is chosen. */
  #unticked(outline: Outline, nothing: Sent): Reading | undefined {
    const { shape } = outline;
    switch (shape?.kind) {
      case "array":
      case "set":
        return this.#list(outline, nothing);
      case "record":
      case "map":
        return outline.othersAdmit(isBox) ? this.#object(outline, nothing) : undefined;
      case "object": {
        const group = this.#object(outline, nothing);
        return Object.keys(group.value as object).length > 0 ? group : undefined;
      }
      case "union": {
        const { tag } = shape;
        const real = outline.members.filter(({ isNull }) => !isNull);
        // Not a nullable object, which may hold itself.
        const member = real.find((own) =>
          tag === undefined
            ? real.length === 1 && !own.admits(({ kind }) => kind === "object")
            : this.#hasTag(own, tag, nothing),
        );
        return member && this.#unticked(member, nothing);
      }
      default:
        return undefined;
    }
  }

  #advised(outline: Outline, outer: Sent): Reading {
    const advice: unknown =
      typeof outline.advice === "function" ? outline.advice() : outline.advice;
    if (!isObject(advice)) return sure(advice);
    const copy = structuredClone(advice);
    if (outline.shape?.kind !== "object") return sure(copy);
    // The fields that it lacks may have defaults of their own.
    const nothing = new Sent(outer.level + 1);
    const filled = [...outline.fields.slots].flatMap(([key, slot]) => {
      const part = Object.hasOwn(copy, key)
        ? sure(copy[key])
        : this.#slot(slot, undefined, nothing);
      return part ? [[key, part.value]] : [];
    });
    return sure({ ...Object.fromEntries(filled), ...copy });
  }

  #remembered(outline: Outline, sent: Sent): Reading {
    if (!sent.hasParts) return this.#union(outline, sent);
    const known = cached(this.#choices, sent, () => new Map());
    const { guesses } = this.judge;
    const earlier = known.get(outline);
    if (earlier?.isGuess) this.judge.guesses++;
    const reading = earlier?.reading ?? this.#union(outline, sent);
    known.set(outline, { reading, isGuess: this.judge.guesses > guesses });
    return reading;
  }

  #union(outline: Outline, sent: Sent): Reading {
    const tag = outline.shape?.kind === "union" ? outline.shape.tag : undefined;
    const hasIds = sent.hasHighIndex && outline.admits(isKeyed);
    const members = outline.members.filter((member) =>
      tag !== undefined && sent.keys
        ? this.#hasTag(member, tag, sent)
        : !hasIds || !member.shape || member.admits(isKeyed),
    );
    // The type itself says which tags there are. The fields beside the union are still read.
    if (members.length === 0)
      return sent.keys ? this.#object(outline, sent) : sure(this.#untyped(sent));

    const { guesses } = this.judge;
    const attempts = members.map((member) => ({ member, ...this.read(member, sent) }));
    if (this.judge.guesses > guesses) return sure(undefined);
    const fitting = attempts.filter(({ doubts }) => doubts.every(({ path }) => path.length > 0));
    if (fitting.length > 0) return choose(fitting, sent, this.judge);

    const real = attempts.filter(({ member }, index) => index === 0 || !member.isNull);
    const doubts = real.flatMap((attempt) => attempt.doubts);
    const expected = [...new Set(doubts.map((doubt) => doubt.expected))].join(", or ");
    return this.#doubt(
      outline,
      sent,
      expected,
      outline.worded || doubts.every((own) => own.defers),
    );
  }

  #hasTag(member: Outline, tag: string, sent: Sent): boolean {
    return member.admits((_, { fields: { slots } }) => {
      const slot = slots.get(tag);
      const reading = slot && this.#slot(slot, sent.keys?.get(tag), sent);
      const isIt = (shape: Shape): boolean =>
        shape.kind === "literal" && shape.values.includes(reading?.value);
      return slot?.outline.admits(isIt) === true;
    });
  }
}

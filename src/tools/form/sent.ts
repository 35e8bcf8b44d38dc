import { hasClass, isObject } from "../../api/values.js";
import { describeValue, LimitError } from "../../index.js";
import { INDEX } from "../paths.js";
import { isKeyed, isList, type Outline } from "./outline.js";

const MAX_LEVELS = 32;
const MAX_INDEX = 10_000;
const MAX_REPEATS = 100_000;

/** By tag, so that those of another realm or of a polyfill count too. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Parsers of queries give their results an empty prototype of their own. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && classOf(value) === "Object" && !hasClass(value);
}

/** A file input that was left alone sends an empty file with no name. */
function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return isObject(value) && classOf(value) === "File" && value.size === 0 && value.name === "";
}

/** A shared part is read once for each way to it, and the ways may double at every level. */
class Repeats {
  readonly #met = new Set<object>();
  #count = 0;

  note(part: object, size: number): void {
    if (this.#met.has(part)) this.#count += size;
    else this.#met.add(part);
    if (this.#count > MAX_REPEATS) {
      throw new LimitError(`Shared parts repeat more than ${MAX_REPEATS} values`);
    }
  }
}

/** All that was sent under one name. What it means is left to the type. */
export class Sent {
  /** From `a=1`, once for each time. */
  readonly values: unknown[] = [];
  /** From `a[]=1`, or from an array. */
  items: Sent[] | undefined;
  /** From `a.b=1` and `a[0]=1`, or from an object. */
  keys: Map<string, Sent> | undefined;
  /** The array or object that all of it came from, if a parser has built one. */
  parsed: object | undefined;
  #blank: boolean | undefined;

  constructor(readonly level = 0) {
    if (level > MAX_LEVELS) throw new LimitError(`A key has more than ${MAX_LEVELS} levels`);
  }

  /** Nothing in it was filled in. An empty array or object says something, and so is not blank. */
  get blank(): boolean {
    if (this.#blank === undefined) {
      const parts = [...(this.items ?? []), ...(this.keys?.values() ?? [])];
      const isEmpty = this.parsed !== undefined && parts.length === 0;
      this.#blank = !isEmpty && this.values.every(isBlank) && parts.every(({ blank }) => blank);
    }
    return this.#blank;
  }

  /** Without the blank text of a hidden input, which forms send so that a name is always there. */
  get filled(): unknown[] {
    return this.blank ? this.values : this.values.filter((value) => !isBlank(value));
  }

  get hasParts(): boolean {
    return this.items !== undefined || this.keys !== undefined;
  }

  at(key: string): Sent {
    this.parsed = undefined;
    this.keys ??= new Map();
    const part = this.keys.get(key) ?? new Sent(this.level + 1);
    this.keys.set(key, part);
    return part;
  }

  append(items: readonly unknown[], repeats: Repeats): void {
    repeats.note(items, items.length);
    this.parsed = undefined;
    this.items ??= [];
    for (const item of items) this.items.push(new Sent(this.level + 1).add(item, repeats));
  }

  add(value: unknown, repeats = new Repeats()): this {
    if (value === undefined) return this;
    const isFirst = this.values.length === 0 && !this.hasParts;
    this.parsed = undefined;
    if (Array.isArray(value)) this.append(value, repeats);
    else if (isRecord(value)) {
      this.keys ??= new Map();
      const keys = Object.keys(value);
      repeats.note(value, keys.length);
      for (const key of keys) this.at(key).add(value[key], repeats);
    } else this.values.push(value);
    if (isFirst && this.hasParts) this.parsed = value as object;
    return this;
  }

  /** Whether its keys, if it has any, are all indexes. */
  get isList(): boolean {
    return [...(this.keys?.keys() ?? [])].every((key) => INDEX.test(key));
  }

  /** Such a key is rather an id, where the type allows that. */
  get hasHighIndex(): boolean {
    return [...(this.keys?.keys() ?? [])].some((key) => Number(key) > MAX_INDEX);
  }

  /** Whether a reader who knows no type would take it for a list. */
  get meansList(): boolean {
    if (this.parsed) return Array.isArray(this.parsed);
    if (this.hasHighIndex) return false;
    return this.isList && (this.values.length > 1 || Boolean(this.items ?? this.keys?.size));
  }

  /** The items of a list by position, in order. Those that name none come last. */
  positions(): Map<number, Sent> {
    const indexed = Array.from(this.keys ?? [], ([key, item]) => [Number(key), item] as const);
    indexed.sort(([a], [b]) => a - b);
    const [last = -1] = indexed.at(-1) ?? [];
    if (last > MAX_INDEX) {
      throw new LimitError(`An index is above ${MAX_INDEX}: ${describeValue(last)}`);
    }
    const repeated = this.values.map((value) => new Item(this.level).add(value));
    const others = [...repeated, ...(this.items ?? [])];
    return new Map([...indexed, ...others.map((item, at) => [last + 1 + at, item] as const)]);
  }
}

/** A plain value that is being read as an item of a list, and so can't be a list again. */
export class Item extends Sent {}

interface Step {
  readonly key: string;
  /** The name up to here. */
  readonly prefix: string;
}

/** `a[0].b` as `a`, `0` and `b`. Nothing for a name that is not written that way. */
function stepsOf(name: string): Step[] {
  const step = /(?:^|(?!^)\.)([^.[\]]+)|\[([^[\]]*)\]/y;
  const steps: Step[] = [];
  while (step.lastIndex < name.length && steps.length <= MAX_LEVELS) {
    const match = step.exec(name);
    if (!match) return [];
    steps.push({ key: match[1] ?? match[2] ?? "", prefix: name.slice(0, step.lastIndex) });
  }
  return steps;
}

function declaredSteps(steps: readonly Step[], outlines: readonly Outline[]): number {
  return steps.findLastIndex(({ prefix }) => outlines.some((own) => own.lists(prefix))) + 1;
}

/** How many steps are one key, whose dots and brackets are just text, as in `filter[status]`. */
function joinedSteps(steps: readonly Step[], outline: Outline): number {
  const declared = declaredSteps(steps, [outline]);
  if (declared > 0) return declared;
  if (outline.othersAdmit(isKeyed) || !outline.othersAdmit(() => true)) return 0;
  // What the other keys hold has no fields, so only an index can lead into it.
  const index = steps.findIndex(({ key }, at) => at > 0 && (key === "" || INDEX.test(key)));
  return index > 0 && outline.othersAdmit(isList) ? index : steps.length;
}

/** The steps from one on, as if the name began there: `[x].y` as `x.y`. */
function stepsFrom(steps: readonly Step[], start: number): Step[] {
  const first = steps[start];
  if (!first) return [];
  return steps
    .slice(start)
    .map(({ key, prefix }) => ({ key, prefix: first.key + prefix.slice(first.prefix.length) }));
}

function keysOf(name: string, root: Outline): string[] {
  let steps = /[.[]/.test(name) ? stepsOf(name) : [];
  if (steps.length === 0) return [name];
  if (steps.length > MAX_LEVELS) return steps.map(({ key }) => key);
  const keys: string[] = [];
  let outlines = [root];
  let joined = joinedSteps(steps, root);
  while (steps[0]) {
    const key = steps[joined - 1]?.prefix ?? steps[0].key;
    keys.push(key);
    outlines = [...new Set(outlines.flatMap((outline) => outline.under(key)))];
    steps = stepsFrom(steps, joined || 1);
    joined = declaredSteps(steps, outlines);
  }
  return keys;
}

function entriesOf(input: unknown): Iterable<[string, unknown]> | undefined {
  const tag = classOf(input);
  if (tag === "Object") return Object.entries(input as object);
  const isListing = tag === "URLSearchParams" || tag === "FormData" || tag === "Headers";
  return isListing ? (input as Iterable<[string, unknown]>) : undefined;
}

/** Sorts a form's entries by name. */
export function gather(input: unknown, outline: Outline): Sent {
  const root = new Sent();
  const entries = entriesOf(input);
  if (!entries) return root.add(input);
  root.keys = new Map();
  const isFlat = classOf(input) === "Headers";
  const repeats = new Repeats();
  for (const [name, value] of entries) {
    const steps = isFlat ? [name] : keysOf(name, outline);
    const appends = steps.length > 1 && steps.at(-1) === "";
    const sent = (appends ? steps.slice(0, -1) : steps).reduce((outer, key) => outer.at(key), root);
    if (appends) sent.append(Array.isArray(value) ? value : [value], repeats);
    else sent.add(value, repeats);
  }
  return root;
}

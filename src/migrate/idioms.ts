import { cached } from "../api/values.js";
import { isOneOf } from "../shapes/kinds.js";
import {
  type Argument,
  argumentsOf,
  type Called,
  call,
  data,
  type Entry,
  type Made,
  make,
} from "../translate/zod/plan.js";
import { mayBeAbsent } from "./static-types.js";

// `--idiomatic` writes what a zod user would, where the old library only had another habit.

export type Idiom = "z.object" | "z.int";

/** These hand their very value to their arguments. */
const OUTER = ["union", "discriminatedUnion", "fromNullable"] as const;

type Resolve = (arg: Argument) => Argument;

/**
 * The first member of a union that takes a value gives its output. These objects may take a value
 * that was meant for a later member, and as a `z.object` would drop the keys that that one declares.
 */
function shadowingIn(plans: readonly Argument[], resolve: Resolve): Set<Argument> {
  const found = new Set<Argument>();
  const compared = new Map<Argument, Set<Argument>>();

  /** The constructors that a value may meet here. */
  function headsOf(plan: Argument): Argument[] {
    const all = new Set([resolve(plan)]);
    const heads: Argument[] = [];
    for (const arg of all) {
      const isOuter = arg.op === "make" && isOneOf(arg.name, ...OUTER);
      if (arg.op === "part") all.add(resolve(arg.plan()));
      else if (isOuter || arg.op === "call" || arg.op === "list") {
        for (const inner of argumentsOf(arg)) all.add(resolve(inner));
      } else if (arg.op === "make" || arg.op === "nested") heads.push(arg);
      // An intersection has keys that neither side shows.
      if (arg.op === "call" && arg.name === "and") heads.push(arg);
    }
    return heads;
  }

  function valuesOf({ plan }: Entry): unknown[] | undefined {
    const lists = headsOf(plan).map((head) =>
      head.op === "make" && isOneOf(head.name, "literal", "enum") && head.args[0]?.op === "data"
        ? [head.args[0].value].flat()
        : undefined,
    );
    return lists.includes(undefined) ? undefined : lists.flat();
  }

  /** Whether a value of the later object is sure to fail at this key. */
  function rulesOut(own: Entry, other: Entry | undefined): boolean {
    if (mayBeAbsent(own.plan)) return false;
    const [values, others] = [valuesOf(own), other && valuesOf(other)];
    return !other || Boolean(values && others?.every((value) => !values.includes(value)));
  }

  function compareHeads(first: Made, later: Argument): void {
    const [fields] = first.args;
    const [others] = later.op === "make" ? later.args : [];
    if (fields?.op === "fields" && others?.op === "fields") {
      const byKey = new Map(others.entries.map((entry) => [entry.key, entry]));
      if (fields.entries.some((own) => rulesOut(own, byKey.get(own.key)))) return;
      for (const { key, plan } of others.entries) {
        const own = fields.entries.find((entry) => entry.key === key);
        if (own) compare(own.plan, plan);
        else found.add(first);
      }
    } else if (later.op !== "make" || isOneOf(later.name, "record", "looseRecord", "unknown")) {
      found.add(first);
    }
    if (later.op === "make" && fields?.op !== "fields" && others?.op !== "fields") {
      for (const own of first.args) for (const other of later.args) compare(own, other);
    }
  }

  function compare(first: Argument, later: Argument): void {
    for (const head of headsOf(first)) {
      const others = cached(compared, head, () => new Set([head]));
      for (const other of headsOf(later)) {
        if (head.op !== "make" || others.has(other)) continue;
        others.add(other);
        compareHeads(head, other);
      }
    }
  }

  const all = new Set(plans);
  for (const arg of all) {
    for (const inner of argumentsOf(arg)) all.add(resolve(inner));
    const [members] = arg.op === "make" && arg.name === "union" ? arg.args : [];
    const items = members ? argumentsOf(members) : [];
    for (const [index, item] of items.entries()) {
      for (const later of items.slice(index + 1)) compare(item, later);
    }
  }
  return found;
}

const testsInteger = ({ name, args: [test] }: Called): boolean =>
  name === "refine" && test?.op === "code" && test.value === Number.isInteger;

function asInt({ on, args: [, words] }: Called): Argument {
  const isWorded = !(words?.op === "data" && words.value === "Expected an integer");
  const isBare = on.op === "make" && on.args.length === 0 && on.name === "number";
  return isBare && !isWorded ? make("int") : call(on, "int", isWorded ? words : undefined);
}

/** Gives a function that rewrites an argument, and adds to `used` the idioms that it has put in. */
export function idiomsFor(plans: readonly Argument[], resolve: Resolve, used: Set<Idiom>): Resolve {
  const shadowing = shadowingIn(plans, resolve);

  return function rewrite(given): Argument {
    const arg = resolve(given);
    if (arg.op === "make" && arg.unasked && !shadowing.has(arg)) {
      used.add("z.object");
      return make("object", ...arg.args);
    }
    if (arg.op !== "call") return arg;
    if (testsInteger(arg)) {
      used.add("z.int");
      return asInt(arg);
    }
    // `z.int` says this itself.
    const [first] = arg.args;
    const { type, ...meta } = Object(arg.name === "meta" && first?.op === "data" && first.value);
    if (type !== "integer") return arg;
    return Object.keys(meta).length > 0 ? call(arg.on, "meta", data(meta)) : rewrite(arg.on);
  };
}

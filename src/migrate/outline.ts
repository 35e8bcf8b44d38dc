import { messageOf } from "../command/run.js";
import { isOneOf } from "../shapes/kinds.js";
import {
  type Argument,
  argumentsOf,
  call,
  data,
  type Fields,
  headOf,
  nested,
  type Part,
  type Plan,
} from "../translate/zod/plan.js";
import { planner } from "../translate/zod/planner.js";
import { branded, brandsOfExport } from "./brands.js";
import type { Codecs } from "./codecs.js";
import { copiesOf } from "./copies.js";
import type { Export } from "./source.js";

/** Which parts get a constant of their own, and in which order. */
export interface Outline {
  /** Each after those that it refers to, except where recursion leads forward. */
  readonly constants: readonly Part[];
  readonly roots: ReadonlyMap<Export, Part>;
  /** The plan of every part. */
  readonly plans: readonly Plan[];
  /** The constant that an argument is a copy of, or else the argument. */
  resolve(arg: Argument): Argument;
  isRecursive(part: Part): boolean;
  /** The parts that a part leads to, at any depth. */
  below(part: Part): ReadonlySet<Part>;
}

interface Edge {
  readonly part: Part;
  /** A value's part comes between, so that `z.lazy` can stand here. */
  readonly isGuarded: boolean;
}

const LISTS = ["array", "tuple", "set", "map", "record", "partialRecord", "looseRecord"] as const;

/** Further than this from an export, a `lazy` is taken to build a new schema each time. */
const MOST_DEPTH = 200;

class Endless extends Error {}

/** A merged intersection is written from its members, and from the keys that they share. */
function piecesOf({ entries, bases }: Fields): Argument[] {
  const inherited = new Set(bases.flatMap(({ fields }) => fields.entries));
  return entries.filter((entry) => !inherited.has(entry)).map(({ plan }) => plan);
}

/** Whether repeating a plan is worse than giving it a name. */
function isWorthNaming(arg: Argument): boolean {
  if (arg.op === "nested" || arg.op === "loan") return true;
  if (arg.op === "fields") return arg.entries.length > 1;
  if (arg.op === "list") return arg.items.length > 2 || arg.items.some(isComposite);
  if (arg.op === "data")
    return arg.value instanceof RegExp || (Array.isArray(arg.value) && arg.value.length > 2);
  if (arg.op === "part") return false;
  const own = argumentsOf(arg);
  return own.some(isWorthNaming) || own.filter(isComposite).length > 1;
}

function isComposite(arg: Argument): boolean {
  return arg.op === "part" && argumentsOf(headOf(arg)).some(({ op }) => op !== "data");
}

const aliasOf = (part: Part, plan: Plan = part): Part => ({ ...part, plan: () => plan });

function attempt<T>({ name }: Export, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof Endless) throw error;
    throw new Error(`the export ${name} could not be read: ${messageOf(error)}`);
  }
}

/** The part that each export's constant is. */
function rootsOf(exports: readonly Export[], codecs: Codecs | undefined): Map<Export, Part> {
  const { whole } = planner({ ...codecs, branded });
  const roots = new Map<Export, Part>();
  const taken = new Set<Part>();

  /** `t.string` is one object, and an export of it is no name for every string. */
  function mayTake({ name, isStock }: Export, part: Part): boolean {
    const plan = part.plan();
    const isShared = isStock || (plan.op === "make" && plan.args.length === 0);
    return !taken.has(part) && !isShared && (codecs?.nameOf(part.type) ?? name) === name;
  }

  function rootOf(root: Export): Part {
    const part = whole(root.type);
    const brands = brandsOfExport(root.schema);
    const plan = brands.reduce<Plan>((own, name) => call(own, "brand", data(name)), part);
    return plan === part && mayTake(root, part) ? part : aliasOf(part, plan);
  }

  /** An export that only refers to a definition takes its place. */
  function definitionOf(root: Export, part: Part): Part {
    const plan = part.plan();
    const next = root.host.refers && plan.op === "part" && mayTake(root, plan) && plan;
    if (next) taken.add(next);
    return next ? definitionOf(root, next) : part;
  }

  for (const root of exports) {
    const part = attempt(root, () => rootOf(root));
    roots.set(root, part);
    taken.add(part);
  }
  for (const [root, part] of roots) {
    roots.set(
      root,
      attempt(root, () => definitionOf(root, part)),
    );
  }
  return roots;
}

export function outlineOf(exports: readonly Export[], codecs: Codecs | undefined): Outline {
  const roots = rootsOf(exports, codecs);
  const exported = new Set(roots.values());
  const named = new Set(exported);
  const edges = new Map<Part, Edge[]>();
  const resolve = copiesOf(roots);

  /** A codec and a brand are written once, and by their names. */
  function needsName(given: Argument): boolean {
    const arg = resolve(given);
    if (arg.op === "call") return arg.name === "brand" || needsName(arg.on);
    return arg.op === "make" && arg.name === "codec";
  }

  function edgesIn(given: Argument, isGuarded: boolean): Edge[] {
    const arg = resolve(given);
    if (arg.op === "part") return [{ part: arg, isGuarded }];
    if (arg.op === "fields") {
      const bases = arg.bases.map(({ part }) => ({ part, isGuarded }));
      return [...bases, ...piecesOf(arg).flatMap((piece) => edgesIn(piece, true))];
    }
    const guards = arg.op === "make" && isOneOf(arg.name, ...LISTS);
    return argumentsOf(arg).flatMap((inner) => edgesIn(inner, isGuarded || guards));
  }

  /** Finds every part, and names one in each cycle. */
  function explore(part: Part, open: Set<Part>, room: number, depth = 0): void {
    if (open.has(part) || needsName(part.plan())) named.add(part);
    if (edges.has(part)) return;
    if (depth > room) throw new Endless();
    const own = edgesIn(part.plan(), false);
    edges.set(part, own);
    open.add(part);
    for (const edge of own) explore(edge.part, open, room, exported.has(edge.part) ? 0 : depth + 1);
    open.delete(part);
  }

  for (const [root, part] of roots) {
    const known = edges.size;
    try {
      // Where schemas refer by name, there is no `lazy`.
      attempt(root, () => explore(part, new Set(), root.host.refers ? Infinity : MOST_DEPTH));
    } catch (error) {
      if (!(error instanceof Endless)) throw error;
      for (const unfinished of [...edges.keys()].slice(known)) edges.delete(unfinished);
      const standIn = aliasOf(part, nested(root.type, "a lazy schema that never ends"));
      roots.set(root, standIn);
      named.add(standIn);
      edges.set(standIn, []);
    }
  }

  const used = new Set<Part>();
  for (const { part } of [...edges.values()].flat()) {
    if (used.has(part) && isWorthNaming(part.plan())) named.add(part);
    used.add(part);
  }

  const reached = new Map<Part, Set<Part>>();
  function below(part: Part): Set<Part> {
    const parts = reached.get(part) ?? new Set(edges.get(part)?.map((edge) => edge.part));
    if (reached.has(part)) return parts;
    for (const inner of parts) for (const edge of edges.get(inner) ?? []) parts.add(edge.part);
    reached.set(part, parts);
    return parts;
  }

  const constants: Part[] = [];
  const started = new Set<Part>();
  const postponed = new Set<Part>();

  function place(constant: Part): void {
    if (started.has(constant)) return;
    started.add(constant);
    const visit = (part: Part, isBelowGuard: boolean): void => {
      for (const edge of edges.get(part) ?? []) {
        const isGuarded = isBelowGuard || edge.isGuarded;
        if (!named.has(edge.part)) visit(edge.part, isGuarded);
        else if (isGuarded && below(edge.part).has(constant)) postponed.add(edge.part);
        else place(edge.part);
      }
    };
    visit(constant, false);
    constants.push(constant);
  }

  for (const root of roots.values()) {
    place(root);
    for (const part of postponed) place(part);
  }
  const plans = Array.from(edges.keys(), (part) => part.plan());
  return { constants, roots, plans, resolve, below, isRecursive: (part) => below(part).has(part) };
}

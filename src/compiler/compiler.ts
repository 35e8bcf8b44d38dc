import type { Code } from "../api/code.js";
import { overflowAsLimit } from "../api/errors.js";
import type { Route } from "../api/shape.js";
import { cached } from "../api/values.js";
import { isOneOf } from "../shapes/kinds.js";
import type { Tree } from "../shapes/tree.js";
import type { Backend, BackendEmitter, BackendWriter, Conversion, Way } from "./backend.js";
import { keepField } from "./copies.js";
import { HAND_OVER, type Journal } from "./journal.js";

/** What a generated conversion gives for a value that fails. */
const FAILED: unique symbol = Symbol();

/** These get a function of their own, so a shared part is written once. */
export const isCompound = (kind: Tree["kind"]): boolean =>
  isOneOf(kind, "object", "array", "tuple", "record", "union", "intersection");

/** A `lazy` or a getter may build new parts for ever. Past these counts, the host is asked. */
const MOST_NESTED = 60;
const MOST_LAZY = 200;

/** What is known of one part on one route. */
interface Entry<Part> {
  readonly part: Part;
  readonly tree: Tree<Part>;
  write: BackendWriter<Part, Tree<Part>> | undefined;
  /** Its code may run a user's. */
  calls?: boolean;
}

/** Where statements are to go. */
interface Spot {
  readonly route: Route;
  readonly leave: string;
  readonly place: string;
}

/** Parts that were found on a circle, so that no other type has to follow it again. */
export const circular = /* @__PURE__ */ new WeakSet<object>();

/** Writes one unit of code for a host's schema and all its parts. */
export class Compiler<Part extends object> {
  readonly #entries = {
    check: new Map<Part, Entry<Part>>(),
    validate: new Map<Part, Entry<Part>>(),
  };
  readonly #calls = { count: 0 };
  /** The parts whose functions are being written, outermost first. */
  readonly #open: Entry<Part>[] = [];
  #lazies = 0;

  constructor(
    readonly backend: Backend<Part>,
    readonly code: Code,
    readonly way: Way = {},
  ) {}

  /** Statements for `root`, in a function whose `$j` is the journal, if it keeps one. */
  write(root: Part, value: string, route: Route, leave: string): string {
    const place = this.backend.places?.root(root, value, this.code) ?? "undefined";
    return this.#part(root, value, { route, leave, place });
  }

  /** These statements, which end in `byHost` if they hand over. Any other exception is translated. */
  guarded(lines: string, byHost: string, translate: (error: unknown) => unknown): string {
    const { bind } = this.code;
    return `try{${lines}}catch(e){if(e===${bind(HAND_OVER)})${byHost};throw ${bind(translate)}(e)}`;
  }

  /**
   * A function that gives the output of `root`. At a value that fails, or at the first answer that it
   * would have to wait for, it hands over to `explain`, with the journal.
   */
  parser(
    root: Part,
    explain: (value: unknown, journal?: Journal) => unknown,
    translate = overflowAsLimit,
  ): string {
    const leave = `return ${this.code.bind(explain)}(v,$j)`;
    const lines = this.write(root, "value", "validate", leave);
    return `(v)=>{
      const $j=${this.calls(root) ? "[]" : "undefined"};
      let value=v;
      ${this.guarded(lines, leave, translate)}
      return {value}
    }`;
  }

  /** Whether a part's conversion has code of its own. */
  compiles(part: Part, route: Route = "validate"): boolean {
    return this.#entries[route].get(part)?.write !== undefined;
  }

  /** Whether a part's conversion may run a user's code. */
  calls(part: Part): boolean {
    return this.#entries.validate.get(part)?.calls ?? false;
  }

  #entryOf(part: Part, route: Route): Entry<Part> {
    return cached(this.#entries[route], part, () => {
      try {
        const tree = this.backend.read(part, route, this.way);
        const isLazy = tree.kind === "wrapper" && tree.lazy;
        const endless = circular.has(part) || (isLazy && ++this.#lazies > MOST_LAZY);
        const write = endless ? undefined : this.backend.writerOf(part, tree, route, this.way);
        // The getters run here, where their exceptions are caught.
        return { part, tree: write ? { ...tree } : tree, write } as Entry<Part>;
      } catch {
        // A getter is not ready. The host runs it only once a value gets there.
        return { part, tree: { kind: "opaque" }, write: undefined };
      }
    });
  }

  #part(part: Part, value: string, spot: Spot): string {
    const open = this.#open;
    // The function that this would go into has been given up.
    if (open.length > 0 && !open.at(-1)?.write) return "";
    const entry = this.#entryOf(part, spot.route);
    const { tree } = entry;
    const isOpen = open.includes(entry);
    if (open.length > MOST_NESTED && !isOpen) this.#giveUp(this.backend.recursive ? [entry] : open);
    else if (isOpen && !this.backend.recursive) {
      const circle = open.slice(open.indexOf(entry));
      for (const member of circle) circular.add(member.part);
      this.#giveUp(circle);
    }
    if (entry.write && spot.route === "check" && this.backend.isOwedOutput?.(tree)) {
      return `{let z=${value};${this.#part(part, "z", { ...spot, route: "validate" })}}`;
    }

    const before = this.#calls.count;
    const standsAlone = isCompound(tree.kind) || "lazy" in tree;
    const lines =
      entry.write &&
      (standsAlone ? this.#call(entry, value, spot) : this.#inline(entry, value, spot));
    if (lines === undefined) entry.write = undefined;
    const result = lines ?? this.#ask(part, value, spot);
    entry.calls ||= this.#calls.count > before;
    return result;
  }

  #giveUp(entries: readonly Entry<Part>[]): void {
    for (const entry of entries) entry.write = undefined;
  }

  #inline(entry: Entry<Part>, value: string, spot: Spot): string | undefined {
    return entry.write?.(entry.tree, value, this.#emit(entry.part, spot));
  }

  #call(entry: Entry<Part>, value: string, spot: Spot): string | undefined {
    const { code } = this;
    const converts = spot.route === "validate";
    const before = this.#calls.count;
    const name = code.define(entry, (input) => {
      const leave = `return ${converts ? code.bind(FAILED) : false}`;
      const inside = { route: spot.route, leave, place: "$p" };
      this.#open.push(entry);
      const lines = this.#inline(entry, input, inside);
      this.#open.pop();
      if (lines === undefined) entry.write = undefined;
      // A function that is given up may already be called by its own recursive parts.
      const body = entry.write ? lines : this.#ask(entry.part, input, inside);
      return `${body}\nreturn ${converts ? input : true}`;
    });
    if (!entry.write) return undefined;
    // What a recursive part calls is not known until it is done.
    if (entry.calls || this.#open.includes(entry)) this.#calls.count++;
    const call = `${name}(${value}${this.#calls.count > before ? `,$j,${spot.place}` : ""})`;
    return converts
      ? `if((${value}=${call})===${code.bind(FAILED)})${spot.leave};`
      : `if(!${call})${spot.leave};`;
  }

  #ask(part: Part, value: string, spot: Spot): string {
    const { code, backend } = this;
    const { route, leave, place } = spot;
    const answer =
      route === "validate" && backend.conversion?.ask(part, value, place, code, this.way);
    this.#calls.count++;
    return answer
      ? this.#note(part, value, spot, answer)
      : `if(!(${backend.guard(part, value, place, code)}))${leave};`;
  }

  /** Each answer goes into the journal, so that no step runs again when the host takes over. */
  #note(part: Part, value: string, { leave }: Spot, answer: string, input = value): string {
    const { code } = this;
    const { pending, failed, outputOf } = this.backend.conversion as Conversion<Part>;
    return `{
      const r=${answer};
      $j?.push(${code.bind(part)},${input},r);
      ${this.way.waits ? `if(r instanceof ${code.bind(pending)})throw ${code.bind(HAND_OVER)};` : ""}
      if(${failed("r", code)})${leave};
      ${value}=${outputOf("r")}
    }`;
  }

  #emit(self: Part, spot: Spot): BackendEmitter<Part> {
    const { code, backend } = this;
    const conversion = spot.route === "validate" ? backend.conversion : undefined;
    const emit: BackendEmitter<Part> = {
      code,
      self,
      rules: backend.rules,
      leave: spot.leave,
      place: spot.place,
      calls: this.#calls,
      copy: conversion && ((tree, value) => conversion.copy(tree, value, emit)),
      keep: conversion && ((...field) => keepField(emit, ...field)),
      way: this.way,
      ask: (value) => this.#ask(self, value, spot),
      conclude: (value, lines, answer) =>
        `{const n=$j?.length,given=${value};${lines}$j?.splice(n);${this.#note(self, value, spot, answer, "given")}}`,
      part: (part, value, key, leave = spot.leave) => {
        const inside = key && backend.places?.inside(spot.place, key, part, value, code);
        return this.#part(part, value, { route: spot.route, leave, place: inside || spot.place });
      },
    };
    return emit;
  }
}

import type { Code } from "../../api/code.js";
import type { Route } from "../../api/shape.js";
import { cached } from "../../api/values.js";
import type { Reading } from "../reading.js";
import { keepField } from "./copies.js";
import type { Mirror, MirrorPen, MirrorWriter } from "./mirror.js";

/** What a generated conversion gives for a value that fails. */
export const FAILED: unique symbol = Symbol();

/** These get a function of their own, so a shared part is written once. */
const STANDS_ALONE = /^(object|array|tuple|record|union|intersection)$/;

/** A `lazy` may build new parts for ever. Past these counts, the host is asked. */
const MOST_NESTED = 100;
const MOST_LAZY = 200;

/** What is known of one part on one route. */
interface Entry<Part> {
  readonly reading: Reading<Part>;
  write: MirrorWriter<Part, Reading<Part>> | undefined;
  /** Its function is being written. */
  open?: boolean;
  name?: string;
  /** Its code may run a user's. */
  calls?: boolean;
}

/** Where statements are to go. */
interface Spot {
  readonly route: Route;
  readonly leave: string;
  readonly place: string;
}

/** Writes one unit of code for a host's schema and all its parts. */
export class Generator<Part> {
  readonly #entries = {
    check: new Map<Part, Entry<Part>>(),
    validate: new Map<Part, Entry<Part>>(),
  };
  readonly #calls = { count: 0 };
  #depth = 0;
  #lazies = 0;

  constructor(
    readonly mirror: Mirror<Part>,
    readonly code: Code,
  ) {}

  /** Statements for `root`, in a function whose `$j` is the journal, if it keeps one. */
  write(root: Part, value: string, route: Route, leave: string): string {
    const place = this.mirror.places?.root(root, value, this.code) ?? "undefined";
    return this.#part(root, value, { route, leave, place });
  }

  /** Whether a part's conversion has code of its own. */
  mirrors(part: Part, route: Route = "validate"): boolean {
    return this.#entries[route].get(part)?.write !== undefined;
  }

  /** Whether a part's conversion may run a user's code. */
  calls(part: Part): boolean {
    return this.#entries.validate.get(part)?.calls ?? false;
  }

  #entryOf(part: Part, route: Route): Entry<Part> {
    return cached(this.#entries[route], part, () => {
      try {
        const reading = this.mirror.read(part, route);
        const isLazy = reading.kind === "wrapper" && reading.lazy;
        const endless = this.#depth > MOST_NESTED || (isLazy && ++this.#lazies > MOST_LAZY);
        const write = endless ? undefined : this.mirror.writerOf(part, reading, route);
        // The getters run here, where their exceptions are caught.
        return { reading: write ? { ...reading } : reading, write } as Entry<Part>;
      } catch {
        // A getter is not ready. The host runs it only once a value gets there.
        return { reading: { kind: "opaque" }, write: undefined };
      }
    });
  }

  #part(part: Part, value: string, spot: Spot): string {
    const entry = this.#entryOf(part, spot.route);
    const { reading } = entry;
    if (entry.open && !this.mirror.recursive) entry.write = undefined;
    if (entry.write && spot.route === "check" && this.#isOwedOutput(reading)) {
      return `{let z=${value};${this.#part(part, "z", { ...spot, route: "validate" })}}`;
    }

    const before = this.#calls.count;
    this.#depth++;
    const standsAlone = STANDS_ALONE.test(reading.kind) || "lazy" in reading;
    const lines =
      entry.write &&
      (standsAlone ? this.#call(part, entry, value, spot) : this.#inline(part, entry, value, spot));
    this.#depth--;
    if (lines === undefined) entry.write = undefined;
    const result = lines ?? this.#ask(part, value, spot);
    entry.calls ||= this.#calls.count > before;
    return result;
  }

  #isOwedOutput({ kind, checks }: Reading<Part>): boolean {
    const isRefined = checks?.some((check) => check.kind === "opaque");
    const holdsParts = kind === "wrapper" || STANDS_ALONE.test(kind);
    return Boolean(this.mirror.checkParses && (kind === "conversion" || (isRefined && holdsParts)));
  }

  #inline(part: Part, entry: Entry<Part>, value: string, spot: Spot): string | undefined {
    return entry.write?.(entry.reading, value, this.#pen(part, spot));
  }

  #call(part: Part, entry: Entry<Part>, value: string, spot: Spot): string | undefined {
    const { code } = this;
    const converts = spot.route === "validate";
    const before = this.#calls.count;
    entry.name = code.define(entry, (input) => {
      const leave = `return ${converts ? code.bind(FAILED) : false}`;
      entry.open = true;
      const lines = this.#inline(part, entry, input, { route: spot.route, leave, place: "$p" });
      entry.open = false;
      if (lines === undefined) entry.write = undefined;
      return entry.write ? `${lines}\nreturn ${converts ? input : true}` : "";
    });
    if (!entry.write) return undefined;
    // What a recursive part calls is not known until it is done.
    if (entry.calls || entry.open) this.#calls.count++;
    const call = `${entry.name}(${value}${this.#calls.count > before ? `,$j,${spot.place}` : ""})`;
    return converts
      ? `if((${value}=${call})===${code.bind(FAILED)})${spot.leave};`
      : `if(!${call})${spot.leave};`;
  }

  /** Each answer goes into the journal, so that no conversion runs again when the host explains. */
  #ask(part: Part, value: string, { route, leave, place }: Spot): string {
    const { code, mirror } = this;
    const { conversion } = mirror;
    this.#calls.count++;
    if (route === "check" || !conversion) {
      return `if(!(${mirror.guard(part, value, place, code)}))${leave};`;
    }
    return `{
      const r=${conversion.ask(part, value, place, code)};
      $j?.push(${code.bind(part)},${value},r);
      if(${conversion.failed("r", code)})${leave};
      ${value}=${conversion.outputOf("r")}
    }`;
  }

  #pen(self: Part, spot: Spot): MirrorPen<Part> {
    const { code, mirror } = this;
    const conversion = spot.route === "validate" ? mirror.conversion : undefined;
    const pen: MirrorPen<Part> = {
      code,
      self,
      rules: mirror.rules,
      leave: spot.leave,
      place: spot.place,
      calls: this.#calls,
      copy: conversion && ((reading, value) => conversion.copy(reading, value, pen)),
      keep: conversion && ((...field) => keepField(pen, ...field)),
      ask: (value) => this.#ask(self, value, spot),
      part: (part, value, key, leave = spot.leave) => {
        const inside = key && mirror.places?.inside(spot.place, key, part, value, code);
        return this.#part(part, value, { route: spot.route, leave, place: inside || spot.place });
      },
    };
    return pen;
  }
}

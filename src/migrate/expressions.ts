import { isDeepStrictEqual } from "node:util";
import type { Host } from "../command/hosts.js";
import { printable } from "../command/printable.js";
import { shapeOf, type Type } from "../index.js";
import type {
  Argument,
  Called,
  Entry,
  Fields,
  Loan,
  Made,
  Nested,
  Part,
  Printer,
} from "../translate/zod/plan.js";
import { isData } from "../translate/zod/plan.js";
import { holdsBrand } from "./brands.js";
import type { HelperName } from "./helpers.js";
import { keysOf, type Origin } from "./origins.js";
import { brandOf, declaredType, isVague, outputType } from "./static-types.js";
import { bracket, indent, keyOf, memberOf, parenthesize, spell, WIDTH } from "./text.js";

/** A part that is borrowed from the old module. */
export interface Todo {
  /** The export and the keys that lead to it. */
  readonly place: string;
  readonly why: string;
}

/** What an expression needs to know of the module around it, and tells it. */
export interface Surroundings {
  readonly printer: Printer;
  readonly hasOldTypes: boolean;
  readonly needs: Set<HelperName | Host | Made["name"] | "toZod">;
  originOf(type: Type): Origin;
  resolve(arg: Argument): Argument;
  nameOf(part: Part): string | undefined;
  /** Whether a constant stands above this place. */
  isDefined(part: Part): boolean;
}

const HELPER_OF = {
  issues: "issuesOf",
  test: "testOf",
  message: "messageOf",
  default: "defaultOf",
} as const;

function isBranded(plan: Argument): boolean {
  if (plan.op === "call") return plan.name === "brand" || isBranded(plan.on);
  return plan.op === "part" && isBranded(plan.plan());
}

/** io-ts has one name for a codec, which is both its brand and its title. */
function repeatsBrand({ name, args: [notes] }: Called, before: Called | undefined): boolean {
  const [brand] = before?.name === "brand" ? before.args : [];
  if (name !== "meta" || notes?.op !== "data" || brand?.op !== "data") return false;
  return isDeepStrictEqual(notes.value, { title: brand.value });
}

/** Prints a constant's plan. Each TODO stands above its field, or is left in `comments`. */
export function printPlan(plan: Argument, constant: string, module: Surroundings) {
  const { printer, needs } = module;
  const todos: Todo[] = [];
  let pending: Todo[] = [];

  function takeComments(): string {
    const lines = pending.map(({ place, why }) => `// TODO: ${why}, borrowed from ${place}\n`);
    pending = [];
    return [...new Set(lines)].join("");
  }

  function borrow({ type, why }: Nested | Loan, typeArgument = ""): string {
    const origin = module.originOf(type);
    const { root, path } = origin;
    const place = printable([root.name, ...keysOf(origin)].join("."));
    const todo = { place, why: printable(why.length > 80 ? `${why.slice(0, 79)}…` : why) };
    todos.push(todo);
    pending.push(todo);
    needs.add(root.host);
    const cast = root.isForeign ? printer.typed(" as never") : "";
    const targets = root.references.map((name) => memberOf("old", name)).join(", ");
    const options = targets && `, { references: [${targets}] }`;
    const whole = `${root.host.local}(${root.access}${cast}${options})`;
    if (path.length === 0 && !(root.isForeign && typeArgument)) return whole;
    needs.add("partOf");
    return `partOf${printer.typed(typeArgument)}(${[whole, ...path.map(spell)].join(", ")})`;
  }

  function printNested(part: Nested): string {
    const shown = outputType(part.type);
    const declared =
      isVague(shown) && module.hasOldTypes && declaredType(module.originOf(part.type));
    const type = declared || shown;
    needs.add("toZod");
    if (type.startsWith("At<")) needs.add("At");
    return `toZod(${borrow(part, type === "unknown" ? "" : `<${type}>`)})`;
  }

  /** A literal has no brand, so TypeScript may not take it for an output. */
  function spellOutput(value: unknown, type: Type): string {
    const text = spell(value);
    const isPlain = text === "[]" || !holdsBrand(type);
    return isPlain ? text : text + printer.typed(" as never");
  }

  function printMade({ name, args }: Made): string {
    needs.add(name);
    const [schema, fallback] = args;
    if (name !== "fromNullable" || schema?.op !== "part" || fallback?.op !== "data") {
      return `z.${name}${parenthesize(args.map(print))}`;
    }
    return `${name}(${print(schema)}, ${spellOutput(fallback.value, schema.type)})`;
  }

  function printCall({ name, args }: Called): string {
    if (name === "brand") return `.brand${printer.typed(`<${brandOf(args, constant)}>`)}()`;
    return `.${name}(${args.map(print).join(", ")})`;
  }

  function printLoan(loan: Loan): string {
    if (loan.use === "default" && shapeOf(loan.type).constant) {
      const value = loan.get();
      // zod would hand the same inner objects to every caller.
      const isShallow = Object.values(Object(value)).every((item) => Object(item) !== item);
      // TypeScript widens the literals and tuples that such a function gives.
      const fresh = (): string => `() => (${spell(value)})${printer.typed(" as never")}`;
      if (isData(value)) return isShallow ? spellOutput(value, loan.type) : fresh();
    }
    const helper = HELPER_OF[loan.use];
    needs.add(helper);
    return `${helper}(${borrow(loan)}${loan.use === "test" ? `, ${loan.index}` : ""})`;
  }

  function printPart(part: Part): string {
    const name = module.nameOf(part);
    if (name === undefined) return print(part.plan());
    if (module.isDefined(part)) return name;
    // zod brands only the core of a schema's static type.
    const type = isBranded(part) ? "z.core.$ZodType" : "z.ZodType";
    return `z.lazy(()${printer.typed(`: ${type}<${name}>`)} => ${name})`;
  }

  /** The members of an intersection that have a name, and whose shape can so be spread. */
  function spreadsOf({ bases }: Fields): Fields["bases"] {
    return bases.flatMap((base) => {
      let part: Argument = base.part;
      while (part.op === "part" && !module.nameOf(part)) part = module.resolve(part.plan());
      return part.op === "part" && module.isDefined(part)
        ? [{ ...base, part }]
        : spreadsOf(base.fields);
    });
  }

  function printFields(fields: Fields): string {
    const spreads = spreadsOf(fields);
    const inherited = new Map<string, Entry>(
      spreads.flatMap((base) => base.fields.entries.map((entry) => [entry.key, entry] as const)),
    );
    const outer = pending;
    pending = [];
    const own = fields.entries
      .filter((entry) => inherited.get(entry.key) !== entry)
      .map(({ key, plan }) => {
        const value = print(plan);
        return `${takeComments()}${keyOf(key)}: ${value}`;
      });
    pending = outer;
    const items = [...spreads.map(({ part }) => `...${module.nameOf(part)}.shape`), ...own];
    return bracket("{", items, items.length > 1);
  }

  function printChain(last: Called): string {
    const calls: Called[] = [];
    let head: Argument = last;
    while (head.op === "call" || (head.op === "part" && !module.nameOf(head))) {
      if (head.op === "call") calls.unshift(head);
      head = module.resolve(head.op === "call" ? head.on : head.plan());
    }
    const start = print(head);
    const links = calls.filter((own, at) => !repeatsBrand(own, calls[at - 1])).map(printCall);
    const line = start + links.join("");
    const isLong = line.length > WIDTH + (links.length > 1 ? 12 : 24) && !start.includes("\n");
    return isLong ? `${start}\n${indent(links.join("\n"))}` : line;
  }

  function print(given: Argument): string {
    const arg = module.resolve(given);
    switch (arg.op) {
      case "make":
        return printMade(arg);
      case "call":
        return printChain(arg);
      case "part":
        return printPart(arg);
      case "nested":
        return printNested(arg);
      case "own":
        throw new Error("a zod schema has no source");
      case "fields":
        return printFields(arg);
      case "list":
        return bracket("[", arg.items.map(print));
      case "options":
        return bracket(
          "{",
          Object.entries(arg.entries).map(([key, own]) => `${key}: ${print(own)}`),
        );
      case "loan":
        return printLoan(arg);
      case "code":
        return arg.source(printer);
      case "data":
        return spell(arg.value);
    }
  }

  const text = print(plan);
  return { text, comments: takeComments(), todos };
}

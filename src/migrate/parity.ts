import { inspect } from "node:util";
import { printable } from "../command/printable.js";
import { messageOf } from "../command/run.js";
import { rootOf } from "../fast-check/arguments.js";
import type { Part } from "../fast-check/parts.js";
import { type Difference, differenceOf } from "../fast-check/search.js";
import { skippedIn } from "../fast-check/skips.js";
import { Supply } from "../fast-check/supply.js";
import { describePath, NOTHING } from "../fast-check/values.js";
import { configure, type Result, shapeOf, type Type, type TypeLike, toType } from "../index.js";
import type { Idiom } from "./idioms.js";
import { type Known, knownAs } from "./known.js";
import type { Export } from "./source.js";

export interface Verdict {
  readonly status: "same" | "different" | "partial" | "unchecked";
  readonly text: string;
  /** No value reached some place. */
  readonly isUnreached: boolean;
  readonly known: ReadonlySet<Known>;
}

const show = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity });

function showResult({ value, issues }: Result<unknown>): string {
  const [first] = issues ?? [];
  if (!first) return `gives ${show(value)}`;
  return `refuses it${first.path.length > 0 ? ` at ${first.path.map(String).join(".")}` : ""}: ${first.message}`;
}

const linesOf = ({ value, a, b }: Difference): string[] => [
  `DIFFERS on ${show(value)}`,
  `old ${showResult(a)}`,
  `new ${showResult(b)}`,
];

async function load(code: string): Promise<Record<string, TypeLike>> {
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  return import(url).catch((error: unknown) => {
    throw new Error(`the new module does not load: ${messageOf(error).replaceAll(url, "it")}`);
  });
}

/** Loads the new module's code, and gives a function that compares an export with its own. */
export async function parityWith(
  code: string,
  exports: readonly Export[],
  examples: readonly unknown[],
  idioms: ReadonlySet<Idiom>,
): Promise<(root: Export) => Verdict> {
  // The hosts themselves answer. Each part would otherwise compile all that it leads to.
  configure({ codegen: false });
  const counterparts = await load(code);
  let supply = new Supply({ onlyJson: true, examples });

  // Every bound and key is tried in any case, so hundreds of exports get fewer random values each.
  const runs = exports.length > 50 ? 20 : 100;

  const innermost = (type: Type): Type => {
    const { base, checks } = shapeOf(type);
    return base && shapeOf(base).checks.length === checks.length ? innermost(base) : type;
  };
  const both = [...exports.map(({ type }) => type), ...Object.values(counterparts).map(toType)];
  const covered = new Set(both.map(innermost));
  const isCovered = ({ types }: Part): boolean => types.every((own) => covered.has(innermost(own)));

  /** A place that no value reached, and the part that it can't do without. */
  function describe([place, part]: [string, Part], hasValue: boolean): string {
    const path = supply.pathToLack(part);
    const cause = path.length > 0 ? ` (for want of ${describePath(path)})` : "";
    return printable((place || (hasValue ? "one of its members" : "it")) + cause);
  }

  function compare(root: Export, known: Set<Known>): Omit<Verdict, "known"> {
    const { name, type } = root;
    const [old, rewritten] = [rootOf(type, name), rootOf(counterparts[name] as TypeLike, name)];
    const skipped = [...skippedIn(old, rewritten, supply)];
    const hasValue = supply.simplest(old) !== NOTHING;
    const isUnreached = skipped.length > 0;
    const unreached = `no value reached ${skipped.map((own) => describe(own, hasValue)).join(", ")}`;
    const ignore = (difference: Difference): boolean => {
      const kind = knownAs(difference, root, idioms);
      if (kind) known.add(kind);
      return kind !== undefined;
    };

    let found: Difference | undefined;
    try {
      found = differenceOf(old, rewritten, { seed: 0, runs, supply, examples, isCovered, ignore });
    } catch (error) {
      // That neither has a value is told below.
      if (hasValue || !isUnreached) throw error;
    }
    if (found) {
      const lines = [...linesOf(found), ...(isUnreached ? [unreached] : [])];
      return { status: "different", text: lines.join("\n    "), isUnreached };
    }
    if (!isUnreached) {
      return {
        status: "same",
        text: `no ${known.size > 0 ? "other " : ""}difference`,
        isUnreached,
      };
    }
    return hasValue
      ? { status: "partial", text: `partly compared: ${unreached}`, isUnreached }
      : { status: "unchecked", text: `not compared: ${unreached}`, isUnreached };
  }

  return (root) => {
    const known = new Set<Known>();
    if (supply.isSpent) supply = new Supply({ onlyJson: true, examples });
    try {
      return { ...compare(root, known), known };
    } catch (error) {
      const text = `not compared: ${messageOf(error)}`;
      return { status: "unchecked", text, isUnreached: false, known };
    }
  };
}

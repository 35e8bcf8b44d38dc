import { inspect } from "node:util";
import { messageOf } from "../command/run.js";
import type { Result, TypeLike } from "../index.js";
import type { Export } from "./source.js";

export interface Verdict {
  readonly status: "same" | "different" | "unchecked";
  readonly text: string;
}

const show = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity });

function showResult({ value, issues }: Result<unknown>): string {
  const [first] = issues ?? [];
  if (!first) return `gives ${show(value)}`;
  return `refuses it${first.path.length > 0 ? ` at ${first.path.map(String).join(".")}` : ""}: ${first.message}`;
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(import.meta.resolve(name));
  } catch {
    return false;
  }
}

/** Loads the new module's code, and compares its exports. It gives nothing without fast-check. */
export async function parityWith(code: string): Promise<((root: Export) => Verdict) | undefined> {
  if (!isInstalled("fast-check")) return undefined;
  const { findDifference } = await import("../fast-check/index.js");
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  const counterparts: Record<string, TypeLike> = await import(url).catch((error: unknown) => {
    throw new Error(`the new module does not load: ${messageOf(error).replaceAll(url, "it")}`);
  });
  return ({ name, type }) => {
    try {
      // Every bound and key is tried in any case. A module may have hundreds of exports.
      const found = findDifference(type, counterparts[name] as TypeLike, { runs: 100 });
      if (!found) return { status: "same", text: "no difference" };
      const lines = [
        `DIFFERS on ${show(found.value)}`,
        `old ${showResult(found.a)}`,
        `new ${showResult(found.b)}`,
      ];
      return { status: "different", text: lines.join("\n    ") };
    } catch (error) {
      return { status: "unchecked", text: `not compared: ${messageOf(error)}` };
    }
  };
}

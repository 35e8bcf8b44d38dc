import { existsSync, readFileSync } from "node:fs";
import { type Host, hostOf } from "../command/hosts.js";
import { type Entry, loadModule, readExport, TYPESCRIPT } from "../command/load.js";
import type { Type } from "../index.js";

/** One schema that the old module exports. */
export interface Export {
  readonly name: string;
  readonly host: Host;
  readonly type: Type;
  readonly isForeign: boolean;
  /** The names of the exports that it refers to. */
  readonly references: readonly string[];
}

/** The old module. */
export interface Source {
  readonly file: string;
  readonly exports: readonly Export[];
  /** The names of its other exports. */
  readonly others: readonly string[];
  /** Node can't find some CommonJS exports by name. The default import then has them all. */
  readonly isDefaultImport: boolean;
  /** Whether TypeScript will find its types. */
  readonly isTyped: boolean;
}

/** A module lists its exports by the alphabet. Its text tells their author's order. */
function inOrderOf(file: string, entries: readonly Entry[]): Entry[] {
  const declared =
    readFileSync(file, "utf8").match(/(?<=^( *export )?(const|let|var) )[\w$]+/gm) ?? [];
  const ranks = new Map(declared.map((name, index) => [name, index]));
  const rankOf = (name: string): number => ranks.get(name) ?? declared.length;
  return entries.toSorted(([a], [b]) => rankOf(a) - rankOf(b));
}

export async function loadSource(file: string): Promise<Source> {
  const wanted = "io-ts, zod 3 or TypeBox schema";
  const { entries, namespace, isCommon } = await loadModule(file, hostOf, wanted);
  const all = isCommon ? entries : inOrderOf(file, entries);

  const exports: Export[] = [];
  const others: string[] = [];
  for (const [name, value] of all) {
    const host = hostOf(value);
    if (host) {
      const read = await readExport([name, value], host, all);
      exports.push({ name, host, ...read, isForeign: (await host.isForeign?.(value)) ?? false });
    } else others.push(name);
  }
  return {
    file,
    exports,
    others,
    isDefaultImport:
      isCommon && exports.some(({ name }) => name === "default" || !(name in namespace)),
    isTyped: TYPESCRIPT.test(file) || existsSync(file.replace(/\.([cm]?)js$|$/, ".d.$1ts")),
  };
}

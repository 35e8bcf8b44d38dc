import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { type Host, hostOf } from "../command/hosts.js";
import { referencesOf } from "../command/references.js";
import { shapeOf, type Type } from "../index.js";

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

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : format("%s", error);

const TYPESCRIPT = /\.[cm]?tsx?$/;

export const HOW_TO_LOAD_TYPESCRIPT =
  'Compile it first, or install tsx and set NODE_OPTIONS="--import tsx".';

async function importFile(file: string): Promise<Record<string, unknown>> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`there is no file ${file}`);
  }
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    const hint = TYPESCRIPT.test(file) ? `\nIt is TypeScript. ${HOW_TO_LOAD_TYPESCRIPT}` : "";
    throw new Error(`${file} could not be loaded: ${messageOf(error)}${hint}`);
  }
}

async function exportOf(
  name: string,
  schema: unknown,
  host: Host,
  all: readonly [string, unknown][],
): Promise<Export> {
  const from = await host.load().catch((error: unknown) => {
    throw new Error(`the export ${name} needs ${host.library} installed: ${messageOf(error)}`);
  });
  try {
    // The host has just recognised it.
    const targets = host.refers ? referencesOf(schema as object, all) : new Map<string, object>();
    const type =
      targets.size > 0
        ? from(schema as never, { references: [...targets.values()] } as never)
        : from(schema as never);
    shapeOf(type);
    const isForeign = (await host.isForeign?.(schema)) ?? false;
    return { name, host, type, isForeign, references: [...targets.keys()] };
  } catch (error) {
    throw new Error(`the export ${name} could not be read: ${messageOf(error)}`);
  }
}

/** A module lists its exports by the alphabet. Its text tells their author's order. */
function inOrderOf(file: string, entries: [string, unknown][]): [string, unknown][] {
  const declared =
    readFileSync(file, "utf8").match(/(?<=^( *export )?(const|let|var) )[\w$]+/gm) ?? [];
  const ranks = new Map(declared.map((name, index) => [name, index]));
  const rankOf = (name: string): number => ranks.get(name) ?? declared.length;
  return entries.toSorted(([a], [b]) => rankOf(a) - rankOf(b));
}

export async function loadSource(file: string): Promise<Source> {
  const namespace = await importFile(file);
  const common: unknown = createRequire(import.meta.url).cache[realpathSync(file)]?.exports;
  const isCommon = common !== undefined && common === namespace.default && !hostOf(common);
  const values = isCommon
    ? Object.entries(Object(common))
    : inOrderOf(file, Object.entries(namespace));

  const exports: Export[] = [];
  const others: string[] = [];
  for (const [name, value] of values) {
    // Newer versions of Node add this name to every CommonJS module.
    if (name === "module.exports") continue;
    const host = hostOf(value);
    if (host) exports.push(await exportOf(name, value, host, values));
    else others.push(name);
  }
  if (exports.length === 0) {
    const found =
      others.length > 0 ? `, only ${others.slice(0, 5).join(", ")}${others[5] ? ", …" : ""}` : "";
    throw new Error(`${file} exports no io-ts, zod 3 or TypeBox schema${found}`);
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

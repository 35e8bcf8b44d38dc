import { realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { shapeOf, type Type } from "../index.js";
import type { Host } from "./hosts.js";
import { referencesOf } from "./references.js";
import { messageOf } from "./run.js";

export type Entry = [name: string, value: unknown];

/** What it takes to make a type of a schema. */
export type Reader = Pick<Host, "library" | "refers" | "load">;

/** A user's module, once it has run. */
export interface Module {
  readonly entries: readonly Entry[];
  /** What `import` finds. Node can't find some CommonJS exports by name. */
  readonly namespace: Record<string, unknown>;
  readonly isCommon: boolean;
}

export const TYPESCRIPT = /\.[cm]?tsx?$/;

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

/** Runs a module. It must export a schema or what `holdsSchemas`. `wanted` says so in words. */
export async function loadModule(
  file: string,
  isSchema: (value: unknown) => unknown,
  wanted: string,
  holdsSchemas = (_: unknown): boolean => false,
): Promise<Module> {
  const namespace = await importFile(file);
  const common: unknown = createRequire(import.meta.url).cache[realpathSync(file)]?.exports;
  const isCommon = common !== undefined && common === namespace.default && !isSchema(common);
  // Newer versions of Node add this name to every CommonJS module.
  const entries = Object.entries(isCommon ? Object(common) : namespace).filter(
    ([name]) => name !== "module.exports",
  );
  if (entries.some(([, value]) => isSchema(value) || holdsSchemas(value)))
    return { entries, namespace, isCommon };
  const names = entries.map(([name], index) => (index < 5 ? name : "…")).slice(0, 6);
  const found = names.length > 0 ? `, only ${names.join(", ")}` : "";
  throw new Error(`${file} exports no ${wanted}${found}`);
}

/** An export as a type, with the names of the exports that it refers to. */
export async function readExport(
  [name, schema]: Entry,
  host: Reader,
  all: readonly Entry[],
): Promise<{ type: Type; references: string[] }> {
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
    return { type, references: [...targets.keys()] };
  } catch (error) {
    throw new Error(`the export ${name} could not be read: ${messageOf(error)}`);
  }
}

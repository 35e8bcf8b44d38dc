import { existsSync, readFileSync } from "node:fs";
import { HOSTS, type Host, hostOf } from "../command/hosts.js";
import { type Entry, loadModule, readExport, TYPESCRIPT } from "../command/load.js";
import type { Type } from "../index.js";
import { memberOf } from "./text.js";
import { definitionOf, membersOf, readTogether } from "./typebox.js";

export const SCHEMAS = "io-ts, zod 3, TypeBox, valibot, arktype or effect schema";

/** One schema that the old module exports. */
export interface Export {
  readonly name: string;
  /** The expression that gives it, in a module that imports the old one as `old`. */
  readonly access: string;
  readonly host: Host;
  readonly schema: unknown;
  readonly type: Type;
  readonly isForeign: boolean;
  readonly isStock: boolean;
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

type Found = Pick<Export, "name" | "access" | "schema"> & { readonly isMember?: true };

/** The exports. A TypeBox `Module` stands for those of its members that are none themselves. */
function withMembers(entries: readonly Entry[]): Found[] {
  const names = new Set(entries.map(([name]) => name));
  const exported = new Set(entries.map(([, own]) => definitionOf(own)));
  return entries.flatMap(([outer, value]): Found[] => {
    const [access, members] = [memberOf("old", outer), membersOf(value)];
    if (members.length === 0) return [{ name: outer, access, schema: value }];
    return members.flatMap(([key, schema, further]) => {
      if (exported.has(definitionOf(schema))) return [];
      const name = names.has(key) ? `${outer}.${key}` : key;
      names.add(name);
      return [{ name, access: access + further, schema, isMember: true }];
    });
  });
}

async function withSharedDefinitions(exports: readonly Export[], all: readonly Entry[]) {
  const schemas = new Map(all);
  const references = new Map(
    exports.map((own) => [own.name, own.references.map((name) => schemas.get(name) as object)]),
  );
  const shared = new Map<string, Type>();
  for (const host of HOSTS.filter(({ refers }) => refers)) {
    const entries = exports.flatMap((own): Entry[] =>
      own.host === host ? [[own.name, own.schema]] : [],
    );
    if (entries.length === 0) continue;
    const types = await readTogether(host, entries, (name) => references.get(name) ?? []);
    for (const [name, type] of types) shared.set(name, type);
  }
  return exports.map((own) => ({ ...own, type: shared.get(own.name) ?? own.type }));
}

export async function loadSource(file: string): Promise<Source> {
  const { entries, namespace, isCommon } = await loadModule(
    file,
    hostOf,
    SCHEMAS,
    (value) => membersOf(value).length > 0,
  );
  const all = isCommon ? entries : inOrderOf(file, entries);

  const exports: Export[] = [];
  const others: string[] = [];
  for (const { isMember, ...found } of withMembers(all)) {
    const { name, schema } = found;
    const host = hostOf(schema);
    const read =
      host &&
      (await readExport([name, schema], host, all).catch((error: unknown) => {
        // A member of a `Module` may be generic, and so no schema yet.
        if (!isMember) throw error;
      }));
    if (host && read) {
      const isForeign = (await host.isForeign?.(schema)) ?? false;
      const isStock = (await host.isStock?.(schema)) ?? false;
      exports.push({ ...found, host, ...read, isForeign, isStock });
    } else others.push(name);
  }
  const isHidden = ([name]: Entry): boolean =>
    !others.includes(name) && (name === "default" || !(name in namespace));
  return {
    file,
    exports: await withSharedDefinitions(exports, all),
    others,
    isDefaultImport: isCommon && all.some(isHidden),
    isTyped: TYPESCRIPT.test(file) || existsSync(file.replace(/\.([cm]?)js$|$/, ".d.$1ts")),
  };
}

import { demand } from "../api/errors.js";
import { isDict, isObject } from "../api/values.js";
import {
  type Constraint,
  type Infer,
  type InferInput,
  type InferOutput,
  isConstraint,
  type Type,
  type TypeLike,
} from "../index.js";
import { demandKeys, typeFor } from "./arguments.js";

type Types = Record<string, TypeLike>;
type Tags<T> = Record<string, readonly (keyof T & string)[]>;
type Flat<T> = { [K in keyof T]: T[K] } & {};
type AsConstraint<C> = C extends Constraint ? C : Type<Infer<C>, InferOutput<C>, InferInput<C>>;

/** Each type under its name, with its `is…`, `assert…` and `to…` functions. */
export type Exports<T> = Flat<
  { [N in keyof T]: AsConstraint<T[N]> } & {
    [N in keyof T & string as `is${Capitalize<N>}`]: (value: unknown) => value is Infer<T[N]>;
  } & {
    [N in keyof T & string as `assert${Capitalize<N>}`]: (value: unknown) => Infer<T[N]>;
  } & { [N in keyof T & string as `to${Capitalize<N>}`]: (value: unknown) => InferOutput<T[N]> }
>;

type Inclusion<T, G> = (keyof T & string) | `:${(keyof G & string) | "all"}`;
type Selector<T, G> = Inclusion<T, G> | `!${Inclusion<T, G>}`;

type Named<T, G, S> = S extends ":all"
  ? keyof T
  : S extends `:${infer Tag extends keyof G & string}`
    ? G[Tag][keyof G[Tag] & number]
    : S & keyof T;

type Selected<T, G, S> = Exclude<
  [S] extends [never] ? never : [S] extends [`!${string}`] ? keyof T : Named<T, G, S>,
  Named<T, G, S extends `!${infer Excluded}` ? Excluded : never>
>;

/** How `select` renames. `prefix` and `suffix` also go around a name from `as`. */
export interface Renaming<Name extends PropertyKey = string> {
  readonly prefix?: string;
  readonly suffix?: string;
  /** New names, by old name. */
  readonly as?: { readonly [N in Name]?: string };
}

type Text<R, K extends string, Default = ""> =
  R extends Record<K, infer Given extends string> ? Given : Default;

type Renamed<
  N extends string,
  R,
> = `${Text<R, "prefix">}${Text<R extends { as: infer As } ? As : unknown, N, N>}${Text<R, "suffix">}`;

/** What `library` returns. */
export type Library<T, G> = Exports<T> & {
  /**
   * Picks by `"Name"`, `":tag"` or `":all"`, and renames. An exclusion such as `"!Name"` always
   * wins, and exclusions alone leave all the rest.
   */
  select<const S extends Selector<T, G>, const R extends Renaming<keyof T> = Record<never, never>>(
    selectors: readonly S[],
    renaming?: R,
  ): Exports<{ [N in Selected<T, G, S> & keyof T & string as Renamed<N, R>]: T[N] }>;
};

function exportsOf(entries: readonly (readonly [string, TypeLike])[], caller: string): object {
  const members = new Map<string, unknown>();
  for (const [name, source] of entries) {
    const type = typeFor(source, `${caller}: ${name}`);
    const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
    const own: [string, unknown][] = [
      [name, isConstraint(source) ? source : type],
      [`is${capitalized}`, type.check],
      [`assert${capitalized}`, type],
      [`to${capitalized}`, type.coerce],
    ];
    for (const [key, member] of own) {
      if (members.has(key) || key === "select") {
        throw new TypeError(`${caller}: the name ${key} is taken`);
      }
      members.set(key, member);
    }
  }
  return Object.fromEntries(members);
}

/**
 * A set of named types, with a guard, an assertion and a conversion for each.
 *
 * @example
 * export const { Email, isEmail, assertEmail, toEmail } = library({ Email: fromZod(z.email()) });
 */
export function library<T extends Types, const G extends Tags<T> = Record<never, never>>(
  types: T,
  options?: { tags?: G },
): Library<T, G>;
export function library(types: Types, options: { tags?: Tags<Types> } = {}): object {
  demand(isDict(types), "library: the types", "an object", types);
  demandKeys(options, "library: the options", ["tags"]);
  const { tags = {} } = options;
  demand(isObject(tags), "library: the tags", "an object", tags);
  const table = new Map(Object.entries(types));
  const all = [...table.keys()];
  for (const name of all) {
    demand(/^[^:!]/.test(name), "library: a name", "text that begins with no : or !", name);
  }

  const demandName = (name: unknown, what: string): string => {
    demand(table.has(name as string), what, `one of ${all.join(", ")}`, name);
    return name as string;
  };
  const groups = new Map([[":all", all]]);
  for (const [tag, names] of Object.entries(tags)) {
    demand(tag !== "all", "library: a tag", "other than the built-in all", tag);
    demand(Array.isArray(names), `library: the tag ${tag}`, "an array of names", names);
    groups.set(
      `:${tag}`,
      names.map((name) => demandName(name, `library: a name in the tag ${tag}`)),
    );
  }

  const expand = (selector: string): string[] => {
    if (!selector.startsWith(":")) return [demandName(selector, "select: a name")];
    const names = groups.get(selector);
    demand(names, "select: a tag", `one of ${[...groups.keys()].join(", ")}`, selector);
    return names;
  };

  const select = (selectors: readonly string[], renaming: Renaming = {}): object => {
    const isList = Array.isArray(selectors) && selectors.every((own) => typeof own === "string");
    demand(isList, "select: the selectors", "an array of strings", selectors);
    demandKeys(renaming, "select: the options", ["prefix", "suffix", "as"]);
    const { prefix = "", suffix = "", as = {} } = renaming;
    demandKeys(as, "select: as", all);
    for (const text of [prefix, suffix, ...Object.values(as)]) {
      demand(typeof text === "string", "select: a part of a name", "a string", text);
    }
    const exclusions = selectors.filter((own) => own.startsWith("!"));
    const inclusions = selectors.filter((own) => !own.startsWith("!"));
    const picked = new Set(
      inclusions.length === 0 && exclusions.length > 0 ? all : inclusions.flatMap(expand),
    );
    for (const name of exclusions.flatMap((own) => expand(own.slice(1)))) picked.delete(name);
    const rename = (name: string): string =>
      prefix + (Object.hasOwn(as, name) ? as[name] : name) + suffix;
    return exportsOf(
      Array.from(picked, (name) => [rename(name), table.get(name) as TypeLike]),
      "select",
    );
  };
  return Object.defineProperty(exportsOf([...table], "library"), "select", { value: select });
}

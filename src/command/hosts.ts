import type { Type } from "../index.js";

/** A library that can be left, and how a module reaches its adapter. */
export interface Host {
  readonly library: string;
  readonly entry: string;
  /** The adapter's function, and its name in a module that may import both TypeBoxes. */
  readonly from: string;
  readonly local: string;
  /** Its combinators copy a schema, and its constructors make a new one each time. */
  readonly copies: boolean;
  /** Its schemas may name others by their `$id`. */
  readonly refers?: true;
  /** The member whose static type is that of the output, if its schemas have one. */
  readonly output?: string;
  isSchema(value: Record<PropertyKey, unknown>): boolean;
  load(): Promise<(schema: never, options?: never) => Type>;
  /** Whether a schema is of a fork or another version, whose static type the adapter may refuse. */
  isForeign?(schema: unknown): Promise<boolean>;
}

// An adapter is loaded only if it is needed, as it imports its host.
export const HOSTS: readonly Host[] = [
  {
    library: "io-ts",
    entry: "type-protocol/io-ts",
    from: "fromIoTs",
    local: "fromIoTs",
    copies: false,
    output: "_A",
    isSchema: (value) =>
      typeof value === "object" &&
      [value.is, value.validate, value.decode].every((own) => typeof own === "function"),
    load: async () => (await import("../adapters/io-ts/index.js")).fromIoTs,
    isForeign: async (codec) => !(codec instanceof (await import("io-ts")).Type),
  },
  {
    library: "zod 3",
    entry: "type-protocol/zod3",
    from: "fromZod",
    local: "fromZod3",
    copies: true,
    output: "_output",
    isSchema: (value) => "_def" in value && "_parse" in value && !("_zod" in value),
    load: async () => (await import("../adapters/zod3/index.js")).fromZod,
  },
  {
    library: "@sinclair/typebox",
    entry: "type-protocol/typebox",
    from: "fromTypeBox",
    local: "fromTypeBox",
    copies: true,
    refers: true,
    isSchema: (value) => Symbol.for("TypeBox.Kind") in value,
    load: async () => (await import("../adapters/typebox/v0/index.js")).fromTypeBox,
  },
  {
    library: "typebox",
    entry: "type-protocol/typebox1",
    from: "fromTypeBox",
    local: "fromTypeBox1",
    copies: true,
    refers: true,
    isSchema: (value) => "~kind" in value || "~unsafe" in value,
    load: async () => (await import("../adapters/typebox/v1/index.js")).fromTypeBox,
  },
];

export function hostOf(value: unknown): Host | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return HOSTS.find((host) => host.isSchema(value as Record<PropertyKey, unknown>));
}

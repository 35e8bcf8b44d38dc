import { isReference, type Keyed } from "../api/values.js";
import { type Type, toType } from "../index.js";

/** A library that can be left, and how a module reaches its adapter. */
export interface Host {
  readonly library: string;
  readonly entry: string;
  /** The adapter's function, and its name in a module that may import both TypeBoxes. */
  readonly from: string;
  readonly local: string;
  /** Its combinators copy a schema. */
  readonly copies?: true;
  /** It has one object for all strings, so fields that two objects share may be chance. */
  readonly sharesLeaves?: true;
  /** Its schemas may name others by their `$id`. */
  readonly refers?: true;
  /** The static type of the output, from that of a schema. */
  outputOf?(schema: string): string;
  isSchema(value: Keyed): boolean;
  load(): Promise<(schema: never, options?: never) => Type>;
  /** For a host that `refers`: its constructor of a tuple. */
  loadTuple?(): Promise<(items: never) => unknown>;
  /** Whether a schema is of a fork or another version, whose static type the adapter may refuse. */
  isForeign?(schema: unknown): Promise<boolean>;
  /** Whether the library itself exports a schema, so that any other export may hold it too. */
  isStock?(schema: unknown): Promise<boolean>;
}

const vendorOf = (value: Keyed): unknown => Object(value["~standard"]).vendor;

/** The root reads these as their adapters do, and imports no version of them. */
const BY_ROOT = {
  entry: "type-protocol",
  from: "toType",
  local: "toType",
  load: async () => toType,
};

// An adapter is loaded only if it is needed, as it imports its host.
export const HOSTS: readonly Host[] = [
  {
    library: "io-ts",
    entry: "type-protocol/io-ts",
    from: "fromIoTs",
    local: "fromIoTs",
    outputOf: (schema) => `${schema}._A`,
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
    outputOf: (schema) => `${schema}._output`,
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
    loadTuple: async () => (await import("@sinclair/typebox")).Tuple,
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
    loadTuple: async () => (await import("typebox")).Tuple,
  },
  {
    library: "valibot",
    ...BY_ROOT,
    copies: true,
    outputOf: (schema) => `NonNullable<(${schema})["~types"]>["output"]`,
    isSchema: (value) => vendorOf(value) === "valibot",
  },
  {
    library: "arktype",
    ...BY_ROOT,
    outputOf: (schema) => `${schema}.infer`,
    isSchema: (value) => vendorOf(value) === "arktype",
  },
  {
    library: "effect",
    entry: "type-protocol/effect",
    from: "fromEffect",
    local: "fromEffect",
    copies: true,
    sharesLeaves: true,
    outputOf: (schema) => `${schema}.Type`,
    isSchema: (value) => "~effect/Schema/Schema" in value,
    load: async () => (await import("../adapters/effect/index.js")).fromEffect,
    isStock: async (schema) =>
      Object.values(await import("effect/Schema")).some(
        (own) => Object(own).ast === Object(schema).ast,
      ),
  },
];

export function hostOf(value: unknown): Host | undefined {
  return isReference(value) ? HOSTS.find((host) => host.isSchema(value)) : undefined;
}

import type { Subject } from "./subject.js";

type Builders = Subject<unknown>["build"];

/** A schema of the host, and the values that are worth trying on it. */
export interface Specimen {
  readonly label: string;
  readonly schema: unknown;
  /** Each puts a sample where the schema will look at it. */
  readonly slots?: readonly ((sample: unknown) => unknown)[];
  /** By default `ordinaryValues`. */
  readonly ordinary?: () => unknown[];
  readonly large?: () => unknown[];
  /** Too slow to try under every rule. */
  readonly huge?: () => unknown[];
}

// Each is just beyond a round number, at which an adapter might stop looking.
export const SIZES = {
  items: 1_030,
  hugeItems: 10_010,
  rows: 110,
  keys: 130,
  levels: 18,
  characters: 100_050,
};

export const lengthOf = (text: unknown): number => String(text).length;
export const textOfLength = (length: unknown): string => "x".repeat(Number(length));

export function listOf<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

/** Numbers, and then `last`. */
export function longList(last: unknown, length = SIZES.items): unknown[] {
  return [...listOf(length - 1, Number), last];
}

export const LAST_KEY = `k${SIZES.keys - 1}`;

export function wide(field: (index: number) => unknown): Record<string, unknown> {
  return Object.fromEntries(listOf(SIZES.keys, (index) => [`k${index}`, field(index)]));
}

/** `leaf`, in objects and arrays by turns. */
export function deep(
  leaf: unknown,
  object = (fields: Record<string, unknown>): unknown => fields,
  array = (item: unknown): unknown => [item],
): unknown {
  let outer = leaf;
  for (let level = 0; level < SIZES.levels; level += 2) outer = object({ a: array(outer) });
  return outer;
}

export const DEEP_PATH = listOf(SIZES.levels, (level) => (level % 2 ? 0 : "a"));

export const WIDE = `object({ k0 … ${LAST_KEY}: number })`;
export const wideSchema = (build: Builders): unknown => build.object(wide(() => build.number()));

export const DEEP = `number, ${SIZES.levels} levels deep`;
export const deepSchema = (build: Builders): unknown =>
  deep(
    build.number(),
    (fields) => build.object(fields),
    (item) => build.array(item),
  );

/** Made anew each time, as a faulty subject may change them. */
export function ordinaryValues(): unknown[] {
  return [
    ...["abc", "1", 2, -2, true, null, undefined],
    ...[[], [1, 2], [1, "x"], {}, { a: 1 }, { a: "x" }, { a: 1, extra: true }, { a: undefined }],
    ...[{ a: [{ b: "x" }] }, { a: [{ b: "x" }, { b: 1 }] }],
  ];
}

const bare = (sample: unknown): unknown => sample;
const asItem = (sample: unknown): unknown => [sample];
const asField = (sample: unknown): unknown => ({ a: sample });

/** Schemas from each builder that the subject has. */
export function specimensOf({ build }: Subject<unknown>): Specimen[] {
  const longText = textOfLength(SIZES.characters);
  const inObject = (a: unknown): unknown => a && build.object({ a });
  const rows = (last: unknown): unknown => ({
    a: [...listOf(SIZES.rows, () => ({ b: "x" })), last],
  });
  const specimens: Specimen[] = [
    { label: "string", schema: build.string(), slots: [bare], large: () => [longText] },
    {
      label: "number",
      schema: build.number(),
      slots: [bare, asItem],
      large: () => [longText, wide(() => textOfLength(100))],
    },
    {
      label: "array(number)",
      schema: build.array(build.number()),
      slots: [bare, asItem],
      large: () => [longList(0), longList(longText)],
      huge: () => [longList("x", SIZES.hugeItems), [...longList("x"), ...longList(0)]],
    },
    { label: "object({ a: number })", schema: inObject(build.number()), slots: [bare, asField] },
    {
      label: "object({ a: array(object({ b: string })) })",
      schema: inObject(build.array(build.object({ b: build.string() }))),
      slots: [asField],
      ordinary: () => [...ordinaryValues(), { a: [{ b: "x", extra: true }] }, { a: [{}] }],
      large: () => [rows({ b: "x" }), rows({ b: 1 })],
    },
    {
      label: "refine(number, n > 0)",
      schema: build.refine(build.number(), (n) => (n as number) > 0),
      slots: [bare],
    },
    {
      label: 'refine(string, ends with "x")',
      schema: build.refine(build.string(), (text) => String(text).endsWith("x")),
      ordinary: () => ["x", " x", "x ", ""],
      large: () => [longText, `${longText}y`],
    },
    {
      label: "union([string, number])",
      schema: build.union?.([build.string(), build.number()]),
      slots: [bare],
    },
    {
      label: "object({ a: optional(number) })",
      schema: inObject(build.optional?.(build.number())),
      slots: [bare, asField],
    },
    {
      label: "transform(string, length)",
      schema: build.transform?.(build.string(), lengthOf),
      slots: [bare],
      large: () => [longText],
    },
    {
      label: "object({ a: transform(string, length) })",
      schema: inObject(build.transform?.(build.string(), lengthOf)),
      slots: [asField],
    },
    {
      label: WIDE,
      schema: wideSchema(build),
      ordinary: () => [],
      large: () => [wide(Number), { ...wide(Number), [LAST_KEY]: "x" }],
    },
    {
      label: DEEP,
      schema: deepSchema(build),
      ordinary: () => [],
      large: () => [deep(1), deep("x")],
    },
    {
      label: 'literal("abc")',
      schema: build.literal?.("abc"),
      ordinary: () => ["abc", "ABC", ["abc"]],
    },
    {
      label: "object({ a: nullable(number) })",
      schema: inObject(build.nullable?.(build.number())),
      ordinary: () => [{ a: null }, { a: 1 }, { a: "x" }, { a: undefined }],
    },
    {
      label: "tuple([number, string])",
      schema: build.tuple?.([build.number(), build.string()]),
      ordinary: () => [[1, "x"], [1, 2], [1], [1, "x", 2]],
    },
    {
      label: "strictObject({ a: number })",
      schema: build.strictObject?.({ a: build.number() }),
      ordinary: () => [{ a: 1 }, { a: 1, extra: true }, { a: 1, extra: undefined }],
    },
    {
      label: "object({ a: withDefault(number, 5) })",
      schema: inObject(build.withDefault?.(build.number(), 5)),
      ordinary: () => [{}, { a: undefined }, { a: 0 }, { a: "x" }],
    },
    {
      label: "array(object({ a: withDefault(number, 5) }))",
      schema: build.withDefault && build.array(inObject(build.withDefault(build.number(), 5))),
      ordinary: () => [[{ a: 1 }, {}]],
    },
    {
      label: "object({ a: codec(string, length) })",
      schema: inObject(build.codec?.(build.string(), lengthOf, textOfLength)),
      ordinary: () => [{ a: "abc" }, { a: "" }, { a: 3 }],
    },
  ];
  return specimens.filter(({ schema }) => schema !== undefined);
}

/** The subject's own `schemas`. */
export function listedBy({ schemas = [] }: Subject<unknown>): Specimen[] {
  return Object.entries(schemas).map(([key, schema]) => ({ label: `schemas[${key}]`, schema }));
}

import * as t from "io-ts";
import { once } from "../../api/values.js";

// io-ts does not tell its version, so its corners are tried once.

/** Where the versions from 2.2.16 on differ. */
export interface Dialect {
  /** An instance, such as a `Date`, counts as an object. */
  readonly takesInstances: boolean;
  /** A record drops the keys that its domain refuses. Before, it refused them. */
  readonly dropsKeys: boolean;
  /** A record with listed keys is a `t.strict`. Before, its guard took an absent key. */
  readonly listsStrictly: boolean;
}

/** What they all answer for a value: the guard's verdict, and the output, or else `refused`. */
function corners(): (readonly [t.Mixed, unknown, string])[] {
  const a = { a: t.unknown };
  const five = new t.Type("", t.number.is, () => t.success(5), t.identity);
  const tagged = t.union([t.strict({ k: t.literal(1) }), t.type({ k: t.literal(2), ...a })]);
  return [
    [t.number, Number.NaN, "true null"],
    [t.keyof({ a: 0 }), "toString", "false refused"],
    [t.type(a), { b: 1 }, 'false {"b":1,"a":"?"}'],
    [t.type({ a: five }), Object.create({ a: 1 }), 'true {"a":5}'],
    [t.type({}), [], "false refused"],
    [t.partial({ a: t.null, b: five, c: t.any }), { a: undefined }, 'true {"a":"?","b":5}'],
    [t.strict({ b: five, ...a }), { a: 1, b: 2, c: 3 }, 'true {"a":1,"b":5}'],
    [t.array(five), new Array(1), "true [5]"],
    [t.tuple([t.any]), [1, 2], "false [1]"],
    [t.tuple([t.any, five]), [], 'false ["?",5]'],
    [t.record(t.string, five), { a: 1 }, 'true {"a":5}'],
    [t.record(t.string, t.any), [], "true []"],
    [t.union([five, t.number]), 1, "true 5"],
    [tagged, { k: 1, a: 1 }, 'true {"k":1}'],
    [t.intersection([t.strict({ b: five }), t.type(a)]), { a: 1, b: 2 }, 'true {"b":5,"a":1}'],
    [t.refinement(five, (n) => n === 5), 1, "false 5"],
  ];
}

function answer(codec: t.Mixed, value: unknown): string {
  const result = codec.decode(value);
  const shown = (_: string, part: unknown): unknown => (part === undefined ? "?" : part);
  const output = result._tag === "Right" ? JSON.stringify(result.right, shown) : "refused";
  return `${codec.is(value)} ${output}`;
}

/** How the io-ts that this package resolves behaves, if as a version that is known. */
export const dialect: () => Dialect | undefined = /* @__PURE__ */ once(() => {
  if (corners().some(([codec, value, expected]) => answer(codec, value) !== expected)) return;
  return {
    takesInstances: t.UnknownRecord.is(new Date(0)),
    dropsKeys: t.record(t.number, t.null).is({ a: 1 }),
    listsStrictly: !t.record(t.literal("a"), t.unknown).is({}),
  };
});

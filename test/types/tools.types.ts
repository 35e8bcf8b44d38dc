import type { Constraint } from "type-protocol";
import { dict, enumType, Int, IntLike, optional, Str } from "type-protocol/nano";
import {
  cell,
  library,
  matcher,
  matchOnType,
  multi,
  signature,
  tie,
  when,
} from "type-protocol/tools";
import * as z from "zod";
import { typeOf } from "./expect.js";

declare const Bare: Constraint<Date>;
const Length = z.string().transform((text) => text.length);

const match = matcher(
  when(Bare, (date) => date),
  when(Length, (text) => [text]),
  (other) => ({ other }),
);
typeOf(match(1)).is<Date | string[] | { other: unknown }>();
typeOf(
  matchOnType(
    1,
    when(Int, (value) => value),
  ),
).is<number>();
// @ts-expect-error: the value is a number
when(Int, (text: string) => text);
matcher(
  // @ts-expect-error: the fallback comes last
  () => 1,
  when(Int, () => 1),
);

const call = signature(
  [
    Length,
    { type: IntLike, default: 1 },
    { type: Bare, optional: true },
    { type: Str, rest: true },
  ],
  (a, b, c, ...d) => ({ a, b, c, d }),
);
typeOf(call("abc")).is<{ a: number; b: number; c: Date | undefined; d: string[] }>();
call("abc", "2", new Date(), "x", "y");
// @ts-expect-error: too few
call();
// @ts-expect-error: the caller gives the input
call(3);
typeOf(signature([dict({ size: optional(IntLike) })], (named) => named)({ size: "1" })).is<{
  size?: number | undefined;
}>();

const method = signature([Int], function (this: { base: number }, step) {
  return this.base + step;
});
typeOf(method.call({ base: 1 }, 1)).is<number>();
// @ts-expect-error: it needs its `this`
method(1);

const overloaded = multi(
  signature([Int], (value) => [value]),
  signature([Str, Bare], (text) => text),
);
typeOf(overloaded(1)).is<number[]>();
typeOf(overloaded("", new Date())).is<string>();
typeOf(overloaded.explain(null)).is<string>();
// @ts-expect-error: no such overload
overloaded("");

typeOf(tie(IntLike, ["1"])).is<number[]>();
typeOf(tie(Bare, new Map<string, Date>())).is<Map<string, Date>>();
typeOf(tie(Int, new Set([1]))).is<Set<number>>();
typeOf(tie(Int, { a: 1 })).is<Record<string, number>>();
// @ts-expect-error: the items are numbers
tie(Int, ["1"]);

const state = cell(enumType(["on", "off"]), "on");
typeOf(state.value).is<"on" | "off">();
// @ts-expect-error: no such state
state.value = "broken";

const types = library(
  { Size: Length, When: Bare, count: Int },
  { tags: { simple: ["When", "count"] } },
);
typeOf([types.toSize(0), types.assertSize(0)] as const).is<readonly [number, string]>();
typeOf([0 as unknown].filter(types.isCount)).is<number[]>();
const picked = types.select([":simple", "Size", "!count"], { prefix: "My", as: { When: "Day" } });
typeOf("" as keyof typeof picked).is<`${"" | "is" | "assert" | "to"}My${"Day" | "Size"}`>();
typeOf(picked.toMyDay(0)).is<Date>();
typeOf(types.select(["!:simple"]).toSize(0)).is<number>();
// @ts-expect-error: it was excluded
types.select(["!:simple"]).When;
// @ts-expect-error: no such name
types.select(["Nothing"]);
// @ts-expect-error: no such name
library({ Int }, { tags: { t: ["Nothing"] } });
typeOf(library({ Raw: z.string() }).Raw(0)).is<string>();

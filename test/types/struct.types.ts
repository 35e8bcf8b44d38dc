import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import { annotate, type Type } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import * as z from "zod";
import { sidesOf, typeOf } from "./expect.js";

const { Int, IntLike, Str, extend, omit, optional, partial, pick, struct, withDefault } = n;
type Text = number | string;

sidesOf(withDefault(IntLike, 1)).is<[number, number, Text | undefined]>();
sidesOf(withDefault(n.enumType(["a", "b"]), () => "a")).is<
  ["a" | "b", "a" | "b", "a" | "b" | undefined]
>();
withDefault(n.arrayOf(Str), []);
withDefault(n.dict({ tags: n.arrayOf(Str) }), { tags: ["a"] });
// @ts-expect-error: the default has another type
withDefault(Int, "1");
// @ts-expect-error: so has what the function gives
withDefault(Int, () => "1");

const Query = struct({
  page: withDefault(IntLike, 1),
  tag: optional(Str),
  sort: fromZod(z.string().default("new")),
});
sidesOf(Query).is<
  [
    { page: number; tag?: string | undefined; sort?: string | undefined },
    { page: number; sort: string; tag?: string | undefined },
    { page?: Text | undefined; tag?: string | undefined; sort?: string | undefined },
  ]
>();
// @ts-expect-error: other keys are dropped
Query.coerce({}).other;
typeOf(struct({ a: Int }, { rest: n.Any }).coerce({}).other).is<unknown>();
// @ts-expect-error: a schema needs its adapter
struct({ a: z.string() });

const User = fromZod(z.object({ id: z.number(), role: z.string().default("guest") }));
sidesOf(pick(User, ["role"])).is<
  [{ role?: string | undefined }, { role: string }, { role?: string | undefined }]
>();
const Id = omit(User, ["role"]);
sidesOf(Id).is<[{ id: number }, { id: number }, { id: number }]>();
typeOf(partial(User).coerce({})).is<{ id?: number | undefined; role?: string | undefined }>();
typeOf(extend(User, { id: Str, age: optional(IntLike) }).coerce({})).is<{
  role: string;
  id: string;
  age?: number | undefined;
}>();
// @ts-expect-error: no such key
pick(User, ["name"]);
// @ts-expect-error: no such key
omit(User, ["name"]);
// @ts-expect-error: nor of a type that is made in place
pick(struct({ a: Int }), ["b"]);
// @ts-expect-error: it was omitted
omit(User, ["id"]).coerce({}).id;

const Line = fromIoTs(t.intersection([t.type({ sku: t.string }), t.partial({ qty: t.number })]));
const Quantity = omit(Line, ["sku"]);
typeOf(Quantity.coerce({})).is<{ qty?: number | undefined }>();
typeOf(pick(fromTypeBox(T0.Object({ a: T0.String(), b: T0.Number() })), ["b"]).coerce({})).is<{
  b: number;
}>();

sidesOf(annotate(IntLike, { title: "Port" })).is<[number, number, Text]>();
typeOf(n.dict({ a: annotate(optional(Str), {}) }).coerce({})).is<{ a?: string | undefined }>();

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
declare const wide: Record<`f${0 | 1}${Digit}${Digit}`, typeof IntLike>;
const Wide = partial(extend(omit(struct(wide), ["f000"]), { name: Str }));
typeOf(Wide.coerce({}).f199).is<number | undefined>();

interface Tree {
  label: string;
  children: Tree[];
}
const Tree: Type<Tree> = struct({ label: Str, children: n.arrayOf(n.lazy(() => Tree)) });
typeOf(pick(Tree, ["children"]).coerce({})).is<{ children: Tree[] }>();

const Loose = fromZod(z.looseObject({ name: z.string(), role: z.string() }));
typeOf(partial(pick(Loose, ["name"], { rest: "strip" })).coerce({})).is<{ name?: string }>();
// @ts-expect-error: only "strip"
partial(Loose, { rest: "keep" });
typeOf([Tree].map(partial)[0]?.coerce({}).label).is<string | undefined>();

const Pay = fromZod(
  z.discriminatedUnion("by", [
    z.object({ id: z.int(), by: z.literal("card"), last4: z.string() }),
    z.object({ id: z.int(), by: z.literal("cash") }),
  ]),
);
typeOf(omit(Pay, ["id"]).coerce({})).is<{ by: "card"; last4: string } | { by: "cash" }>();
typeOf(pick(Pay, ["by", "last4"]).coerce({})).is<{ by: "card"; last4: string } | { by: "cash" }>();

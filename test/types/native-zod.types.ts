import { Type as Box } from "@sinclair/typebox";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import type { Type } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { toNativeZod } from "type-protocol/zod";
import * as v from "valibot";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { typeOf } from "./expect.js";

declare function sidesOf<S extends z.ZodType>(
  schema: S,
): ReturnType<typeof typeOf<[z.output<S>, z.input<S>]>>;

const Event = toNativeZod(
  fromIoTs(
    t.intersection([
      t.type({ id: t.number, at: DateFromISOString }),
      t.partial({ note: t.string }),
    ]),
  ),
);
sidesOf(Event).is<
  [{ id: number; at: Date; note?: string }, { id: number; at: string; note?: string }]
>();
sidesOf(Event.shape.at).is<[Date, string]>();
sidesOf(Event.pick({ id: true })).is<[{ id: number }, { id: number }]>();
typeOf(Event.omit({ at: true, note: true }).extend({ on: z.boolean() }).parse(0)).is<{
  id: number;
  on: boolean;
}>();
typeOf(Event.partial().parse(0)).is<{ id?: number; at?: Date; note?: string }>();
// @ts-expect-error: no such key
Event.pick({ other: true });
// @ts-expect-error: no such key
Event.shape.other;
// @ts-expect-error: the output holds a date
Event.encode({ id: 1, at: "2020-01-01" });

const Query = toNativeZod(
  z3.object({ page: z3.number().default(1), inner: z3.object({ a: z3.string() }) }),
);
sidesOf(Query).is<
  [{ page: number; inner: { a: string } }, { page?: number; inner: { a: string } }]
>();
sidesOf(Query.shape.inner.shape.a).is<[string, string]>();

const Point = toNativeZod(fromTypeBox(Box.Object({ kind: Box.Literal("point"), x: Box.Number() })));
const Either = z.discriminatedUnion("kind", [Point, z.object({ kind: z.literal("none") })]);
typeOf(Either.parse(0)).is<{ kind: "point"; x: number } | { kind: "none" }>();
sidesOf(toNativeZod(mini.object({ a: mini.string() })).shape.a).is<[string, string]>();

// Other keys stay in the type.
const Open = toNativeZod(z3.object({ a: z3.string() }).passthrough());
typeOf(Open.parse(0).a).is<string>();
typeOf(Open.parse(0).other).is<unknown>();

// zod's own schema keeps its class.
typeOf(toNativeZod(z.email())).is<z.ZodEmail>();

// What is no object with listed keys is no ZodObject.
typeOf(toNativeZod(n.IntLike)).is<z.ZodType<number, number | string>>();
typeOf(toNativeZod(n.arrayOf(n.Str))).is<z.ZodType<string[], string[]>>();
typeOf(toNativeZod(n.classType(Date))).is<z.ZodType<Date, Date>>();
// @ts-expect-error: a record
toNativeZod(n.recordOf(n.Str, n.Num)).shape;
// @ts-expect-error: a union
toNativeZod(n.union([n.dict({ a: n.Str }), n.dict({ a: n.Num })])).shape;
// @ts-expect-error: it may be undefined
toNativeZod(n.maybe(n.dict({ a: n.Str }))).shape;
// @ts-expect-error: the object is converted
toNativeZod(z3.object({ a: z3.string() }).transform(({ a }) => ({ b: a }))).shape;
// @ts-expect-error: other vendors' schemas can't be looked into
toNativeZod(v.object({ a: v.string() })).shape;
// @ts-expect-error: a codec needs its adapter
toNativeZod(t.string);

interface Tree {
  name: string;
  children: Tree[];
  next?: Tree;
}
declare const TreeType: Type<Tree, Tree, Tree>;
const Native = toNativeZod(TreeType);
typeOf(Native.parse(0).children).is<Tree[]>();
typeOf(Native.parse(0).next?.next?.name).is<string | undefined>();
export const tree: Tree = Native.parse(0);
export const schema: z.ZodType<Tree, Tree> = Native;

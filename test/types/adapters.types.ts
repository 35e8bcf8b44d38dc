import { type Static, type StaticDecode, Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import { NumberFromString } from "io-ts-types";
import { type Constraint, type Field, fieldsOf, shapeOf, type Type } from "type-protocol";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import { Int, IntLike, maybe, Str } from "type-protocol/nano";
import { fromStandard, toStandard } from "type-protocol/standard";
import * as box0 from "type-protocol/typebox";
import * as box1 from "type-protocol/typebox1";
import * as zod4 from "type-protocol/zod";
import * as zodMini from "type-protocol/zod-mini";
import * as zod3 from "type-protocol/zod3";
import * as T1 from "typebox";
import * as v from "valibot";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import * as otherZod3 from "zod3";
import { sidesOf, typeOf } from "./expect.js";

declare const Bare: Constraint<Date>;
declare function the<T>(): T;
type Converts = [{ a: string }, { a: number }, { a: string }];

const Length = zod4.fromZod(z.string().transform((text) => text.length));
sidesOf(zod4.fromZod(z.object({ a: z.string().transform(Number) }))).is<Converts>();
sidesOf(
  zodMini.fromZod(
    mini.object({
      a: mini.pipe(
        mini.string(),
        mini.transform((text) => text.length),
      ),
    }),
  ),
).is<Converts>();
sidesOf(zod3.fromZod(otherZod3.object({ a: otherZod3.string().transform(Number) }))).is<Converts>();
sidesOf(
  fromStandard(
    v.object({
      a: v.pipe(
        v.string(),
        v.transform((text) => text.length),
      ),
    }),
  ),
).is<Converts>();
sidesOf(
  box0.fromTypeBox(T0.Object({ a: T0.Transform(T0.String()).Decode(Number).Encode(String) })),
).is<Converts>();
sidesOf(
  box1.fromTypeBox(T1.Object({ a: T1.Codec(T1.String()).Decode(Number).Encode(String) })),
).is<Converts>();
sidesOf(box1.fromTypeBox(T1.Array(T1.Ref("A")), { references: { A: T1.Null() } })).is<
  [null[], null[], null[]]
>();
sidesOf(fromIoTs(t.type({ a: NumberFromString }))).is<
  [{ a: number }, { a: number }, { a: string }]
>();

type Input = { size: string; at: Date };
type Output = { size: number; at: Date };

const inZod = z.object({ size: zod4.toZod(Length), at: zod4.toZod(Bare) });
typeOf(the<[z.input<typeof inZod>, z.output<typeof inZod>]>()).is<[Input, Output]>();
const inMini = mini.object({ size: zodMini.toZod(Length), at: zodMini.toZod(Bare) });
typeOf(the<[mini.input<typeof inMini>, mini.output<typeof inMini>]>()).is<[Input, Output]>();
const inZod3 = z3.object({ size: zod3.toZod(Length), at: zod3.toZod(Bare) });
typeOf(the<[z3.input<typeof inZod3>, z3.output<typeof inZod3>]>()).is<[Input, Output]>();
const inIoTs = t.type({ size: toIoTs(Length, { output: Int }), at: toIoTs(Bare) });
typeOf(the<[t.OutputOf<typeof inIoTs>, t.TypeOf<typeof inIoTs>]>()).is<[Input, Output]>();
const inBox0 = T0.Object({ size: box0.toTypeBox(Length), at: box0.toTypeBox(Bare) });
typeOf(the<[Static<typeof inBox0>, StaticDecode<typeof inBox0>]>()).is<[Input, Output]>();
const inBox1 = T1.Object({ size: box1.toTypeBox(Length), at: box1.toTypeBox(Bare) });
typeOf(the<[T1.Static<typeof inBox1>, T1.StaticDecode<typeof inBox1>]>()).is<[Input, Output]>();
typeOf(toStandard(Length)["~standard"].types?.output).is<number | undefined>();

// A missing key passes in zod 3 and fails in zod 4, as these types say.
typeOf(z.object({ a: zod4.toZod(maybe(Str)) }).parse(0)).is<{ a: string | null | undefined }>();
typeOf(z3.object({ a: zod3.toZod(maybe(Str)) }).parse(0)).is<{ a?: string | null | undefined }>();

toIoTs(IntLike);
// @ts-expect-error: its check is no guard for its output
toIoTs(Length);
// @ts-expect-error: the output is a number
toIoTs(Length, { output: Str });
// @ts-expect-error: zod 3 has its own entry point
zod4.fromZod(z3.string());
// @ts-expect-error: and so has zod 4
zod3.fromZod(z.string());
// @ts-expect-error: and TypeBox 1
box0.fromTypeBox(T1.String());
// @ts-expect-error: no codec
fromIoTs(z.string());
// @ts-expect-error: a schema needs its adapter first
zod4.toZod(t.string);

// A shape narrows by its kind, and can't be changed.
const shape = shapeOf(z.array(z.string()));
if (shape.kind === "array") typeOf(shape.item).is<Type>();
// @ts-expect-error only some kinds have an item
shape.item;
// @ts-expect-error a shape is frozen
shape.checks.push({ kind: "integer" });
typeOf(fieldsOf(z.object({}))).is<readonly Field[] | undefined>();
// @ts-expect-error a codec needs its adapter
shapeOf(t.string);

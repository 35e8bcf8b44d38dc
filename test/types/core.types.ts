import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import { NumberFromString } from "io-ts-types";
import type { Type } from "type-protocol";
import { type Constraint, type CoreType, defineAdapter, toType } from "type-protocol/core";
import * as ioTs from "type-protocol/core/io-ts";
import * as box0 from "type-protocol/core/typebox";
import * as box1 from "type-protocol/core/typebox1";
import * as zod4 from "type-protocol/core/zod";
import * as zodMini from "type-protocol/core/zod-mini";
import * as zod3 from "type-protocol/core/zod3";
import { fromIoTs } from "type-protocol/io-ts";
import { dict, IntLike } from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import * as T1 from "typebox";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import { sidesOf, typeOf } from "./expect.js";

type Converts = CoreType<string, number, string>;
const lengthOf = (text: string): number => text.length;
declare const Bare: Constraint<Date>;

const Length = zod4.fromZod(z.string().transform(lengthOf));
const Count = ioTs.fromIoTs(NumberFromString);
const Size = box0.fromTypeBox(T0.Transform(T0.String()).Decode(lengthOf).Encode(String));
typeOf(Length).is<Converts>();
typeOf(Size).is<Converts>();
typeOf(Count).is<CoreType<number, number, string>>();
typeOf(zodMini.fromZod(mini.pipe(mini.string(), mini.transform(lengthOf)))).is<Converts>();
typeOf(zod3.fromZod(z3.string().transform(lengthOf))).is<Converts>();
typeOf(box1.fromTypeBox(T1.Codec(T1.String()).Decode(lengthOf).Encode(String))).is<Converts>();
typeOf(toType(z.string().transform(lengthOf))).is<Converts>();
typeOf(toType(Length)).is<Converts>();
typeOf(toType(Bare)).is<CoreType<Date, Date, Date>>();
sidesOf(toType(IntLike)).is<[number, number, number | string]>();

// It nests with its three types, and the full adapter keeps them.
sidesOf(dict({ a: Length })).is<[{ a: string }, { a: number }, { a: string }]>();
typeOf(z.object({ a: zod4.toZod(Count) }).parse({})).is<{ a: number }>();
typeOf(ioTs.toIoTs(Count)).is<t.Type<number, string, unknown>>();
typeOf(fromZod(Length)).is<Type<string, number, string>>();
typeOf(fromTypeBox(Size)).is<Type<string, number, string>>();
typeOf(fromTypeBox1(box1.fromTypeBox(T1.String()))).is<Type<string, string, string>>();
typeOf(fromIoTs(Count)).is<Type<number, number, string>>();

export const anyType: CoreType<number> = IntLike;
// @ts-expect-error a core type has no shape, code or JSON Schema
export const noType: Type<string, number, string> = Length;
// @ts-expect-error nor this member
Length.hasCoercion;
// @ts-expect-error a full type needs no adapter
fromZod(IntLike);
// @ts-expect-error the wrong host
zod4.fromZod(t.string);
// @ts-expect-error only the root's takes a shape
defineAdapter({ name: "a", isSchema: () => true, parse: () => ({ value: 1 }), shape() {} });

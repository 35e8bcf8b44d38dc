import {
  type Constraint,
  defineType,
  type Infer,
  type InferInput,
  type InferOutput,
  type Type,
  toType,
} from "type-protocol";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import * as z from "zod";
import { sidesOf, typeOf } from "./expect.js";

const { Int, IntLike, Str, arrayOf, dict, optional, tuple } = n;
type Same<T> = [T, T, T];
type Text = number | string;
declare const Bare: Constraint<Date>;
declare const input: unknown;
const Length = fromZod(z.string().transform((text) => text.length));

sidesOf(Int).is<Same<number>>();
sidesOf(IntLike).is<[number, number, Text]>();
sidesOf(toType(Bare)).is<Same<Date>>();
sidesOf(toType(z.string().transform(Number))).is<[string, number, string]>();
typeOf(Int(input)).is<number>();
typeOf([input].filter(Str.check)).is<string[]>();
typeOf(input as [Infer<typeof Length>, InferOutput<typeof Length>, InferInput<typeof Length>]).is<
  [string, number, string]
>();
typeOf(Int["~standard"].validate(1).issues?.[0]?.message).is<string | undefined>();

sidesOf(defineType({ parent: Int, constraint: (value) => value > 0 })).is<Same<number>>();
sidesOf(defineType({ parent: Str, constraint: (value): value is "a" => value === "a" })).is<
  Same<"a">
>();
sidesOf(n.type("Big", (value) => typeof value === "bigint")).is<Same<bigint>>();
sidesOf(n.type(async () => true)).is<Same<unknown>>();
sidesOf(n.classType(Date)).is<Same<Date>>();
sidesOf(n.enumType("Size", ["S", 1, null])).is<Same<"S" | 1 | null>>();
sidesOf(n.union([IntLike, Bare])).is<[number | Date, number | Date, Text | Date]>();
sidesOf(n.intersection([dict({ a: IntLike }), Bare])).is<Same<{ a: number } & Date>>();
sidesOf(n.where(IntLike, (value) => value > 0)).is<[number, number, Text]>();
sidesOf(n.where(Str, (value) => value === "a")).is<["a", "a", string]>();
sidesOf(n.withCoercion(Bare, Length, (length) => new Date(length + 1))).is<
  [Date, Date, Date | string]
>();
sidesOf(n.maybe(Int)).is<Same<number | null | undefined>>();
sidesOf(arrayOf(Length)).is<[string[], number[], string[]]>();
sidesOf(n.setOf(Bare)).is<Same<Set<Date>>>();
sidesOf(n.mapOf(Str, IntLike)).is<[Map<string, number>, Map<string, number>, Map<string, Text>]>();
sidesOf(n.recordOf(Str, Int)).is<Same<Record<string, number>>>();
sidesOf(n.recordOf(n.enumType(["a", "b"]), Int)).is<Same<Partial<Record<"a" | "b", number>>>>();
sidesOf(tuple([Int, optional(Str)])).is<Same<[number, (string | undefined)?]>>();
sidesOf(tuple([Length], { rest: Bare })).is<
  [[string, ...Date[]], [number, ...Date[]], [string, ...Date[]]]
>();
typeOf(dict({ a: Bare, b: optional(Str) }, { rest: n.Never })(input)).is<{
  a: Date;
  b?: string | undefined;
}>();
sidesOf(dict({ a: Length })).is<[{ a: string }, { a: number }, { a: string }]>();
typeOf(dict({ a: Int }, { rest: Str })(input).other).is<Text>();
typeOf(n.duckType(["run"])(input).run()).is<unknown>();
typeOf(n.roleType(Symbol.iterator)(input)[Symbol.iterator]).is<unknown>();

interface Tree {
  kids: Tree[];
}
const Tree: Type<Tree> = dict({ kids: arrayOf(n.lazy(() => Tree)) });
typeOf(Tree(input).kids).is<Tree[]>();

const Multiple = n.structurable({
  name: "Multiple",
  parent: Int,
  args: Int,
  constraint: (step) => (value) => value % step === 0,
});
sidesOf(Multiple.parameterize(5)).is<Same<number>>();

class Money {
  private constructor(readonly cents: number) {}
  static parse(text: string) {
    return new Money(Number(text));
  }
}
const { toSelf, coercionsForSelf } = n.selfType(Money);
typeOf(toSelf("1")).is<Money>();
coercionsForSelf(Str, "parse");

// @ts-expect-error: no such static method
coercionsForSelf(Str, "prase");
// @ts-expect-error: the conversion must give an instance
coercionsForSelf(Str, (text) => text);
// @ts-expect-error: a schema needs its adapter
arrayOf(z.string());
// @ts-expect-error: a predicate is no constraint
dict({ a: () => true });
// @ts-expect-error: the predicate would see a string from check and a number from validate
n.where(Length, () => true);
// @ts-expect-error: encode takes the output
Length.encode("abc");
// @ts-expect-error: the argument is a number
Multiple.parameterize("5");
// @ts-expect-error: a predicate proves nothing about the static type
export const Claimed: Type<string> = n.type(() => true);
// @ts-expect-error: an object is no enum value
n.enumType([{}]);
// @ts-expect-error: the type has other fields
export const Wrong: Type<Tree> = dict({ kids: Int });

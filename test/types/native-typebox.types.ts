import * as T0 from "@sinclair/typebox";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { fromIoTs } from "type-protocol/io-ts";
import { arrayOf, dict, IntLike, optional, Str } from "type-protocol/nano";
import { toNativeTypeBox as native0 } from "type-protocol/typebox";
import { toNativeTypeBox as native1 } from "type-protocol/typebox1";
import * as T1 from "typebox";
import * as z from "zod";
import { typeOf } from "./expect.js";

declare function sides0<S extends T0.TSchema>(schema: S): [T0.Static<S>, T0.StaticDecode<S>];
declare function sides1<S extends T1.TSchema>(schema: S): [T1.Static<S>, T1.StaticDecode<S>];

const User = z.object({
  name: z.string(),
  page: z.number().default(1),
  note: z.string().optional(),
  address: z.object({ city: z.enum(["a", "b"]) }),
  tags: z.array(z.string().transform((text) => text.length)),
});
type UserSides = [z.input<typeof User>, z.output<typeof User>];

const user0 = native0(User);
const user1 = native1(User);
typeOf(sides0(user0)[1]).is<UserSides[1]>();
typeOf(sides1(user1)[1]).is<UserSides[1]>();
user0 satisfies T0.TObject;
user1 satisfies T1.TObject;
typeOf(sides0(user0.properties.address.properties.city)).is<["a" | "b", "a" | "b"]>();
typeOf(sides1(user1.properties.address.properties.city)).is<["a" | "b", "a" | "b"]>();
typeOf(sides0(user0.properties.tags.items)).is<[string, number]>();
typeOf(sides1(user1.properties.tags.items)).is<[string, number]>();

// The combinators keep the fields' codecs, and drop the object's own.
type Picked = [{ page?: number; tags: string[] }, { page?: number; tags: number[] }];
typeOf(sides0(T0.Pick(user0, ["page", "tags"]))).is<Picked>();
typeOf(sides1(T1.Pick(user1, ["page", "tags"]))).is<Picked>();

const Event = fromIoTs(
  t.intersection([t.type({ at: DateFromISOString }), t.partial({ note: t.string })]),
);
type Patch = [{ at?: string; note?: string }, { at?: Date; note?: string }];
typeOf(sides0(T0.Partial(native0(Event)))).is<Patch>();
typeOf(sides1(T1.Partial(native1(Event)))).is<Patch>();

const Row = dict({ a: Str, b: optional(arrayOf(IntLike)) });
typeOf(sides0(native0(Row))[0]).is<{ a: string; b?: (number | string)[] }>();
typeOf(sides1(native1(Row))[0]).is<{ a: string; b?: (number | string)[] }>();

const Loose = z.looseObject({ a: z.string(), b: z.unknown(), c: z.any() });
type LooseInput = { a: string; b: unknown; c: unknown };
typeOf(sides0(native0(Loose))[0]).is<LooseInput>();
typeOf(sides1(native1(Loose))[0]).is<LooseInput>();

const Maybe = z.string().optional();
typeOf(sides0(T0.Object({ a: native0(Maybe) }))[0]).is<{ a?: string }>();
typeOf(sides1(T1.Object({ a: native1(Maybe) }))[0]).is<{ a?: string }>();

const Pet = z.union([z.object({ cat: z.null() }), z.object({ dog: z.null() })]);
typeOf(native0(Pet)).is<T0.TUnsafe<{ cat: null } | { dog: null }>>();
typeOf(native1(Pet)).is<T1.TUnsafe<{ cat: null } | { dog: null }>>();
typeOf(native0(z.date())).is<T0.TUnsafe<Date>>();
typeOf(native1(z.boolean())).is<T1.TUnsafe<boolean>>();
typeOf(native0(z.tuple([z.string()]))).is<T0.TUnsafe<[string]>>();
typeOf(native1(z.record(z.string(), z.null()))).is<T1.TUnsafe<Record<string, null>>>();
const Prefixed = z.record(z.templateLiteral(["x-", z.string()]), z.null());
typeOf(native0(Prefixed)).is<T0.TUnsafe<Record<`x-${string}`, null>>>();
typeOf(native1(Prefixed)).is<T1.TUnsafe<Record<`x-${string}`, null>>>();
const ById = z.record(z.string().brand<"Id", "inout">(), z.null());
typeOf(native0(ById)).is<T0.TUnsafe<z.input<typeof ById>>>();
typeOf(native1(ById)).is<T1.TUnsafe<z.input<typeof ById>>>();
// An empty object inherits these, and they are listed keys all the same.
const Inherited = z.object({ valueOf: z.unknown(), toString: z.string() });
typeOf(sides0(native0(Inherited).properties.toString)[0]).is<string>();
typeOf(sides1(native1(Inherited).properties.toString)[0]).is<string>();
native0(z.object({})) satisfies T0.TObject;

const Tree = z.object({
  name: z.string().default(""),
  get children() {
    return z.array(Tree);
  },
});
typeOf(sides0(native0(Tree))).is<[z.input<typeof Tree>, z.output<typeof Tree>]>();
typeOf(sides1(native1(Tree))).is<[z.input<typeof Tree>, z.output<typeof Tree>]>();
const forest0 = native0(z.object({ trees: z.array(Tree) }));
const forest1 = native1(z.object({ trees: z.array(Tree) }));
typeOf(sides0(forest0)[1].trees[0].children[0].name).is<string>();
typeOf(sides1(forest1)[0].trees[0].children[0].name).is<string | undefined>();

typeOf(native0(T0.String())).is<T0.TString>();
typeOf(native1(T1.String())).is<T1.TString>();

// @ts-expect-error: there is no such field
user0.properties.age;
// @ts-expect-error: there is no such field
user1.properties.age;
// @ts-expect-error: a union is no object
native0(Pet) satisfies T0.TObject;
// @ts-expect-error: a recursive type is a Cyclic
native1(Tree).properties;
// @ts-expect-error: a name is text
({ name: 1, address: { city: "a" }, tags: [] }) satisfies T0.Static<typeof user0>;
// @ts-expect-error: the default is filled in
({ name: "", address: { city: "a" }, tags: [] }) satisfies T1.StaticDecode<typeof user1>;
// @ts-expect-error: a codec must be wrapped first
native0(t.string);
// @ts-expect-error: so must a schema of the other version
native0(T1.String());
// @ts-expect-error: so must a schema of the other version
native1(T0.String());
// @ts-expect-error: fields are no type
native1({ a: Str });

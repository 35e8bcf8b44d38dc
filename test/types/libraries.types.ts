import { type } from "arktype";
import * as S from "effect/Schema";
import type { Constraint } from "type-protocol";
import { fromArkType, toArkType } from "type-protocol/arktype";
import { fromEffect, toEffect } from "type-protocol/effect";
import { fromJsonSchema } from "type-protocol/json-schema";
import { Int, partial, Str } from "type-protocol/nano";
import { fromValibot, toValibot } from "type-protocol/valibot";
import { fromZod } from "type-protocol/zod";
import * as v from "valibot";
import * as z from "zod";
import { sidesOf, typeOf } from "./expect.js";

declare const Bare: Constraint<Date>;
declare function the<T>(): T;
type Converts = [{ a: string }, { a: number }, { a: string }];
const Length = fromZod(z.string().transform((text) => text.length));

sidesOf(fromValibot(v.object({ a: v.pipe(v.string(), v.transform(Number)) }))).is<Converts>();
sidesOf(fromValibot(v.objectAsync({ a: v.pipe(v.string(), v.toNumber()) }))).is<Converts>();
const Valibot = v.object({ a: toValibot(Length), b: v.optional(toValibot(Bare)) });
typeOf(v.parse(Valibot, {})).is<{ a: number; b?: Date | undefined }>();
typeOf(the<v.InferInput<typeof Valibot>>().a).is<string>();
typeOf(v.parseAsync(v.objectAsync({ a: toValibot(Str, { async: true }) }), {})).is<
  Promise<{ a: string }>
>();
// @ts-expect-error: an async schema does not nest in a synchronous one
v.object({ a: toValibot(Str, { async: true }) });
// @ts-expect-error: no schema of valibot
fromValibot(z.string());

sidesOf(fromArkType(type({ a: "string.numeric.parse" }))).is<Converts>();
sidesOf(fromArkType(type({ a: "number = 1" }))).is<
  [{ a?: number }, { a: number }, { a?: number }]
>();
sidesOf(fromArkType(type.module({ A: "string[]" }).A)).is<[string[], string[], string[]]>();
const Ark = type({ a: toArkType(Length), "b?": toArkType(Bare), c: toArkType(Int).or("null") });
typeOf(Ark.assert({})).is<{ a: number; c: number | null; b?: Date }>();
typeOf(Ark.inferIn.a).is<string>();
// @ts-expect-error: a definition is no Type
fromArkType({ a: "string" });

sidesOf(fromEffect(S.Struct({ a: S.FiniteFromString }))).is<
  [{ readonly a: number }, { readonly a: number }, { readonly a: string }]
>();
class User extends S.Class<User>("User")({ at: S.DateFromString }) {}
sidesOf(fromEffect(User)).is<[User, User, { readonly at: string }]>();
const Effectful = S.Struct({ a: toEffect(Length, { output: Int }), b: toEffect(Bare) });
typeOf(S.decodeUnknownSync(Effectful)({})).is<{ readonly a: number; readonly b: Date }>();
typeOf(Effectful.Encoded.a).is<string>();
// @ts-expect-error: its output needs a guard
toEffect(Length);
// @ts-expect-error: nothing provides the service
fromEffect(the<S.Codec<string, string, "Database">>());

const Unknown = fromJsonSchema({ type: "string" });
sidesOf(Unknown).is<[unknown, unknown, unknown]>();
typeOf(partial(fromJsonSchema<{ a: string }>({})).coerce({})).is<{ a?: string | undefined }>();
// @ts-expect-error: text is no document
fromJsonSchema("{}");

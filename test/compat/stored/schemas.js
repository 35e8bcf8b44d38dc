// The schemas of `format-1.json`. Neither file may change: users have stored such snapshots.
import { Type } from "@sinclair/typebox";
import { type } from "arktype";
import * as Schema from "effect/Schema";
import * as t from "io-ts";
import { DateFromISOString, UUID } from "io-ts-types";
import { fromJsonSchema } from "type-protocol/json-schema";
import * as n from "type-protocol/nano";
import * as v from "valibot";
import * as z from "zod";
import * as z3 from "zod3";

const Address = z.strictObject({
  city: z.string().trim().min(1),
  zip: z.string().regex(/^\d{5}$/u),
});

export const Order = z
  .object({
    qty: z.int().gt(0).default(1),
    price: z.number().multipleOf(0.01),
    billing: Address,
    shipping: Address.nullable(),
    at: z.date().optional(),
    since: z.coerce.date().min(new Date(0)).optional(),
    server: z.ipv6().optional(),
  })
  .refine(({ qty }) => qty < 100);

export const Purchase = Order;

export const Tree = z.looseObject({
  get children() {
    return z.tuple([z.boolean(), z.never().optional()], Tree);
  },
});

export const Codec = t.intersection([t.type({ id: UUID }), t.partial({ at: DateFromISOString })]);
export const Old = z3.object({ day: z3.string().date(), size: z3.number().min(1).default(0) });
export const Table = Type.Record(Type.String(), Type.Array(Type.Unknown(), { uniqueItems: true }));
export const Bytes = v.record(v.picklist(["a", "b"]), v.pipe(v.string(), v.maxBytes(4)));
export const Login = z.email().trim().max(80);
export const Port = v.pipe(v.string(), v.transform(Number), v.maxValue(65_535));
export const Headers = type({ host: "string", "[/^x-/]": "string" });
export const Counts = Schema.Record(Schema.Number, Schema.String);
export const Even = type("number % 2");
export const Amount = Schema.FiniteFromString;
export const Odd = n.type("Odd", (value) => value % 2 === 1);

export const Document = fromJsonSchema({
  oneOf: [
    { type: "string", format: "email" },
    { type: "string", not: { const: "a" } },
    { type: "object", properties: {}, patternProperties: { "^x-": { type: "null" } } },
  ],
});

import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { NumberFromString } from "io-ts-types";
import { fromIoTs } from "type-protocol/io-ts";
import { arrayOf, dict, IntLike } from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import * as z from "zod";

// One form in three ways. Each takes the age as text and gives a number.

const TextAge = Type.Transform(Type.String({ pattern: "^\\d+$" }))
  .Decode(Number)
  .Encode(String);

export const ages = {
  ioTs: fromIoTs(NumberFromString),
  typeBox: fromTypeBox(TextAge),
  mixed: IntLike,
};

export const signups = {
  ioTs: fromIoTs(t.type({ age: NumberFromString, pets: t.array(t.type({ name: t.string })) })),
  typeBox: fromTypeBox(
    Type.Object({ age: TextAge, pets: Type.Array(Type.Object({ name: Type.String() })) }),
  ),
  mixed: dict({ age: IntLike, pets: arrayOf(fromZod(z.object({ name: z.string() }))) }),
};

import { classType, type, where } from "type-protocol/nano";
import * as z from "zod";
import { Serialiser } from "./serialiser.js";

// Both are called __ANON__, and each keeps its own handler.
const Cents = type((value) => typeof value === "bigint");
const Labels = type((value) => value instanceof Set);
// It has no handler, so it gets that of its parent.
const Weekday = where(classType(Date), (date) => date.getUTCDay() % 6 !== 0, { name: "Weekday" });

export class Invoice {
  static fields = { number: z.string(), total: Cents, labels: Labels, due: Weekday };
  labels = new Set();
}

export const serialiser = new Serialiser()
  .register(Cents, { pack: String, unpack: BigInt })
  .register(Labels, { pack: (set) => [...set], unpack: (list) => new Set(list) })
  .register(classType(Date), {
    pack: (date) => date.toISOString(),
    unpack: (text) => new Date(text),
  });

const text = serialiser.stringify(
  Object.assign(new Invoice(), {
    number: "A-17",
    total: 12_900n,
    labels: new Set(["paid"]),
    due: new Date("2026-03-02"),
  }),
);
console.log(text);
console.log(serialiser.parse(Invoice, text));

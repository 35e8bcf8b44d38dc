// An order whose parts come from three libraries, checked by code that knows none of them.
import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import { arrayOf, IntLike, struct } from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import * as z from "zod";

const Customer = z.object({ email: z.email() });
const Address = Type.Object({ city: Type.String(), zip: Type.String({ pattern: "^\\d{5}$" }) });
const Line = t.type({ sku: t.string, qty: t.Int });

const Order = struct({
  id: IntLike,
  customer: fromZod(Customer),
  address: fromTypeBox(Address),
  lines: arrayOf(fromIoTs(Line)),
});

/** This is all that a library needs: it takes any constraint. */
function report(constraint, input) {
  const { value, issues } = toType(constraint).validate(input);
  if (!issues) return `accepted: ${JSON.stringify(value)}`;
  const lines = issues.map(
    ({ path, code, message }) => `  ${path.join(".")} (${code}): ${message}`,
  );
  return ["refused:", ...lines].join("\n");
}

console.log(
  report(Order, {
    id: "1042",
    customer: { email: "buyer@example.com" },
    address: { city: "Lyon", zip: "69001" },
    lines: [{ sku: "tea", qty: 2 }],
  }),
);
console.log(
  report(Order, {
    id: "1043",
    customer: { email: "buyer" },
    address: { zip: "69001" },
    lines: [
      { sku: "tea", qty: 2 },
      { sku: "cup", qty: 0.5 },
    ],
  }),
);

// Corners in which random schemas met a fault.
import { Type as Type0 } from "@sinclair/typebox";
import { Check as Check0 } from "@sinclair/typebox/value";
import { fromTypeBox as fromTypeBox0 } from "type-protocol/typebox";
import { expect, it } from "vitest";

it("counts keys and items before it looks at them, as TypeBox 0.34 does", () => {
  // `Check` throws on a part that it does not know.
  const unknown = Type0.Unsafe({ type: "string" });
  for (const [schema, value] of [
    [Type0.Record(Type0.String(), unknown, { maxProperties: 1 }), { a: "", b: "" }],
    [Type0.Object({ a: unknown }, { minProperties: 2 }), { a: "" }],
    [Type0.Array(unknown, { maxItems: 1 }), ["", ""]],
  ]) {
    expect([Check0(schema, value), fromTypeBox0(schema).check(value)]).toEqual([false, false]);
  }
});

it("refuses too many keys before it meets a key that TypeBox's Composite has spoilt", () => {
  const item = Type0.Composite([Type0.Object({ constructor: Type0.String() })]);
  const type = fromTypeBox0(Type0.Record(Type0.String(), item, { maxProperties: 1 }));
  expect(type.check({ a: { constructor: "" }, b: { constructor: "" } })).toBe(false);
});

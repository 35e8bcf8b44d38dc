import fc from "fast-check";
import { toType } from "type-protocol";
import { nearMisses } from "type-protocol/fast-check";
import * as n from "type-protocol/nano";
import { expect, it } from "vitest";
import * as z from "zod";

const sample = (type, numRuns = 500) => fc.sample(nearMisses(type), { seed: 1, numRuns });

const User = z.strictObject({
  name: z.string().min(2).max(30),
  age: z.int().min(18).max(120),
  role: z.enum(["admin", "user"]),
  address: z.object({ zip: z.string().regex(/^\d{5}$/) }),
  tags: z.array(z.boolean()).max(3),
});

it("makes one mistake in each value, and each kind of mistake in some", () => {
  const mistakes = new Set();
  for (const value of sample(User, 1000)) {
    const { issues } = User.safeParse(value).error;
    expect(new Set(issues.map(({ path }) => path.join())).size).toBe(1);
    mistakes.add(`${issues[0].path.join(".")} ${issues[0].code}`);
  }
  expect([...mistakes]).toEqual(
    expect.arrayContaining([
      " unrecognized_keys",
      "name too_small",
      "name too_big",
      "age too_small",
      "age too_big",
      "age invalid_type",
      "role invalid_value",
      "address.zip invalid_format",
      "tags too_big",
      "tags.0 invalid_type",
    ]),
  );
  expect(mistakes).not.toContain(" invalid_type");
});

it("steps just over a bound, and drops a required key", () => {
  expect(sample(z.int().min(18).max(120))).toEqual(expect.arrayContaining([17, 121, 18.5]));
  expect(sample(z.number().gt(0))).toContain(0);
  expect(sample(z.date().max(new Date(1000)))).toContainEqual(new Date(1001));
  expect(sample(z.set(z.literal(1)).min(1))).toContainEqual(new Set());
  expect(sample(z.object({ a: z.null(), b: z.null() }))).toContainEqual({ b: null });
});

it("shrinks through refused values only", () => {
  const seen = [];
  const property = fc.property(nearMisses(User), (value) => !seen.push(value));
  const { counterexample, numShrinks } = fc.check(property, { seed: 1 });
  expect(seen.filter((value) => !toType(User).validate(value).issues)).toEqual([]);
  expect(numShrinks).toBeGreaterThan(0);
  expect(JSON.stringify(counterexample).length).toBeLessThan(JSON.stringify([seen[0]]).length);
});

it("gives no value on which a predicate throws", () => {
  const type = z.custom((value) => value.length === 1);
  expect(sample(type, 100).map((value) => type.safeParse(value).success)).not.toContain(true);
});

it("says so if all is taken, or nothing", () => {
  expect(() => nearMisses(n.Any)).toThrow("nearMisses: found no value that is refused");
  expect(() => nearMisses(n.dict({ a: n.Never }))).toThrow("nearMisses: found no value for a");
});

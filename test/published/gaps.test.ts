import { arbitrary } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { drawnFor, GAPS, isUsual, labelOf, unlessKnownToThrow, valuesFor } from "./gaps.js";
import { schemas } from "./schemas.js";

/** That an export still has its gap, so that the list does not outgrow its reasons. */
const PROOFS = {
  "no value": ({ type }) => expect(() => arbitrary(type)).toThrow(/^arbitrary: found no value/),
  "no JSON": (entry) => expect(drawnFor(entry).valid.filter(isUsual)).toEqual([]),
  throws(entry, { message }) {
    const askAll = () =>
      valuesFor(entry).flatMap((value) => [entry.guard(value), entry.parse(value)]);
    expect(askAll).toThrow(message);
  },
};

describe.each(GAPS)("$kind: $why", { timeout: 600_000 }, (gap) => {
  const labels = Object.entries(gap.exports).flatMap(([module, names]) =>
    names.split(" ").map((name) => labelOf({ module, name })),
  );

  it("holds of each export that is listed", () => {
    const listed = schemas.filter((entry) => labels.includes(labelOf(entry)));
    expect(listed.map(labelOf).sort()).toEqual(labels.sort());
    for (const entry of listed) PROOFS[gap.kind](entry, gap);
  });
});

it("an exception that is not listed comes through", () => {
  const action = () => JSON.parse("");
  for (const entry of schemas) expect(() => unlessKnownToThrow(entry, action)).toThrow(entry.name);
});

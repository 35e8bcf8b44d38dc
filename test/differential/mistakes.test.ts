import { describe, expect, it } from "vitest";
import { HOSTS, NAMES, typeIn } from "./build.ts";
import { compareMistake, mistakesIn } from "./mistakes.ts";
import { quirk } from "./quirks.ts";
import { KEYS, shapes } from "./shapes.ts";
import { forShapes } from "./trials.ts";
import { fittingValues } from "./values.ts";

// Shapes whose meaning differs from host to host, and those that accept the planted value.
const UNLIKE = [
  ...["undefined", "unknown", "never", "bigint", "codec", "intLike", "not", "refine"],
  ...["keyed", "overlap", "optional", "defaulted"],
  // Any such field is a tag to the union rule, but zod and io-ts choose a member by one key alone.
  ...["literal", "enum", "null"],
];

// Most hosts read these from the prototype or skip them, so their verdicts differ.
const keys = KEYS.filter((key) => key !== "constructor" && key !== "__proto__");

const DIFFERENCES = {
  // Its strict object strips other keys.
  "io-ts": { without: ["strict"] },
  // Its record does not look at a key with a line break.
  typebox: { keys: keys.filter((key) => !/[\n\u2028]/.test(key)) },
  typebox1: { keys: keys.filter((key) => !/[\n\u2028]/.test(key)) },
};

describe.each(NAMES.filter((name) => name !== "nano"))("%s", (name) => {
  it("reports one mistake with the same path and code as nano", async () => {
    const own = { keys, without: [], ...DIFFERENCES[name] };
    const without = [...UNLIKE, ...own.without];
    const fits = (shape, value) => typeIn(HOSTS.nano, shape).check(value);
    const codes = new Set();

    await forShapes(shapes({ ...own, without, guests: ["nano"] }), 200, (shape, seed) => {
      if (quirk("mistake", name, shape)) return;
      const reference = typeIn(HOSTS.nano, shape);
      const type = typeIn(HOSTS[name], shape);
      for (const good of fittingValues(shape, seed, own.keys).filter(reference.check)) {
        for (const value of mistakesIn(shape, good, fits)) {
          const expected = reference.issues(value);
          for (const { code } of expected) codes.add(code);
          compareMistake(name, type, value, expected);
        }
      }
    });
    expect(codes.size).toBe(without.includes("strict") ? 2 : 3);
  });
});

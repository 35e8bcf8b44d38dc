import { describe, it } from "vitest";
import { HOSTS, NAMES, typeIn, unlessRefused } from "./build.ts";
import { carried, exactly, leniently, TARGETS } from "./json-schema.ts";
import { quirk } from "./quirks.ts";
import { KEYS, shapes } from "./shapes.ts";
import { forShapes, verdictMix } from "./trials.ts";
import { nearValues } from "./values.ts";

// Ajv skips `__proto__`, and most hosts find `constructor` on the prototype.
const keys = KEYS.filter((key) => key !== "constructor" && key !== "__proto__");
const UNREPRESENTABLE = ["bigint", "codec", "refine", "undefined"];

describe.each(NAMES)("%s", (name) => {
  const exact = shapes({ keys, without: UNREPRESENTABLE, guests: ["nano", name] });

  const forValues = async (anyShape, runs, prepare) => {
    const mix = verdictMix();
    await forShapes(anyShape, runs, (shape, seed) => {
      const type = unlessRefused(() => typeIn(HOSTS[name], shape));
      if (!type || quirk("jsonSchema", name, shape)) return;
      const trial = prepare(type, TARGETS[seed & 1], name);
      for (const value of nearValues(shape, seed, { json: true, keys })) {
        const result = type.validate(value);
        mix.note(!result.issues);
        trial(value, result);
      }
    });
    mix.expectHealthy();
  };

  it("writes a JSON Schema on which Ajv agrees with validate", () => forValues(exact, 60, exactly));

  it("has that schema carried by zod and both TypeBoxes", () => forValues(exact, 30, carried));

  it("only ever widens what JSON Schema can't say", () =>
    forValues(shapes({ keys, guests: NAMES }), 40, leniently));
});

import { describe, it } from "vitest";
import { compareTranslation, VERSIONS } from "../support/native-typebox.ts";
import { CATALOGS, forSamples, MIXED } from "./catalog/index.ts";
import { verdictMix } from "./trials.ts";

const SOURCES = { ...CATALOGS, mixed: MIXED };

describe.each(Object.keys(VERSIONS))("toNativeTypeBox of /%s", (target) => {
  // A version's own schemas come back as they are.
  const others = Object.keys(SOURCES).filter((name) => name !== target);

  it.each(others)("gives the verdicts and outputs of %s on JSON values", async (name) => {
    const catalog = SOURCES[name];
    const mix = verdictMix();
    // Its own parts stay as they are too. TypeBox 0.34's `Constructor` throws on `null`.
    const without = new RegExp(`^Constructor$| of ${target}$`);
    await forSamples(
      catalog,
      { count: 100, json: true, promised: true, without },
      ({ schema, values, recipe }) => {
        const verdicts = compareTranslation(VERSIONS[target], catalog.from(schema), values);
        // A leaf meets all the junk there is.
        if (recipe.parts.length > 0) verdicts.forEach(mix.note);
      },
    );
    mix.expectHealthy();
  });
});

import { describe, it } from "vitest";
import { build, HOSTS, NAMES, unlessRefused } from "./build.ts";
import { quirk } from "./quirks.ts";
import { shapes } from "./shapes.ts";
import { forShapes, show, verdictMix } from "./trials.ts";
import { nearValues } from "./values.ts";
import {
  compareEncoding,
  compareIssues,
  compareVerdicts,
  outputOf,
  same,
  trialsOf,
} from "./verdicts.ts";

describe.each(NAMES)("%s", (name) => {
  const host = HOSTS[name];
  const anyShape = shapes({ guests: NAMES });

  /** Runs `trial` on each value, unless the host itself throws on it. */
  const forValues = async (runs, trial) => {
    const mix = verdictMix();
    await forShapes(anyShape, runs, async (drawn, seed) => {
      // A guest at the root would come back as the type that it holds.
      const isGuest = drawn.kind === "guest" || !host.build[drawn.kind];
      const shape = isGuest ? { kind: "array", of: drawn } : drawn;
      const schema = unlessRefused(() => build(host, shape));
      if (!schema) return;
      const trialOn = trialsOf(name, shape, schema);
      for (const value of nearValues(shape, seed)) {
        const given = trialOn(value, (what) => quirk(what, name, shape, value));
        if (!given) continue;
        mix.note(given.guard);
        const before = show(value);
        await trial(given);
        same("the input", before, show(value), before);
      }
    });
    mix.expectHealthy();
  };

  it("gives the host's verdict and output, alone and inside nano", () =>
    forValues(100, compareVerdicts));

  it("has issues exactly when it fails, with paths that lead into the value", () =>
    forValues(100, compareIssues));

  it.runIf(host.encode)("encodes as the host does", () => forValues(100, compareEncoding));

  it("is parsed by each other host as by its own validate", () =>
    forValues(40, ({ type, value }) => {
      for (const other of Object.values(HOSTS).filter((other) => other.parse && other !== host)) {
        same("a guest", value, other.parse(other.to(type), value), outputOf(type.validate(value)));
      }
    }));
});

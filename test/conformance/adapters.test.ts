import { describeConformance, runConformance } from "type-protocol/conformance";
import { describe, expect, it } from "vitest";
import * as subjects from "./subjects.js";

for (const subject of Object.values(subjects)) describeConformance(subject, { describe, it });

const NO_ASYNC = ["5.2", "5.3"];
const NO_NESTING = ["6.1", "6.2", "6.3", "6.4", "6.5", "6.6"];
const SKIPPED = {
  ioTs: NO_ASYNC,
  typebox: NO_ASYNC,
  typebox1: NO_ASYNC,
  valibot: NO_NESTING,
  effect: NO_NESTING,
  arktype: [...NO_ASYNC, ...NO_NESTING],
};

it.each(Object.keys(subjects))("%s skips only what its host can't do", async (name) => {
  const { rules } = await runConformance(Object(subjects)[name]);
  const skipped = rules.filter(({ status }) => status === "skip").map(({ rule }) => rule);
  expect(skipped).toEqual(SKIPPED[name] ?? []);
});

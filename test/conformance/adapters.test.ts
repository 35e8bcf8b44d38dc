import { describeConformance } from "type-protocol/conformance";
import { describe, expect, it } from "vitest";
import { codegen } from "../support/helpers.js";
import * as subjects from "./subjects.js";
import { rulesFor } from "./support.js";

// These vendors are only ever called, whether or not we generate code.
const isRepeat = (subject) => !codegen && !subject.to;

for (const subject of Object.values(subjects)) {
  if (!isRepeat(subject)) describeConformance(subject, { describe, it });
}

const NO_ASYNC = ["5.2", "5.3", "5.4"];
const NO_NESTING = ["6.1", "6.2", "6.3", "6.4", "6.5", "6.6", "6.7", "6.8"];
const NO_STRICT = "3.9";
const SKIPPED = {
  ioTs: [NO_STRICT, ...NO_ASYNC],
  typebox: NO_ASYNC,
  typebox1: NO_ASYNC,
  valibot: [NO_STRICT, ...NO_NESTING],
  effect: [NO_STRICT, ...NO_NESTING],
  arktype: [NO_STRICT, ...NO_ASYNC, ...NO_NESTING],
};

it.each(Object.keys(subjects))("%s skips only what its host can't do", (name) => {
  const rules = [...rulesFor(Object(subjects)[name])];
  const skipped = rules.filter(([, rule]) => rule.skipped).map(([number]) => number);
  expect(skipped).toEqual(SKIPPED[name] ?? []);
});

import { describeConformance } from "type-protocol/conformance";
import { describe, expect, it } from "vitest";
import { codegen } from "../support/helpers.js";
import * as coreSubjects from "./subjects/core.js";
import * as fullSubjects from "./subjects.js";
import { rulesFor, withoutStacks } from "./support.js";

withoutStacks();

const subjects = { ...fullSubjects, ...coreSubjects };

// Generated code gives verdicts and outputs. The other rules run the same code without it, and so
// do the vendors that nest nothing.
const GENERATED = /^(1\.[349]|1\.1[12]|3\.1|4\.[1237]|[56]\.\d) /;
const itIfPlain = (title, test) => GENERATED.test(title) && it(title, test);

for (const subject of Object.values(subjects)) {
  if (codegen) describeConformance(subject, { describe, it });
  else if (subject.to) {
    describeConformance(subject, { describe, it: Object.assign(itIfPlain, { skip() {} }) });
  }
}

const NO_ASYNC = ["5.2", "5.3", "5.4"];
const NO_NESTING = ["6.1", "6.2", "6.3", "6.4", "6.5", "6.6", "6.7", "6.8"];
const NO_STRICT = "3.9";
const SKIPPED = {
  ioTs: [NO_STRICT, ...NO_ASYNC],
  typebox: NO_ASYNC,
  typebox1: NO_ASYNC,
  arktype: NO_ASYNC,
  // It forbids keys only by an option of the parse.
  effect: [NO_STRICT],
  standardValibot: NO_NESTING,
  standardEffect: [NO_STRICT, ...NO_NESTING],
  standardArktype: [...NO_ASYNC, ...NO_NESTING],
  coreIoTs: [NO_STRICT, ...NO_ASYNC],
  coreTypebox: NO_ASYNC,
  coreTypebox1: NO_ASYNC,
  rawZod: NO_NESTING,
  rawZodMini: NO_NESTING,
  rawZod3: NO_NESTING,
  rawValibot: [NO_STRICT, ...NO_NESTING],
  rawArktype: [NO_STRICT, ...NO_ASYNC, ...NO_NESTING],
};

/** Nano has no host to be held to, and these hosts run as they are. */
const WITHOUT_CODE = ["nano", "standard", "arktype", "standardEffect", "standardArktype"];

/** Inlining, `hasCoercion`, shapes and JSON Schema. */
const OF_FULL_TYPES = /^(1\.11|4\.3|[78]\.\d)$/;

it.each(Object.keys(subjects))("%s skips only what its host can't do", (name) => {
  const rules = [...rulesFor(Object(subjects)[name])];
  const skipped = rules.filter(([, rule]) => rule.skipped).map(([number]) => number);
  const isOwed = (number) => !(name in coreSubjects && OF_FULL_TYPES.test(number));
  const lacksCode = WITHOUT_CODE.includes(name) ? ["7.7"] : [];
  expect(skipped.filter(isOwed)).toEqual([...(SKIPPED[name] ?? []), ...lacksCode]);
});

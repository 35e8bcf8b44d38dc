import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runConformance } from "type-protocol/conformance";
import { expect, it } from "vitest";
import * as z from "zod";
import { codegen, root } from "../support/helpers.js";
import { zod } from "./subjects.js";

let serial = 0;

/** The zod adapter, with some members of each type replaced. `call` replaces the call. */
function withMembers(patch) {
  const made = new WeakMap();
  const from = (schema) => {
    const type = zod.from(schema);
    if (!made.has(type)) {
      const { call = (value) => type(value), ...members } = patch(type, schema);
      made.set(type, Object.assign(call, type, members));
    }
    return made.get(type);
  };
  return { ...zod, from };
}

const withIssues = (change) =>
  withMembers((type) => ({ issues: (value) => type.issues(value).flatMap(change) }));
const withTo = (embed) => ({ ...zod, to: embed });
const orElse = (action, fallback) => (value) => {
  try {
    return action(value);
  } catch {
    return fallback;
  }
};

// For each rule, an adapter with a fault that this rule is there to catch.
const BROKEN = {
  1.1: withMembers(() => ({ getMessage: undefined })),
  1.2: withMembers((type) => ({ check: (value) => Number(type.check(value)) })),
  1.3: withMembers((type) => ({ check: (value) => value === null || type.check(value) })),
  1.4: withMembers((type) => ({
    check: (value) => type.check(value instanceof String ? `${value}` : value),
  })),
  1.5: withMembers((type) => ({ call: (value) => type.coerce(value) })),
  1.6: withMembers(() => ({ getMessage: (value) => `Bad value ${JSON.stringify(value)}` })),
  1.7: withMembers((type) => ({ check: (value, options) => !options && type.check(value) })),
  1.8: withMembers((type) => ({
    validate(value) {
      if (value?.extra) delete value.extra;
      return type.validate(value);
    },
  })),
  1.9: withMembers((type) => ({ check: orElse(type.check, false) })),
  "1.10": { ...zod, from: (schema) => zod.from(schema?._zod ? schema : z.any()) },
  1.11: withMembers(() => ({ inline: () => "true" })),
  2.1: { ...zod, from: (schema) => withMembers(() => ({ id: `fresh ${serial++}` })).from(schema) },
  2.2: withMembers((type) => ({ id: type.name })),
  3.1: withMembers(() => ({ issues: () => [] })),
  3.2: withIssues((issue) => ({ ...issue, input: "leaked" })),
  3.3: withIssues((issue) => ({ ...issue, path: issue.path.map(String) })),
  3.4: withIssues((issue) => (issue.code === "missing" ? { ...issue, path: [] } : issue)),
  3.5: withIssues((issue) => ({
    ...issue,
    path: issue.path[1] === "a" ? ["u", 1, "a"] : issue.path,
  })),
  3.6: withMembers((type) => ({ getMessage: (value) => type.issues(value)[0].message })),
  3.7: withIssues((issue) => [issue, issue]),
  3.8: withMembers((type) => ({
    getMessage: (value) => type.getMessage(value) + (typeof value === "string" ? value : ""),
  })),
  4.1: withMembers(() => ({ validate: (value) => ({ value }) })),
  4.2: withMembers((type) => ({
    validate: (value) => (type.check(value) ? { value } : type.validate(value)),
  })),
  4.3: withMembers(() => ({ hasCoercion: false })),
  4.4: withMembers((type) => ({ coerce: (value) => type.validate(value).value })),
  4.5: withMembers(() => ({ encode: (value) => value })),
  4.6: withMembers((type) => ({ assert: type })),
  5.1: withMembers((type) => ({ validateAsync: type.validate })),
  5.2: withMembers((type) => ({ check: orElse(type.check, true) })),
  5.3: withMembers((type) => ({
    validateAsync: (value) => type.validateAsync(value).then(() => type.validateAsync(value)),
  })),
  6.1: withTo(() => z.any()),
  6.2: withTo((type) => ({ safeParse: (value) => ({ success: type.check(value) }) })),
  6.3: withTo((type) => zod.to(type).clone()),
  6.4: withTo((type) => z.custom(type.check)),
  6.5: withTo((type) => z.custom((value) => !type.validate?.(value).issues)),
  6.6: withTo((type) => z.any().refine(type.check)),
};

it.for(Object.entries(BROKEN))(
  "rule %s catches its broken adapter",
  async ([number, subject], { skip }) => {
    skip(number === "1.11" && !codegen, "inlined code never runs");
    const { passed, rules } = await runConformance(subject);
    expect([passed, rules.find(({ rule }) => rule === number).status]).toEqual([false, "fail"]);
  },
);

it("every rule has a broken adapter, and stands in the manual under its number", async () => {
  const { rules } = await runConformance(withMembers(() => ({})));
  expect(rules.map(({ rule }) => rule)).toEqual(Object.keys(BROKEN));
  // The copies that `withMembers` makes break the round trip, and nothing else.
  expect(rules.filter(({ status }) => status !== "pass").map(({ rule }) => rule)).toEqual(["6.3"]);
  const manual = readFileSync(join(root, "docs/protocol.md"), "utf8");
  const stated = Array.from(
    manual.matchAll(/^- \*\*(\d\.\d+) (.*?)\.\*\*/gm),
    ([, rule, title]) => `${rule} ${title.replaceAll("`", "")}`,
  );
  expect(stated).toEqual(rules.map(({ rule, title }) => `${rule} ${title}`));
});

it("a failure tells the value, what was expected and what came", async () => {
  const { rules } = await runConformance(BROKEN["3.3"]);
  expect(rules.find(({ rule }) => rule === "3.3").detail).toBe(
    'object({ x: array(object({ "a": array(number) })) }), value { x: [{ a: [] }, { a: [1, "x"] }] }: ' +
      'the paths: expected [["x", 1, "a", 1]], but got [["x", "1", "a", "1"]]',
  );
});

it.each(["from", "build"])(
  "a subject whose %s throws fails the rules, and the run goes on",
  async (member) => {
    const explode = () => {
      throw Object.create(null);
    };
    const build = Object.fromEntries(Object.keys(zod.build).map((key) => [key, explode]));
    const { rules } = await runConformance({
      ...zod,
      to: explode,
      [member]: member === "from" ? explode : build,
    });
    expect(new Set(rules.map(({ status }) => status))).toEqual(new Set(["fail"]));
  },
);

it("a bare adapter passes, and skips with a reason what it lacks", async () => {
  const { string, number, array, object, refine } = zod.build;
  const from = (schema) => {
    const type = zod.from(schema);
    return Object.assign((value) => type(value), {
      id: type.id,
      check: type.check,
      getMessage: type.getMessage,
    });
  };
  const { passed, rules } = await runConformance({
    name: "bare",
    from,
    accepts: zod.accepts,
    build: { string, number, array, object, refine },
  });
  const detailOf = (number) => rules.find(({ rule }) => rule === number).detail;
  expect([passed, ...["3.1", "5.2", "6.1"].map(detailOf)]).toEqual([
    true,
    "its constraints have no issues",
    "the subject has no build.refineAsync",
    "the subject has no to",
  ]);
});

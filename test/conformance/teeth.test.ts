import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as t from "io-ts";
import { defineAdapter } from "type-protocol";
import { runConformance } from "type-protocol/conformance";
import { Never } from "type-protocol/nano";
import { expect, it, vi } from "vitest";
import * as z from "zod";
import { valibot as valibotHost } from "../../dist/adapters/valibot/host.js";
import { codegen, root } from "../support/helpers.js";
import ioTs from "./subjects/io-ts.js";
import valibot from "./subjects/valibot.js";
import zod from "./subjects/zod.js";
import {
  failureOf,
  orElse,
  withDocuments,
  withIssues,
  withMembers,
  withoutStacks,
  withShapes,
  withTo,
  withWriter,
} from "./support.js";

withoutStacks();

let serial = 0;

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
  1.12: withMembers((type) => {
    let last = [];
    const check = (value) => {
      if (last[0] !== value) last = [value, type.check(value)];
      return last[1];
    };
    return { check };
  }),
  2.1: { ...zod, from: (schema) => withMembers(() => ({ id: `fresh ${serial++}` })).from(schema) },
  2.2: withMembers((type) => ({ id: type.name })),
  2.3: withMembers(() => ({ parent: Never })),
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
  3.9: withIssues((issue) => (issue.code === "unexpected" ? { ...issue, path: [] } : issue)),
  "3.10": withIssues((issue) => ({ ...issue, message: "oops" })),
  3.11: withIssues((issue, value) => ({ ...issue, message: `Bad ${Object.values(value)}` })),
  4.1: withMembers(() => ({ validate: (value) => ({ value }) })),
  4.2: withMembers((type) => ({
    validate: (value) => (type.check(value) ? { value } : type.validate(value)),
  })),
  4.3: withMembers(() => ({ hasCoercion: false })),
  4.4: withMembers((type) => ({ coerce: (value) => type.validate(value).value })),
  4.5: withMembers(() => ({ encode: (value) => value })),
  4.6: withMembers((type) => ({ assert: type })),
  4.7: withMembers((type) => ({
    coerce: (value) => (type.check(value) ? value : type.coerce(value)),
  })),
  5.1: withMembers((type) => ({ validateAsync: type.validate })),
  5.2: withMembers((type) => ({ check: orElse(type.check, true) })),
  5.3: withMembers((type) => ({
    validateAsync: (value) => type.validateAsync(value).then(() => type.validateAsync(value)),
  })),
  5.4: withMembers((type) => ({
    validateAsync: (value) =>
      type
        .validateAsync(value)
        .catch(({ message }) => ({ issues: [{ path: [], message, code: "invalid" }] })),
  })),
  6.1: withTo(() => z.any()),
  6.2: withTo((type) => ({ safeParse: (value) => ({ success: type.check(value) }) })),
  6.3: withTo((type) => zod.to(type).clone()),
  6.4: withTo((type) => z.custom(type.check)),
  6.5: withTo((type) => z.custom((value) => !type.validate?.(value).issues)),
  6.6: withTo((type) => z.any().refine(type.check)),
  6.7: {
    ...ioTs,
    to: (type) =>
      new t.Type("Guest", (value) => !type.validate(value).issues, ioTs.to(type).validate, String),
  },
  6.8: withTo((type) => z.custom(orElse(type.check, false))),
  7.1: withMembers((type) => ({ "~shape": () => Object.freeze({ ...type["~shape"]() }) })),
  7.2: withShapes(() => ({ checks: [] })),
  7.3: withShapes(({ item }) => ({
    item: item && Object.assign((value) => item(value), item, { validate: (value) => ({ value }) }),
  })),
  7.4: withShapes(() => ({ optional: true })),
  7.5: withShapes(({ rest }) => ({ rest: rest === "strip" ? "keep" : rest })),
  7.6: withShapes((_, type) => ({ nullable: type.check({ a: [null], b: null }) })),
  7.7: {
    ...valibot,
    to: undefined,
    from: defineAdapter({ ...valibotHost, shape: () => ({ kind: "any" }) }).from,
  },
  8.1: withWriter((write, { target }) => write({ target })),
  8.2: withDocuments((document) => ({ ...document, additionalProperties: false })),
  8.3: withWriter((write, { target }) =>
    write({ target, libraryOptions: { unrepresentable: "any" } }),
  ),
  8.4: withDocuments((document) => ({ allOf: [document] })),
};

it.for(Object.entries(BROKEN))(
  "rule %s catches its broken adapter",
  async ([number, subject], { skip }) => {
    skip(number === "1.11" && !codegen, "inlined code never runs");
    expect(await failureOf(subject, number)).toContain(`Rule ${number} `);
  },
);

it("every rule has a broken adapter, and stands in the manual under its number", async () => {
  const { passed, rules } = await runConformance(withMembers(() => ({})));
  expect([passed, rules.map(({ rule }) => rule)]).toEqual([true, Object.keys(BROKEN)]);
  const manual = readFileSync(join(root, "docs/protocol.md"), "utf8");
  const stated = Array.from(
    manual.matchAll(/^- \*\*(\d\.\d+) (.*?)\.\*\*/gm),
    ([, rule, title]) => `${rule} ${title.replaceAll("`", "")}`,
  );
  expect(stated).toEqual(rules.map(({ rule, title }) => `${rule} ${title}`));
});

it("a failure tells the value, what was expected and what came", async () => {
  expect((await failureOf(BROKEN["3.3"], "3.3")).split("\n")[1]).toBe(
    'object({ x: array(object({ "a": array(number) })) }), value { x: [{ a: [] }, { a: [1, "x"] }] }: ' +
      'the paths: expected [["x", 1, "a", 1]], but got [["x", "1", "a", "1"]]',
  );
});

it("a failure on a long value shows its length and its end", async () => {
  const subject = withMembers((type) => ({
    check: (value) => type.check(Array.isArray(value) ? value.slice(0, 2000) : value),
  }));
  expect(await failureOf(subject, "1.3")).toContain('value [0, 1, 2, … 10006 more, "x"]: check');
});

it("a promise that never settles fails its rule", async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const stuck = withMembers(() => ({ validateAsync: () => new Promise(() => {}) }));
  const failure = failureOf(stuck, "5.3");
  await vi.runAllTimersAsync();
  expect(await failure).toContain("expected a promise to settle");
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

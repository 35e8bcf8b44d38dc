import { parse } from "node:querystring";
import fc from "fast-check";
import { explainIssues, fromForm } from "type-protocol/tools";
import { expect, it } from "vitest";
import { everyHost } from "../support/every-host.js";
import { CATALOGS, copy, forSamples } from "./catalog/index.ts";
import { SCALE, SEED } from "./trials.ts";

const someOf = (values) => values.filter((_, index) => SCALE > 1 || index % 4 === 0);

/** Nothing, if the schema's own code throws. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Text is read, and so are names with dots or brackets. */
function holdsText(value) {
  if (typeof value !== "object" || value === null) return typeof value === "string";
  return Object.entries(value).some(([key, part]) => /[.[]/.test(key) || holdsText(part));
}

/** With each list of one item as that item. */
function unlisted(value) {
  if (Array.isArray(value)) return value.length === 1 ? unlisted(value[0]) : value.map(unlisted);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, unlisted(part)]));
}

it.each(Object.keys(CATALOGS))("every kind of %s is read and explained", async (name) => {
  const counts = { read: 0, issues: 0, reasons: 0 };
  // `z.coerce` is read as its input, on purpose.
  const options = { count: 5, size: 10, json: true, promised: true, without: /coerce/ };
  await forSamples(CATALOGS[name], options, ({ schema, values, uses }) => {
    const type = CATALOGS[name].from(schema);
    // A form fills in what TypeBox only advises.
    const isAdvised = /typebox/.test(name) && uses(/^default$/);
    for (const value of someOf(values)) {
      const expected = attempt(() => type.validate(copy(value)));
      if (!expected) continue;
      const explained = explainIssues(type, copy(value));
      expect(explained.map(({ reason, ...issue }) => issue)).toEqual(expected.issues ?? []);
      counts.issues += explained.length;
      counts.reasons += explained.filter(({ reason }) => reason).length;
      if (expected.issues || isAdvised || holdsText(value)) continue;
      // A form sends a list of one as a lone value, so an earlier member of a union may take it so.
      const seen = uses(/union/i) ? unlisted : (result) => result;
      const read = fromForm(type).validate(copy(value));
      expect(seen(read), JSON.stringify(value)).toEqual(seen(expected));
      counts.read++;
    }
  });
  expect(counts.read).toBeGreaterThan(20);
  expect(counts.reasons / counts.issues).toBeGreaterThan(name === "nano" ? 0.7 : 0.85);
});

/** The reasons that agree with each of zod's own codes. A check that is not read is `opaque`. */
const AGREEING = {
  invalid_type: /type|literal|integer/,
  invalid_value: /literal/,
  too_small: /min|opaque/,
  too_big: /max|opaque/,
  invalid_format: /format|pattern|opaque/,
  not_multiple_of: /multipleOf|opaque/,
  custom: /opaque|type/,
};

it("a reason agrees with the code that zod gives its issue", async () => {
  let compared = 0;
  await forSamples(CATALOGS.zod, { count: 15, size: 10, json: true }, ({ schema, values }) => {
    for (const value of someOf(values)) {
      const own = attempt(() => schema.safeParse(copy(value)).error?.issues);
      if (!own) continue;
      for (const { path, message, reason } of explainIssues(schema, copy(value))) {
        const isIt = (issue) => issue.message === message && issue.path.join() === path.join();
        const twins = reason ? own.filter(isIt) : [];
        if (twins.length !== 1 || !AGREEING[twins[0].code]) continue;
        expect(reason.kind, message).toMatch(AGREEING[twins[0].code]);
        compared++;
      }
    }
  });
  expect(compared).toBeGreaterThan(500);
});

// A plan is a way to build a schema in any host, and the values that a form can hold for it.
const leaf = (build, values) => fc.constant({ build, values });
const text = fc.oneof(
  fc.constantFrom("1", "true", "null", "a&b=c", " é+"),
  fc.stringMatching(/^\w+$/),
);
const keys = fc.uniqueArray(fc.constantFrom("a", "b", "first-name", "7"), { minLength: 1 });

const objectOf = (fields) => ({
  build: (host, tag) =>
    host.object({
      ...Object.fromEntries(
        fields.map(([key, { build }, optional]) => [
          key,
          optional ? host.optional(build(host)) : build(host),
        ]),
      ),
      ...(tag && { is: host.literal(tag) }),
    }),
  values: fc.record(Object.fromEntries(fields.map(([key, { values }]) => [key, values])), {
    requiredKeys: fields.filter(([, , optional]) => !optional).map(([key]) => key),
    noNullPrototype: true,
  }),
});

const plans = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    leaf((host) => host.string(), text),
    leaf((host) => host.boolean(), fc.boolean()),
    leaf((host) => host.choices(["1", "on"]), fc.constantFrom("1", "on")),
    leaf((host) => host.nullable(host.number()), fc.constantFrom(null, 0, -1.5, 1e21, 1e-7)),
    tie("object"),
    tie("any").map(({ build, values }) => ({
      build: (host) => host.array(build(host)),
      values: fc.array(values, { minLength: 1, maxLength: 3 }),
    })),
    fc.tuple(tie("object"), tie("object")).map((members) => ({
      build: (host) => host.union(members.map(({ build }, at) => build(host, `t${at}`))),
      values: fc.oneof(
        ...members.map(({ values }, at) => values.map((own) => ({ ...own, is: `t${at}` }))),
      ),
    })),
  ),
  // The first key is required, since an empty object leaves no trace in a form.
  object: keys
    .chain((own) =>
      fc.tuple(
        ...own.map((key, at) =>
          fc.tuple(fc.constant(key), tie("any"), at ? fc.boolean() : fc.constant(false)),
        ),
      ),
    )
    .map(objectOf),
}));

/** The entries for a value, in one of the ways that clients name them. */
function entriesOf(value, name, style) {
  if (typeof value !== "object" || value === null) return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, part]) => {
    const isPlainItem =
      Array.isArray(value) && value.every((item) => item === null || typeof item !== "object");
    const step = isPlainItem ? style.item(key) : style.key(key);
    return entriesOf(part, name ? name + step : key, style);
  });
}

const STYLES = [
  { key: (key) => `.${key}`, item: () => "" },
  { key: (key) => `[${key}]`, item: () => "[]" },
  { key: (key) => `.${key}`, item: (index) => `[${index}]` },
];

it("a value that is sent as a form comes back as it was, in every host and notation", () => {
  const cases = plans.object.chain(({ build, values }) => fc.tuple(fc.constant(build), values));
  const property = fc.property(cases, ([build, value]) => {
    for (const host of Object.values(everyHost)) {
      const Form = fromForm(host.from(build(host)));
      for (const style of STYLES) {
        const form = new URLSearchParams(entriesOf(value, "", style));
        expect([Form.validate(form), Form.validate(parse(`${form}`))]).toEqual([
          { value },
          { value },
        ]);
      }
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 15 * SCALE });
});

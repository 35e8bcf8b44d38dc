import type { Issue } from "../../index.js";
import { about, expect, expectEqual, isEqual, show } from "../expect.js";
import { eachReport, REPORTERS_AND_ENCODE } from "../members.js";
import { byIssues } from "../routes.js";
import * as big from "../specimens.js";
import type { FullSubject } from "../subject.js";
import { ALL, PLAIN } from "../trials.js";
import type { Rule } from "./rule.js";

const CODES = ["invalid", "missing", "unexpected", "limit"];

function expectPlain(issues: readonly Issue[], from: string): void {
  const isKey = (key: unknown): boolean => ["string", "number", "symbol"].includes(typeof key);
  for (const issue of issues) {
    const { path, message, code } = issue;
    const keys = Reflect.ownKeys(issue).sort();
    expectEqual(`an issue's keys${from}`, keys, ["code", "message", "path"]);
    const isPath = Array.isArray(path) && path.every(isKey);
    expect(isPath, `an issue's path${from}`, "a list of keys", path);
    const isText = typeof message === "string" && message;
    expect(isText, `an issue's message${from}`, "some text", message);
    expect(CODES.includes(code), `an issue's code${from}`, `one of ${CODES.join(", ")}`, code);
  }
}

/** Every member reports one issue, at the first of `paths` or at another of them. */
function expectPath(
  subject: FullSubject,
  [label, schema]: readonly [string, unknown],
  value: unknown,
  ...paths: Issue["path"][]
): Promise<void> {
  return about(label, value, () =>
    eachReport(subject.from(schema), value, (issues, from) => {
      const found = issues.map(({ path }) => path);
      const fits = paths.some((path) => isEqual(found, [path]));
      expect(fits, `the paths${from}`, paths.map((path) => show([path])).join(" or "), found);
    }),
  );
}

/** Every member reports these, as `missing at a.0`, in any order. */
function expectPlaces(
  subject: FullSubject,
  [label, schema]: readonly [string, unknown],
  value: unknown,
  places: readonly string[],
): Promise<void> {
  return about(label, value, () =>
    eachReport(subject.from(schema), value, (issues, from) => {
      const found = issues.map(({ path, code }) => `${code} at ${path.join(".")}`);
      expectEqual(`the issues${from}`, found.sort(), places);
    }),
  );
}

export const issueRules: readonly Rule[] = [
  {
    rule: "3.1",
    title: "issues is empty exactly when check passes",
    needs: ["issues"],
    test: (_, eachTrial) =>
      eachTrial([...ALL, "huge"], ({ type, value }) => byIssues(type, value, type.check(value))),
  },
  {
    rule: "3.2",
    title: "An issue is plain data: a path, a message and a code",
    needs: ["issues"],
    async test(_, eachTrial) {
      await eachTrial(PLAIN, ({ type, value }) =>
        eachReport(type, value, expectPlain, REPORTERS_AND_ENCODE),
      );
      await eachTrial(["awkward"], ({ type, value }) => expectPlain(type.issues(value), ""));
    },
  },
  {
    rule: "3.3",
    title: "A path leads to the culprit, with numbers for indexes and strings for keys",
    needs: ["issues"],
    async test(subject) {
      const { build } = subject;
      const numbers = build.array(build.number());
      for (const key of ["a", "0", "a.b", "a/b~0", ""]) {
        const label = `object({ x: array(object({ "${key}": array(number) })) })`;
        const schema = build.object({ x: build.array(build.object({ [key]: numbers })) });
        const value = { x: [{ [key]: [] }, { [key]: [1, "x"] }] };
        await expectPath(subject, [label, schema], value, ["x", 1, key, 1]);
      }
      const last = big.SIZES.items - 1;
      await expectPath(subject, ["array(number)", numbers], big.longList("x"), [last]);
      await expectPath(subject, [big.DEEP, big.deepSchema(build)], big.deep("x"), big.DEEP_PATH);
      if (build.tuple === undefined) return;
      const pair = build.object({ a: build.tuple([build.number(), build.string()]) });
      const tuple = ["object({ a: tuple([number, string]) })", pair] as const;
      await expectPath(subject, tuple, { a: [1, 2] }, ["a", 1]);
      for (const a of [[1], [1, "x", 2]]) await expectPath(subject, tuple, { a }, ["a"]);
    },
  },
  {
    rule: "3.4",
    title: "A missing key is one missing issue at that key",
    needs: ["issues"],
    async test(subject) {
      const { build } = subject;
      const label = "object({ a: number, b: number, c: number })";
      const schema = build.object({ a: build.number(), b: build.number(), c: build.number() });
      const places = ["invalid at c", "missing at a", "missing at b"];
      await expectPlaces(subject, [label, schema], { c: "x" }, places);
      // A key that holds a falsy value is there.
      const rows = [
        { a: 1, b: 1, c: 1 },
        { a: null, b: "" },
      ];
      const inRow = ["invalid at 1.a", "invalid at 1.b", "missing at 1.c"];
      await expectPlaces(subject, [`array(${label})`, build.array(schema)], rows, inRow);
      const { [big.LAST_KEY]: _, ...others } = big.wide(Number);
      const atEnd = [`missing at ${big.LAST_KEY}`];
      await expectPlaces(subject, [big.WIDE, big.wideSchema(build)], others, atEnd);
    },
  },
  {
    rule: "3.5",
    title: "A failed union reports the one branch that got deeper, or else one issue at the union",
    needs: ["issues", "build.union"],
    async test(subject) {
      const { build } = subject;
      const at = (label: string, u: unknown): [string, unknown] => [
        `object({ u: ${label} })`,
        build.object({ u }),
      ];
      const row = build.object({ a: build.number() });
      // Some hosts tell nothing about the branches, so one issue at the union always does.
      const mixed = at(
        "union([string, object({ a: number })])",
        build.union([build.string(), row]),
      );
      await expectPath(subject, mixed, { u: true }, ["u"]);
      await expectPath(subject, mixed, { u: { a: "x" } }, ["u", "a"], ["u"]);
      if (build.nullable !== undefined) {
        const nullable = at("nullable(object({ a: number }))", build.nullable(row));
        await expectPath(subject, nullable, { u: true }, ["u"]);
        await expectPath(subject, nullable, { u: { a: "x" } }, ["u", "a"], ["u"]);
      }
      if (build.literal === undefined) return;
      const members = ["a", "b"].map((key) =>
        build.object({ tag: build.literal(key), [key]: build.number() }),
      );
      const label = 'union([object({ tag: "a", a: number }), object({ tag: "b", b: number })])';
      const tagged = at(label, build.union(members));
      await expectPath(subject, tagged, { u: { tag: "b", b: "x" } }, ["u", "b"], ["u"]);
      await expectPath(subject, tagged, { u: { tag: "c" } }, ["u", "tag"], ["u"]);
    },
  },
  {
    rule: "3.7",
    title: "There are at most 100 issues",
    needs: ["issues"],
    async test(subject) {
      const { build } = subject;
      const numbers = build.array(build.number());
      const texts = (length: number): unknown => big.listOf(length, () => "x");
      const cases: [string, unknown, unknown][] = [
        ["array(number)", numbers, texts(300)],
        ["array(array(number))", build.array(numbers), big.listOf(3, () => texts(60))],
        [big.WIDE, big.wideSchema(build), {}],
      ];
      const atMost100 = ({ length }: readonly Issue[], from: string): void =>
        expect(length <= 100, `the number of issues${from}`, "at most 100", length);
      for (const [label, schema, value] of cases) {
        await about(label, value, () =>
          eachReport(subject.from(schema), value, atMost100, REPORTERS_AND_ENCODE),
        );
      }
    },
  },
  {
    rule: "3.9",
    title: "A forbidden key is one unexpected issue at that key",
    needs: ["issues", "build.strictObject"],
    makesDo: (subject, need) =>
      need === "build.strictObject" &&
      !subject.accepts(subject.build.object({ a: subject.build.number() }), { a: 1, b: 1 }),
    async test(subject) {
      const { build } = subject;
      const name = build.strictObject === undefined ? "object" : "strictObject";
      const label = `${name}({ a: number })`;
      const schema = build[name]({ a: build.number() });
      const rows = [`array(${label})`, build.array(schema)] as const;
      await expectPath(subject, [label, schema], { a: 1, b: 1 }, ["b"]);
      await expectPath(subject, rows, [{ a: 1 }, { a: 1, b: 1 }], [1, "b"]);
      // Only a subject with the builder says that its host tells such keys from other mistakes.
      if (name === "object") return;
      await expectPlaces(subject, rows, [{ a: 1, b: 1 }], ["unexpected at 0.b"]);
    },
  },
];

import type { Issue, Type } from "../../index.js";
import { about, expect, expectEqual, isEqual } from "../expect.js";
import { byIssues } from "../routes.js";
import { eachTrial, ordinaryValues, type Rule } from "./rule.js";

const CODES = ["invalid", "missing", "unexpected", "limit"];

export function pathsOf(type: Type, value: unknown): Issue["path"][] {
  return type.issues(value).map(({ path }) => path);
}

export const issueRules: readonly Rule[] = [
  {
    rule: "3.1",
    title: "issues is empty exactly when check passes",
    needs: ["issues"],
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => byIssues(type, value, type.check(value))),
  },
  {
    rule: "3.2",
    title: "An issue is plain data: a path, a message and a code",
    needs: ["issues"],
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => {
        for (const issue of type.issues(value)) {
          const { path, message, code } = issue;
          expectEqual("an issue's keys", Reflect.ownKeys(issue).sort(), [
            "code",
            "message",
            "path",
          ]);
          const isKey = (key: unknown): boolean => /string|number|symbol/.test(typeof key);
          expect(
            Array.isArray(path) && path.every(isKey),
            "an issue's path",
            "a list of keys",
            path,
          );
          expect(
            typeof message === "string" && message,
            "an issue's message",
            "some text",
            message,
          );
          expect(CODES.includes(code), "an issue's code", `one of ${CODES.join(", ")}`, code);
        }
      }),
  },
  {
    rule: "3.3",
    title: "A path leads to the culprit, with numbers for indexes and strings for keys",
    needs: ["issues"],
    async test(subject) {
      const { build } = subject;
      for (const key of ["a", "0", "a.b", "a/b~0", ""]) {
        const row = build.object({ [key]: build.array(build.number()) });
        const type = subject.from(build.object({ x: build.array(row) }));
        const value = { x: [{ [key]: [] }, { [key]: [1, "x"] }] };
        await about(`object({ x: array(object({ "${key}": array(number) })) })`, value, () =>
          expectEqual("the paths", pathsOf(type, value), [["x", 1, key, 1]]),
        );
      }
    },
  },
  {
    rule: "3.4",
    title: "A missing key is one missing issue at that key",
    needs: ["issues"],
    test(subject) {
      const { build } = subject;
      const type = subject.from(
        build.object({ a: build.number(), b: build.number(), c: build.number() }),
      );
      return about("object({ a: number, b: number, c: number })", { c: "x" }, () => {
        const found = type
          .issues({ c: "x" })
          .map(({ path, code }) => `${code} at ${path.join(".")}`);
        expectEqual("the issues", found.sort(), ["invalid at c", "missing at a", "missing at b"]);
      });
    },
  },
  {
    rule: "3.5",
    title: "A failed union reports the one branch that got deeper, or else one issue at the union",
    needs: ["issues", "build.union"],
    async test(subject) {
      const { build } = subject;
      const label = "object({ u: union([string, object({ a: number })]) })";
      const type = subject.from(
        build.object({ u: build.union([build.string(), build.object({ a: build.number() })]) }),
      );
      await about(label, { u: true }, () =>
        expectEqual("the paths", pathsOf(type, { u: true }), [["u"]]),
      );
      const value = { u: { a: "x" } };
      await about(label, value, () => {
        const paths = pathsOf(type, value);
        // Some hosts tell nothing about the branches.
        expect(
          isEqual(paths, [["u", "a"]]) || isEqual(paths, [["u"]]),
          "the paths",
          '[["u", "a"]]',
          paths,
        );
      });
    },
  },
  {
    rule: "3.6",
    title: "getMessage is the first issue, after its path",
    needs: ["issues"],
    test: (subject) =>
      eachTrial(
        subject,
        ({ type, value }) => {
          const [first] = type.issues(value);
          if (!first) return;
          const path = first.path.map((key) =>
            typeof key === "number" ? `[${key}]` : `.${String(key)}`,
          );
          const place = path.join("").replace(/^\./, "");
          expectEqual(
            "getMessage",
            type.getMessage(value),
            place ? `${place}: ${first.message}` : first.message,
          );
        },
        ordinaryValues,
      ),
  },
  {
    rule: "3.7",
    title: "There are at most 100 issues",
    needs: ["issues"],
    test(subject) {
      const type = subject.from(subject.build.array(subject.build.number()));
      const value = Array.from({ length: 300 }, () => "x");
      return about("array(number)", value, () => {
        const { length } = type.issues(value);
        expect(length <= 100, "the number of issues", "at most 100", length);
      });
    },
  },
  {
    rule: "3.8",
    title: "A message stays short, however large the value",
    test(subject) {
      const type = subject.from(subject.build.number());
      const value = "x".repeat(100_000);
      return about("number", value, () => {
        const { length } = type.getMessage(value);
        expect(length <= 1000, "the length of the message", "at most 1000", length);
      });
    },
  },
];

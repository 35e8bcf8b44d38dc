import { AsyncConstraintError, type Type } from "../../index.js";
import { about, expect, expectEqual, expectSame, expectThrow } from "../expect.js";
import { eachTrial, type FullSubject, ordinaryValues, type Rule } from "./rule.js";

const LABEL = 'object({ a: refineAsync(string, text === "ok") })';

function asyncType(subject: FullSubject, onCall = (): void => {}): Type {
  const { build } = subject;
  const field = build.refineAsync(build.string(), async (text) => {
    onCall();
    return text === "ok";
  });
  return subject.from(build.object({ a: field }));
}

export const asyncRules: readonly Rule[] = [
  {
    rule: "5.1",
    title: "validateAsync resolves to what validate gives",
    needs: ["validate", "validateAsync"],
    test: (subject) =>
      eachTrial(
        subject,
        async ({ type, value }) => {
          const promise = type.validateAsync(value);
          expect(typeof promise?.then === "function", "validateAsync", "a promise", promise);
          expectEqual("validateAsync", await promise, type.validate(value));
        },
        ordinaryValues,
      ),
  },
  {
    rule: "5.2",
    title: "A synchronous member that reaches an async step throws AsyncConstraintError",
    needs: ["build.refineAsync"],
    test(subject) {
      const type = asyncType(subject);
      const value = { a: "no" };
      return about(LABEL, value, () => {
        for (const name of ["check", "issues", "validate", "coerce"] as const) {
          if (!(name in type)) continue;
          const error = expectThrow(name, () => type[name](value), "an AsyncConstraintError");
          // By name too, so that an adapter need not import this package.
          const fits =
            error instanceof AsyncConstraintError || Object(error).name === "AsyncConstraintError";
          expect(fits, `what ${name} throws`, "an AsyncConstraintError", error);
        }
      });
    },
  },
  {
    rule: "5.3",
    title: "validateAsync waits for each async step, and runs it once",
    needs: ["validateAsync", "build.refineAsync"],
    async test(subject) {
      let calls = 0;
      const type = asyncType(subject, () => calls++);
      for (const value of [{ a: "ok" }, { a: "no" }]) {
        calls = 0;
        await about(LABEL, value, async () => {
          const { issues } = await type.validateAsync(value);
          expectEqual(
            "the paths",
            issues?.map(({ path }) => path),
            value.a === "ok" ? undefined : [["a"]],
          );
          expectSame("the number of calls", calls, 1);
        });
      }
    },
  },
];

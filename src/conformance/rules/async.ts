import { AsyncConstraintError, type Type } from "../../index.js";
import { about, expect, expectEqual, expectSame, outcomeOf } from "../expect.js";
import { GUARDS, isNamed, MEMBERS, type MemberName, membersOf, settle } from "../members.js";
import { LAST_KEY, SIZES, wide } from "../specimens.js";
import type { FullSubject } from "../subject.js";
import { PLAIN } from "../trials.js";
import { Bug, hostCatches } from "./exceptions.js";
import type { Rule } from "./rule.js";

const FIELD = 'refineAsync(string, text === "ok")';
const LABEL = `object({ a: ${FIELD} })`;
const SYNCHRONOUS = MEMBERS.filter((name) => name !== "validateAsync");

const isNoGuard = (name: MemberName): boolean => !GUARDS.some((own) => own === name);

// Async steps stand only in objects: a host may need another builder for an async array.
function asyncField({ build }: FullSubject, onCall: () => void): unknown {
  return build.refineAsync(build.string(), async (text) => {
    onCall();
    // A pass takes longer than a failure, so that calls end in another order than they began.
    for (let turn = 0; turn < (text === "ok" ? 20 : 1); turn++) await undefined;
    return text === "ok";
  });
}

function asyncType(subject: FullSubject, onCall: () => void): Type {
  return subject.from(subject.build.object({ a: asyncField(subject, onCall) }));
}

async function pathsFrom(type: Type, value: unknown): Promise<unknown> {
  return (await type.validateAsync(value)).issues?.map(({ path }) => path);
}

export const asyncRules: readonly Rule[] = [
  {
    rule: "5.1",
    title: "validateAsync resolves to what validate gives",
    needs: ["validate", "validateAsync"],
    test: (_, eachTrial) =>
      eachTrial(PLAIN, async ({ type, value }) => {
        const promise = type.validateAsync(value);
        expect(typeof promise?.then === "function", "validateAsync", "a promise", promise);
        expectEqual("validateAsync", await promise, type.validate(value));
      }),
  },
  {
    rule: "5.2",
    title: "A synchronous member that reaches an async step throws AsyncConstraintError",
    needs: ["build.refineAsync"],
    async test(subject) {
      let calls = 0;
      const type = asyncType(subject, () => calls++);
      // A guard of outputs need not run what only decoding does.
      const schema = subject.build.object({ a: asyncField(subject, () => calls++) });
      const guard = outcomeOf(() => subject.guards(schema, { a: "no" }));
      const names =
        guard.value === true && calls === 0 ? SYNCHRONOUS.filter(isNoGuard) : SYNCHRONOUS;
      for (const value of [{ a: "no" }, { a: "ok" }]) {
        await about(LABEL, value, () => {
          for (const { name, attached } of membersOf(type, names)) {
            calls = 0;
            const { threw, value: answer } = outcomeOf(() => attached(value));
            // These two can do their work without the step, and Standard Schema allows a promise.
            if ((name === "getMessage" || name === "encode") && calls === 0) continue;
            if (name === "~standard.validate" && !threw && answer instanceof Promise) continue;
            expect(threw, name, "an AsyncConstraintError", answer);
            const fits =
              answer instanceof AsyncConstraintError || isNamed(answer, "AsyncConstraintError");
            expect(fits, `what ${name} throws`, "an AsyncConstraintError", answer);
          }
        });
      }
    },
  },
  {
    rule: "5.3",
    title: "validateAsync waits for each async step, and runs it once",
    needs: ["validateAsync", "build.refineAsync"],
    async test(subject) {
      let calls = 0;
      const type = asyncType(subject, () => calls++);
      const values = [{ a: "ok" }, { a: "no" }];
      const expected = [undefined, [["a"]]];
      for (const [index, value] of values.entries()) {
        calls = 0;
        await about(LABEL, value, async () => {
          expectEqual("the paths", await pathsFrom(type, value), expected[index]);
          expectSame("the number of calls", calls, 1);
        });
      }
      await about(`${LABEL}, in two calls at once`, values, async () => {
        const paths = await Promise.all(values.map((value) => pathsFrom(type, value)));
        expectEqual("the paths", paths, expected);
      });
      const field = asyncField(subject, () => calls++);
      const many = subject.from(subject.build.object(wide(() => field)));
      const value = { ...wide(() => "ok"), [LAST_KEY]: "no" };
      calls = 0;
      await about(`object({ k0 … ${LAST_KEY}: ${FIELD} })`, value, async () => {
        expectEqual("the paths", await pathsFrom(many, value), [[LAST_KEY]]);
        expectSame("the number of calls", calls, SIZES.keys);
      });
    },
  },
  {
    rule: "5.4",
    title: "validateAsync rejects with what an async step rejects with",
    needs: ["validateAsync", "build.refineAsync"],
    test(subject) {
      const bug = new Bug();
      const type = asyncType(subject, bug.predicate);
      return about("object({ a: refineAsync(string, rejects) })", { a: "ok" }, async () => {
        const { threw, value } = await settle(() => type.validateAsync({ a: "ok" }));
        if (hostCatches(subject)) {
          return expect(threw || Object(value).issues, "validateAsync", "no pass", value);
        }
        expect(threw, "validateAsync", "the predicate's exception", value);
        expectSame("what validateAsync rejects with", value, bug.error);
      });
    },
  },
];

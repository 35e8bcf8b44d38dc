import { isObject } from "../../api/values.js";
import {
  about,
  expect,
  expectEqual,
  expectError,
  expectSame,
  expectThrow,
  outcomeOf,
  show,
} from "../expect.js";
import { type Member, membersOf, settle } from "../members.js";
import { byCall, byCheck, byInlinedCode, byMessage } from "../routes.js";
import { snapshot } from "../snapshot.js";
import { listOf, SIZES, specimensOf } from "../specimens.js";
import { ALL, PLAIN } from "../trials.js";
import { Bug, expectBug, hostCatches } from "./exceptions.js";
import { type Rule, verdict } from "./rule.js";

/** What a call came to, as something to compare. */
async function answerOf(member: Member["detached"], ...args: unknown[]): Promise<unknown> {
  const { threw, value } = await settle(() => member(...args));
  return threw ? "an exception" : value;
}

export const memberRules: readonly Rule[] = [
  {
    rule: "1.1",
    title: "A constraint is a function with an id, a name, check and getMessage",
    test(subject) {
      for (const { label, schema } of specimensOf(subject)) {
        const type: unknown = subject.from(schema);
        expect(typeof type === "function", `from(${label})`, "a function", type);
        const kinds = { id: "string", name: "string", check: "function", getMessage: "function" };
        for (const [key, kind] of Object.entries(kinds)) {
          const member = Reflect.get(type, key);
          expect(typeof member === kind, `from(${label}).${key}`, `a ${kind}`, member);
        }
      }
    },
  },
  {
    rule: "1.2",
    title: "check returns exactly true or false",
    test: (_, eachTrial) =>
      eachTrial(ALL, ({ type, value }) => {
        const answer = type.check(value);
        expect(typeof answer === "boolean", "check", "true or false", answer);
      }),
  },
  {
    rule: "1.3",
    title: "check answers as the host's guard does",
    test: (subject, eachTrial) =>
      eachTrial([...PLAIN, "huge"], (trial) =>
        byCheck(trial.type, trial.value, verdict(subject, "guards", trial)),
      ),
  },
  {
    rule: "1.4",
    title: "check answers so for awkward values too",
    test: (subject, eachTrial) =>
      eachTrial(["awkward"], (trial) =>
        byCheck(trial.type, trial.value, verdict(subject, "guards", trial)),
      ),
  },
  {
    rule: "1.5",
    title: "The call returns the very same value if check passes, and else throws",
    test: (_, eachTrial) =>
      eachTrial([...ALL, "huge"], ({ type, value }) => {
        if (type.check(value)) return byCall(type, value, true);
        expectError(
          "what the call throws",
          expectThrow("the call", () => type(value)),
        );
      }),
  },
  {
    rule: "1.6",
    title: "getMessage gives some text for every value that fails",
    test: (_, eachTrial) =>
      eachTrial(ALL, ({ type, value }) => byMessage(type, value, type.check(value))),
  },
  {
    rule: "1.7",
    title: "Every member works detached and ignores extra arguments",
    test: (_, eachTrial) =>
      eachTrial(["ordinary"], async ({ type, value }) => {
        for (const { name, attached, detached } of membersOf(type)) {
          const expected = await answerOf(attached, value);
          const asCallback = await answerOf(detached, value, 1, [0, value]);
          expectEqual(`${name}, as a detached callback`, asCallback, expected);
        }
      }),
  },
  {
    rule: "1.8",
    title: "No member changes the value that it is given",
    test: (_, eachTrial) =>
      eachTrial(PLAIN, async ({ type, value }) => {
        if (!isObject(value)) return;
        const isUntouched = snapshot(value);
        for (const { name, attached } of membersOf(type)) {
          await settle(() => attached(value));
          expect(isUntouched(), name, "it to leave the value unchanged and unfrozen", value);
        }
      }),
  },
  {
    rule: "1.9",
    title: "An exception from a predicate comes through as it is",
    async test(subject) {
      const { build } = subject;
      const caught = hostCatches(subject);
      // An adapter might take one of these for a stack overflow, and the other for a refusal.
      for (const error of [new RangeError("a bug"), new TypeError("a bug")]) {
        const bug = new Bug(error);
        const field = build.refine(build.string(), (text) => text === "ok" || bug.predicate());
        const cases: [string, unknown, unknown][] = [
          ["object({ a: refine(string, throws) })", build.object({ a: field }), { a: "x" }],
          [
            "array(refine(string, throws))",
            build.array(field),
            [...listOf(SIZES.rows, () => "ok"), "x"],
          ],
        ];
        for (const [label, schema, value] of cases) {
          await about(label, value, () => {
            const type = subject.from(schema);
            return caught ? byCheck(type, value, false) : expectBug(type, value, bug);
          });
        }
      }
    },
  },
  {
    rule: "1.10",
    title: "An adapter refuses at once what is no schema of its host",
    test(subject) {
      expectSame(
        "whether from(string) throws",
        outcomeOf(() => subject.from(subject.build.string())).threw,
        false,
      );
      for (const junk of [undefined, null, {}, "string"]) {
        expectThrow(`from(${show(junk)})`, () => subject.from(junk));
      }
    },
  },
  {
    rule: "1.11",
    title: "Inlined code answers as check does",
    needs: ["inline"],
    test: (_, eachTrial) =>
      eachTrial(ALL, ({ type, value }) => byInlinedCode(type, value, type.check(value))),
  },
  {
    rule: "1.12",
    title: "No answer depends on an earlier call, or is changed by a later one",
    async test(subject) {
      const { build } = subject;
      const type = subject.from(build.object({ a: build.array(build.number()) }));
      const label = "object({ a: array(number) })";
      for (const { name, attached } of membersOf(type)) {
        for (const [before, after] of [
          [1, "x"],
          ["x", 1],
        ]) {
          await about(label, { a: [after] }, async () => {
            const expected = await answerOf(attached, { a: [after] });
            const isUntouched = snapshot(expected);
            const reused = { a: [before] };
            await answerOf(attached, reused);
            expect(isUntouched(), `an earlier answer of ${name}`, "it to stay", expected);
            reused.a[0] = after;
            const answer = await answerOf(attached, reused);
            expectEqual(`${name}, of an object that has changed`, answer, expected);
          });
        }
      }
    },
  },
];

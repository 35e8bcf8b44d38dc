import { about, expect, expectEqual, expectSame, expectThrow, outcomeOf, show } from "../expect.js";
import { byCall, byCheck, byInlinedCode, byMessage } from "../routes.js";
import { awkwardValues, eachTrial, ordinaryValues, type Rule, schemasOf, verdict } from "./rule.js";

const MEMBERS = ["check", "getMessage", "issues", "validate", "coerce", "validateAsync"] as const;

type Member = (...args: unknown[]) => unknown;

/** The call and those of the members above that a constraint has, each bound to it. */
function membersOf(type: Member): [string, Member][] {
  const own = MEMBERS.filter((name) => name in type);
  return [
    ["the call", type],
    ...own.map((name): [string, Member] => [name, Reflect.get(type, name).bind(type)]),
  ];
}

/** What a call came to, as something to compare. */
async function settle(action: () => unknown): Promise<unknown> {
  try {
    return await action();
  } catch {
    return "an exception";
  }
}

export const memberRules: readonly Rule[] = [
  {
    rule: "1.1",
    title: "A constraint is a function with an id, a name, check and getMessage",
    test(subject) {
      for (const [label, schema] of schemasOf(subject)) {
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
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => {
        const answer = type.check(value);
        expect(typeof answer === "boolean", "check", "true or false", answer);
      }),
  },
  {
    rule: "1.3",
    title: "check answers as the host's guard does",
    test: (subject) =>
      eachTrial(
        subject,
        (trial) => byCheck(trial.type, trial.value, verdict(subject, "guards", trial)),
        ordinaryValues,
      ),
  },
  {
    rule: "1.4",
    title: "check answers so for awkward values too",
    test: (subject) =>
      eachTrial(
        subject,
        (trial) => byCheck(trial.type, trial.value, verdict(subject, "guards", trial)),
        awkwardValues,
      ),
  },
  {
    rule: "1.5",
    title: "The call returns the very same value if check passes, and else throws",
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => byCall(type, value, type.check(value))),
  },
  {
    rule: "1.6",
    title: "getMessage gives some text for every value that fails",
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => byMessage(type, value, type.check(value))),
  },
  {
    rule: "1.7",
    title: "Every member works detached and ignores extra arguments",
    test: (subject) =>
      eachTrial(
        subject,
        async ({ type, value }) => {
          for (const [name, attached] of membersOf(type)) {
            const detached: Member = Reflect.get(type, name) ?? type;
            const expected = await settle(() => attached(value));
            expectEqual(`${name}, detached`, await settle(() => detached(value)), expected);
            expectEqual(
              `${name}, as a callback`,
              await settle(() => attached(value, 1, [0, value])),
              expected,
            );
          }
        },
        ordinaryValues,
      ),
  },
  {
    rule: "1.8",
    title: "No member changes the value that it is given",
    test: (subject) =>
      eachTrial(
        subject,
        async ({ type, value }) => {
          const [before, wasFrozen] = [show(value), Object.isFrozen(value)];
          for (const [name, member] of membersOf(type)) {
            await settle(() => member(value));
            expect(show(value) === before, `the value after ${name}`, before, value);
            expectSame(`Object.isFrozen after ${name}`, Object.isFrozen(value), wasFrozen);
          }
        },
        ordinaryValues,
      ),
  },
  {
    rule: "1.9",
    title: "An exception from a predicate comes through as it is",
    test(subject) {
      const { build } = subject;
      const bug = new RangeError("a bug in the predicate");
      const throwing = build.refine(build.string(), () => {
        throw bug;
      });
      const schema = build.object({ a: throwing });
      const type = subject.from(schema);
      const value = { a: "x" };
      return about("object({ a: refine(string, throws) })", value, () => {
        // A host that catches the exception itself has made it a verdict.
        if (!outcomeOf(() => subject.accepts(schema, value)).threw) {
          return byCheck(type, value, false);
        }
        for (const [name, member] of membersOf(type)) {
          if (name === "validateAsync") continue;
          expectSame(
            `what ${name} throws`,
            expectThrow(name, () => member(value), "the predicate's exception"),
            bug,
          );
        }
      });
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
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => byInlinedCode(type, value, type.check(value))),
  },
];

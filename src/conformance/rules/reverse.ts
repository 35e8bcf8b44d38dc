import { type Constraint, defineType, type Type } from "../../index.js";
import { about, expect, expectEqual, expectSame, isEqual, outcomeOf } from "../expect.js";
import { eachOutput, eachReport } from "../members.js";
import { samples } from "../samples.js";
import {
  lengthOf,
  listOf,
  ordinaryValues,
  SIZES,
  specimensOf,
  textOfLength,
} from "../specimens.js";
import type { FullSubject } from "../subject.js";
import { Bug, expectBug, hostCatches } from "./exceptions.js";
import { type Rule, verdict } from "./rule.js";

const MESSAGE = "must be an even number";

/** A bare constraint, as a stranger would write it. */
function even(): Constraint<number> {
  const check = (value: unknown): value is number => typeof value === "number" && value % 2 === 0;
  const Even = (value: unknown): number => {
    if (check(value)) return value;
    throw new TypeError(MESSAGE);
  };
  return Object.assign(Even, { id: "conformance:Even", check, getMessage: () => MESSAGE });
}

/** Its `check` takes a number. Its `validate` takes text too, and gives the length. */
function length(): Type {
  const isNumber = (value: unknown): boolean => typeof value === "number";
  return defineType<unknown>({
    constraint: isNumber,
    validate(value) {
      if (typeof value === "string") return { value: lengthOf(value) };
      return isNumber(value)
        ? { value }
        : { issues: [{ path: [], message: "no text", code: "invalid" }] };
    },
    encode: textOfLength,
  });
}

/** Whether the host's guard is about what its parse gives, and not about what it takes. */
function guardsOutputs(subject: FullSubject): boolean {
  const schema = subject.build.transform(subject.build.string(), lengthOf);
  const guards = (value: unknown): boolean => verdict(subject, "guards", { schema, value });
  return guards(3) && !guards("abc");
}

async function expectVerdicts(
  subject: FullSubject,
  label: string,
  schema: unknown,
  verdicts: readonly (readonly [unknown, boolean])[],
): Promise<void> {
  for (const [value, passes] of verdicts) {
    await about(label, value, () => {
      expectSame("the host's verdict", verdict(subject, "accepts", { schema, value }), passes);
      expectSame("the host's guard", verdict(subject, "guards", { schema, value }), passes);
    });
  }
}

export const reverseRules: readonly Rule[] = [
  {
    rule: "6.1",
    title: "to gives a native schema that accepts what the constraint does",
    needs: ["to"],
    test(subject) {
      const Even = even();
      const schema = subject.to(Even);
      const awkward = Object.values(samples).filter(
        (value) => !outcomeOf(() => subject.accepts(subject.build.number(), value)).threw,
      );
      const values = [3, ...ordinaryValues(), ...awkward];
      const verdicts = values.map((value) => [value, Even.check(value)] as const);
      return expectVerdicts(subject, "to(Even)", schema, verdicts);
    },
  },
  {
    rule: "6.2",
    title: "That schema nests in the host's own",
    needs: ["to"],
    async test(subject) {
      const { build } = subject;
      const Even = subject.to(even());
      const nests: [string, unknown, (item: unknown) => unknown][] = [
        ["array(to(Even))", build.array(Even), (item) => [0, item]],
        ["array(to(Even))", build.array(Even), (item) => [...listOf(SIZES.rows, () => 0), item]],
        ["object({ a: to(Even) })", build.object({ a: Even }), (a) => ({ a })],
        ["union([string, to(Even)])", build.union?.([build.string(), Even]), (item) => item],
        [
          "object({ a: optional(to(Even)) })",
          build.optional && build.object({ a: build.optional(Even) }),
          (a) => ({ a }),
        ],
      ];
      for (const [label, schema, around] of nests) {
        if (schema) {
          await expectVerdicts(subject, label, schema, [
            [around(2), true],
            [around(3), false],
          ]);
          await about(label, around(3), () => {
            expectSame("check", subject.from(schema).check(around(3)), false);
            expectSame("check, with 2 for 3", subject.from(schema).check(around(2)), true);
          });
        }
      }
    },
  },
  {
    rule: "6.3",
    title: "A round trip in either direction gives back the original",
    needs: ["to"],
    test(subject) {
      const Even = even();
      expectSame("the id of from(to(Even))", subject.from(subject.to(Even)).id, Even.id);
      for (const { label, schema } of specimensOf(subject)) {
        const again = subject.to(subject.from(schema));
        expect(again === schema, `to(from(${label}))`, "the very same schema", again);
      }
    },
  },
  {
    rule: "6.4",
    title: "A nested constraint's message arrives at its full path",
    needs: ["to", "issues"],
    test(subject) {
      const { build } = subject;
      const Pair = defineType({
        constraint: () => false,
        issues: () => [{ path: ["pair", 1], message: MESSAGE, code: "invalid" }],
      });
      const type = subject.from(build.object({ x: build.array(subject.to(Pair)) }));
      const value = { x: [{ pair: [2, 3] }] };
      return about("object({ x: array(to(Pair)) })", value, () =>
        eachReport(type, value, (issues, from) => {
          const paths = issues.map(({ path }) => path);
          const message = issues[0]?.message;
          // A host that takes no paths carries the rest in the message, as `guest.describe` has it.
          if (isEqual(paths, [["x", 0]]) && message?.includes(`pair[1]: ${MESSAGE}`)) return;
          expectEqual(`the paths${from}`, paths, [["x", 0, "pair", 1]]);
          expect(message?.includes(MESSAGE), `the message${from}`, `"${MESSAGE}"`, message);
        }),
      );
    },
  },
  {
    rule: "6.5",
    title: "The host's parse runs a nested constraint's conversion",
    needs: ["to", "validate", "build.transform"],
    async test(subject) {
      const label = "object({ a: to(Length) })";
      const schema = subject.build.object({ a: subject.to(length()) });
      const type = subject.from(schema);
      for (const a of [3, 0]) {
        const value = { a: textOfLength(a) };
        await about(label, value, () =>
          eachOutput(type, value, (output, what) => expectEqual(what, output, { a })),
        );
      }
      await about(label, { a: true }, () => {
        const passes = verdict(subject, "accepts", { schema, value: { a: true } });
        expectSame("the host's verdict", passes, false);
      });
      if (subject.build.codec === undefined || !("encode" in type)) return;
      await about(label, { a: 3 }, () =>
        expectEqual("encode", type.encode({ a: 3 }), { a: "xxx" }),
      );
    },
  },
  {
    rule: "6.6",
    title: "When a nested constraint fails, the host's later refinements don't run",
    needs: ["to"],
    async test(subject) {
      const label = "refine(to(Even), n > 0)";
      const seen: unknown[] = [];
      const schema = subject.build.refine(
        subject.to(even()),
        (n) => seen.push(n) > 0 && (n as number) > 0,
      );
      await expectVerdicts(subject, label, schema, [[3, false]]);
      await about(label, 3, () => expectEqual("what the refinement saw", seen, []));
      await expectVerdicts(subject, label, schema, [
        [2, true],
        [-2, false],
      ]);
    },
  },
  {
    rule: "6.7",
    title: "A guard of outputs does not pass what a nested constraint would first convert",
    needs: ["to", "build.transform"],
    async test(subject) {
      const ofOutputs = guardsOutputs(subject);
      const Length = subject.to(length());
      const nests: [string, unknown, (item: unknown) => unknown][] = [
        ["to(Length)", Length, (item) => item],
        ["object({ a: to(Length) })", subject.build.object({ a: Length }), (a) => ({ a })],
      ];
      for (const [label, schema, around] of nests) {
        for (const item of [7, "7"]) {
          const value = around(item);
          await about(label, value, () => {
            const passes = verdict(subject, "guards", { schema, value });
            if (ofOutputs) expectSame("the host's guard", passes, item === 7);
            // On its own it comes back as the constraint, whose `check` is not the host's.
            if (schema !== Length) expectSame("check", subject.from(schema).check(value), passes);
          });
        }
      }
    },
  },
  {
    rule: "6.8",
    title: "A nested constraint's exception comes through, and its async step is no pass",
    needs: ["to"],
    async test(subject) {
      const around = (constraint: () => boolean | Promise<boolean>): Type =>
        subject.from(subject.build.object({ a: subject.to(defineType({ constraint })) }));
      const value = { a: "x" };
      const expectNoPass = (type: Type): void => {
        const answer = outcomeOf(() => type.check(value)).value;
        expect(answer !== true, "check", "no pass", answer);
      };
      const bug = new Bug();
      await about("object({ a: to(Throws) })", value, () => {
        const type = around(bug.predicate);
        return hostCatches(subject) ? expectNoPass(type) : expectBug(type, value, bug);
      });
      await about("object({ a: to(Async) })", value, () => expectNoPass(around(async () => false)));
    },
  },
];

import { type Constraint, defineType } from "../../index.js";
import { about, expect, expectEqual, expectSame } from "../expect.js";
import { pathsOf } from "./issues.js";
import {
  type FullSubject,
  lengthOf,
  ordinaryValues,
  type Rule,
  schemasOf,
  verdict,
} from "./rule.js";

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
      const verdicts = [3, ...ordinaryValues()].map((value) => [value, Even.check(value)] as const);
      return expectVerdicts(subject, "to(Even)", subject.to(Even), verdicts);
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
      for (const [label, schema] of schemasOf(subject)) {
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
      return about("object({ x: array(to(Pair)) })", value, () => {
        expectEqual("the paths", pathsOf(type, value), [["x", 0, "pair", 1]]);
        const message = type.issues(value)[0]?.message;
        expect(message?.includes(MESSAGE), "the message", `"${MESSAGE}"`, message);
      });
    },
  },
  {
    rule: "6.5",
    title: "The host's parse runs a nested constraint's conversion",
    needs: ["to", "validate", "build.transform"],
    test(subject) {
      const Length = defineType({
        constraint: (value) => typeof value === "number",
        validate: (value) => ({ value: lengthOf(value) }),
      });
      const type = subject.from(subject.build.object({ a: subject.to(Length) }));
      return about("object({ a: to(Length) })", { a: "abc" }, () =>
        expectEqual("validate", type.validate({ a: "abc" }).value, { a: 3 }),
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
];

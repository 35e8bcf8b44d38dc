import type { Issue, Type } from "../../index.js";
import { about, expect, expectEqual, show } from "../expect.js";
import { eachReport, REPORTERS_AND_ENCODE } from "../members.js";
import { SIZES, textOfLength } from "../specimens.js";
import type { FullSubject } from "../subject.js";
import { PLAIN } from "../trials.js";
import type { Rule } from "./rule.js";

/** A longer path may be shortened. */
const LONGEST_PLACE = 100;
const SECRET = "hunter2";

async function expectShort(type: Type, value: unknown): Promise<void> {
  const atMost1000 = ({ length }: string, from: string): void =>
    expect(length <= 1000, `the length of the message${from}`, "at most 1000", length);
  if (type.check(value)) return;
  atMost1000(type.getMessage(value), "");
  const allShort = (issues: readonly Issue[], from: string): void => {
    for (const { message } of issues) atMost1000(message, from);
  };
  await eachReport(type, value, allShort, REPORTERS_AND_ENCODE);
}

/** The host's messages, from the subject or else from the host's Standard Schema. */
function wordingOf(
  subject: FullSubject,
  schema: unknown,
  value: unknown,
): readonly string[] | undefined {
  if (subject.messages !== undefined) return subject.messages(schema, value);
  const issues: Issue[] | undefined = Object(schema)["~standard"]?.validate(value).issues;
  return issues?.map(({ message }) => message);
}

export const messageRules: readonly Rule[] = [
  {
    rule: "3.6",
    title: "getMessage is the first issue, after its path",
    needs: ["issues"],
    test: (_, eachTrial) =>
      eachTrial(PLAIN, ({ type, value }) => {
        const [first] = type.issues(value);
        if (!first) return;
        const place = first.path
          .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
          .join("")
          .replace(/^\./, "");
        if (place.length > LONGEST_PLACE) return;
        const expected = place ? `${place}: ${first.message}` : first.message;
        expectEqual("getMessage", type.getMessage(value), expected);
      }),
  },
  {
    rule: "3.8",
    title: "A message stays short, however large the value",
    async test(subject, eachTrial) {
      await eachTrial(["large"], ({ type, value }) => expectShort(type, value));
      const { build } = subject;
      const name = build.strictObject === undefined ? "object" : "strictObject";
      const type = subject.from(build[name]({ a: build.number() }));
      const value = { a: 1, [textOfLength(SIZES.characters)]: 1 };
      await about(`${name}({ a: number })`, "one with a huge key", () => expectShort(type, value));
    },
  },
  {
    rule: "3.10",
    title: "A message keeps the host's wording",
    needs: ["issues"],
    async test(subject) {
      const { build } = subject;
      const mistakes: [string, unknown, unknown][] = [
        ["string", build.string(), 2],
        ["array(number)", build.array(build.number()), true],
        ["object({ a: number })", build.object({ a: build.number() }), { a: "x" }],
        ["refine(number, n > 0)", build.refine(build.number(), (n) => (n as number) > 0), -2],
      ];
      const heard = new Map<string, string[]>();
      const hostSays = new Set<string>();
      for (const [label, schema, value] of mistakes) {
        await about(label, value, () => {
          const wording = wordingOf(subject, schema, value) ?? [];
          for (const text of wording) hostSays.add(text);
          return eachReport(subject.from(schema), value, (issues, from) => {
            const message = issues[0]?.message ?? "";
            heard.set(from, [...(heard.get(from) ?? []), message]);
            if (subject.messages === undefined) return;
            const isKept = wording.some((text) => message.includes(text));
            expect(isKept, `the message${from}`, `one of ${show(wording)}`, message);
          });
        });
      }
      // One text for every mistake is no wording, unless the host has no better.
      if (hostSays.size === 1) return;
      for (const [from, messages] of heard) {
        const what = `the messages${from} for ${mistakes.map(([label]) => label).join(", ")}`;
        expect(messages.length < 2 || new Set(messages).size > 1, what, "them to differ", messages);
      }
    },
  },
  {
    rule: "3.11",
    title: "A message shows nothing from beside the culprit",
    needs: ["issues"],
    async test(subject) {
      const { build } = subject;
      const label = "object({ password: string, a: number })";
      const schema = build.object({ password: build.string(), a: build.number() });
      const value = { password: SECRET, a: "x" };
      await about(label, value, () => {
        const tells = (message: string): boolean => message.includes(SECRET);
        if (wordingOf(subject, schema, value)?.some(tells)) return;
        return eachReport(subject.from(schema), value, (issues, from) => {
          for (const { message } of issues) {
            expect(!tells(message), `the message${from}`, "one without the password", message);
          }
        });
      });
    },
  },
];

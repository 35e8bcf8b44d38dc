import type { Result } from "../../index.js";
import {
  about,
  expect,
  expectEqual,
  expectError,
  expectSame,
  expectThrow,
  isEqual,
  outcomeOf,
} from "../expect.js";
import { eachOutput, membersOf } from "../members.js";
import { lengthOf, listOf, SIZES, textOfLength } from "../specimens.js";
import type { FullSubject } from "../subject.js";
import { ALL, PLAIN } from "../trials.js";
import { type Rule, verdict } from "./rule.js";

/** Whether the host's parse keeps other keys, going by what it hands to a later step. */
function keepsOtherKeys(subject: FullSubject): boolean | undefined {
  const { build } = subject;
  const seenBy = (later: (schema: unknown, see: (value: unknown) => true) => unknown): unknown => {
    let kept: boolean | undefined;
    const schema = later(build.object({ a: build.number() }), (value) => {
      kept = "extra" in Object(value);
      return true;
    });
    subject.accepts(schema, { a: 1, extra: true });
    return kept;
  };
  const byRefine = seenBy((schema, see) => build.refine(schema, see));
  if (byRefine === false) return false;
  // A refinement may have seen the input, before the host stripped it.
  const byTransform =
    build.transform !== undefined &&
    seenBy((schema, see) => build.transform(schema, (value) => Number(see(value))));
  return byRefine && byTransform ? true : undefined;
}

function expectOutput(
  subject: FullSubject,
  [label, schema]: readonly [string, unknown],
  value: unknown,
  expected: unknown,
): Promise<void> {
  return about(label, value, () =>
    eachOutput(subject.from(schema), value, (output, what) => expectEqual(what, output, expected)),
  );
}

export const conversionRules: readonly Rule[] = [
  {
    rule: "4.1",
    title: "validate gives a value where the host's parse does, and else some issue",
    needs: ["validate"],
    test: (subject, eachTrial) =>
      eachTrial([...ALL, "huge", "listed"], async ({ type, schema, value }) => {
        if (schema === undefined) return;
        const passes = verdict(subject, "accepts", { schema, value });
        for (const { name, attached } of membersOf(type, [
          "validate",
          "validateAsync",
          "~standard.validate",
        ])) {
          const result = (await attached(value)) as Result<unknown>;
          if (passes) expect(!result.issues && "value" in result, name, "a value", result);
          else expect(result.issues?.length, name, "some issue", result);
        }
      }),
  },
  {
    rule: "4.2",
    title: "validate returns the host's output",
    needs: ["validate", "build.transform"],
    async test(subject, eachTrial) {
      const { build } = subject;
      const lengths = [
        "object({ a: array(transform(string, length)) })",
        build.object({ a: build.array(build.transform(build.string(), lengthOf)) }),
      ] as const;
      // 0 is an output too.
      for (const a of [[1, 3, 0], listOf(SIZES.items, (index) => index % 3)]) {
        await expectOutput(subject, lengths, { a: a.map(textOfLength) }, { a });
      }
      const length = build.transform(build.string(), lengthOf);
      await expectOutput(subject, ["transform(string, length)", length], "", 0);
      if (build.withDefault !== undefined) {
        const schema = build.object({ a: build.withDefault(build.number(), 5) });
        await expectOutput(
          subject,
          ["object({ a: withDefault(number, 5) })", schema],
          {},
          { a: 5 },
        );
      }
      if (subject.output === undefined) return;
      await eachTrial([...PLAIN, "listed"], ({ type, schema, value, isListed }) => {
        if (schema === undefined || !verdict(subject, "accepts", { schema, value })) return;
        const expected = subject.output(schema, value);
        // A function may make another default each time.
        if (isListed && !isEqual(expected, subject.output(schema, value))) return;
        return eachOutput(type, value, (output, what) => expectEqual(what, output, expected));
      });
    },
  },
  {
    rule: "4.3",
    title: "If hasCoercion is false, validate returns its argument",
    needs: ["validate", "hasCoercion"],
    test: (_, eachTrial) =>
      eachTrial(ALL, ({ type, value }) => {
        const { hasCoercion } = type;
        expect(typeof hasCoercion === "boolean", "hasCoercion", "true or false", hasCoercion);
        if (hasCoercion || type.validate(value).issues) return;
        return eachOutput(type, value, (output, what) => {
          const isSame = Object.is(output, value);
          expect(isSame, `${what}, with hasCoercion false`, "the very same value", output);
        });
      }),
  },
  {
    rule: "4.4",
    title: "coerce returns what validate gives, or throws",
    needs: ["validate", "coerce"],
    async test(_, eachTrial) {
      await eachTrial(PLAIN, ({ type, value }) => {
        const result = type.validate(value);
        if (!result.issues) return expectEqual("coerce", type.coerce(value), result.value);
        const error = expectThrow("coerce", () => type.coerce(value));
        expectError("what coerce throws", error);
      });
      await eachTrial(["awkward"], ({ type, value }) => {
        const { threw } = outcomeOf(() => type.coerce(value));
        expectSame("whether coerce throws", threw, Boolean(type.validate(value).issues));
      });
    },
  },
  {
    rule: "4.5",
    title: "encode returns a value that converts back, and throws only if there is none",
    needs: ["validate", "encode"],
    async test(subject, eachTrial) {
      await eachTrial(PLAIN, ({ type, value }) => {
        const { issues, value: output } = type.validate(value);
        const encoded = outcomeOf(() => type.encode(issues ? value : output));
        if (encoded.threw) {
          expect(issues || !isEqual(output, value), "encode", "no exception", encoded.value);
          return expectError("what encode throws", encoded.value);
        }
        const again = type.validate(encoded.value);
        expect(!again.issues, "encode", "a value that validate takes", encoded.value);
        if (!issues) expectEqual("validate(encode(output))", again.value, output);
      });
      const { build } = subject;
      if (build.codec === undefined) return;
      const type = subject.from(build.array(build.codec(build.string(), lengthOf, textOfLength)));
      const lengths = listOf(SIZES.rows, (index) => index % 3);
      await about("array(codec(string, length))", lengths, () =>
        expectEqual("encode", type.encode(lengths), lengths.map(textOfLength)),
      );
    },
  },
  {
    rule: "4.6",
    title: "~standard.validate is validate, and no member takes precedence over it",
    needs: ["validate", "~standard"],
    test: (_, eachTrial) =>
      eachTrial(PLAIN, ({ type, value }) => {
        expectSame("~standard.version", type["~standard"].version, 1);
        expectEqual("~standard.validate", type["~standard"].validate(value), type.validate(value));
        // tRPC picks these first, and would skip the conversion.
        for (const name of ["assert", "parse", "parseAsync", "create", "validateSync"]) {
          expectSame(`the member ${name}`, Reflect.get(type, name), undefined);
        }
      }),
  },
  {
    rule: "4.7",
    title: "validate keeps or strips other keys as the host does",
    needs: ["validate"],
    async test(subject) {
      const { build } = subject;
      const row = build.object({ a: build.number() });
      const value = (): unknown => ({ a: 1, extra: true });
      if (!verdict(subject, "accepts", { schema: row, value: value() })) return;
      const keeps =
        subject.output === undefined
          ? keepsOtherKeys(subject)
          : "extra" in Object(subject.output(row, value()));
      if (keeps === undefined) return;
      const expected = keeps ? value() : { a: 1 };
      await expectOutput(subject, ["object({ a: number })", row], value(), expected);
      const rows = ["array(object({ a: number }))", build.array(row)] as const;
      await expectOutput(subject, rows, [value()], [expected]);
    },
  },
];

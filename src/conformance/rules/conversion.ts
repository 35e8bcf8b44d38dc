import {
  about,
  expect,
  expectEqual,
  expectSame,
  expectThrow,
  isEqual,
  outcomeOf,
} from "../expect.js";
import { eachTrial, lengthOf, ordinaryValues, type Rule, verdict } from "./rule.js";

export const conversionRules: readonly Rule[] = [
  {
    rule: "4.1",
    title: "validate gives a value where the host's parse does, and else some issue",
    needs: ["validate"],
    test: (subject) =>
      eachTrial(subject, ({ type, schema, value }) => {
        const result = type.validate(value);
        if (verdict(subject, "accepts", { schema, value })) {
          expect(!result.issues && "value" in result, "validate", "a value", result);
        } else {
          expect(result.issues?.length, "validate", "some issue", result);
        }
      }),
  },
  {
    rule: "4.2",
    title: "validate returns the host's output",
    needs: ["validate", "build.transform"],
    test(subject) {
      const { build } = subject;
      const type = subject.from(
        build.object({ a: build.array(build.transform(build.string(), lengthOf)) }),
      );
      const value = { a: ["x", "abc"] };
      return about("object({ a: array(transform(string, length)) })", value, () =>
        expectEqual("the output", type.validate(value).value, { a: [1, 3] }),
      );
    },
  },
  {
    rule: "4.3",
    title: "If hasCoercion is false, validate returns its argument",
    needs: ["validate", "hasCoercion"],
    test: (subject) =>
      eachTrial(subject, ({ type, value }) => {
        expect(
          typeof type.hasCoercion === "boolean",
          "hasCoercion",
          "true or false",
          type.hasCoercion,
        );
        const result = type.validate(value);
        const kept = type.hasCoercion || result.issues || Object.is(result.value, value);
        expect(kept, "validate, with hasCoercion false", "the very same value", result.value);
      }),
  },
  {
    rule: "4.4",
    title: "coerce returns what validate gives, or throws",
    needs: ["validate", "coerce"],
    test: (subject) =>
      eachTrial(
        subject,
        ({ type, value }) => {
          const result = type.validate(value);
          if (result.issues) expectThrow("coerce", () => type.coerce(value));
          else expectEqual("coerce", type.coerce(value), result.value);
        },
        ordinaryValues,
      ),
  },
  {
    rule: "4.5",
    title: "encode returns a value that converts back, and throws only if there is none",
    needs: ["validate", "encode"],
    test: (subject) =>
      eachTrial(
        subject,
        ({ type, value }) => {
          const { issues, value: output } = type.validate(value);
          if (issues) return;
          const encoded = outcomeOf(() => type.encode(output));
          if (encoded.threw) {
            expect(!isEqual(output, value), "encode", "no exception", encoded.value);
          } else {
            expectEqual("validate(encode(output))", type.validate(encoded.value).value, output);
          }
        },
        ordinaryValues,
      ),
  },
  {
    rule: "4.6",
    title: "~standard.validate is validate, and no member takes precedence over it",
    needs: ["validate", "~standard"],
    test: (subject) =>
      eachTrial(
        subject,
        ({ type, value }) => {
          expectSame("~standard.version", type["~standard"].version, 1);
          expectEqual(
            "~standard.validate",
            type["~standard"].validate(value),
            type.validate(value),
          );
          // tRPC picks these first, and would skip the conversion.
          for (const name of ["assert", "parse", "parseAsync", "create", "validateSync"]) {
            expectSame(`the member ${name}`, Reflect.get(type, name), undefined);
          }
        },
        ordinaryValues,
      ),
  },
];

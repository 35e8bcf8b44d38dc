import { isDict } from "../../api/values.js";
import { isConstraint, type Result, type Shape, type Type } from "../../index.js";
import { isOneOf } from "../../shapes/kinds.js";
import { byOwnShape, byShape, heldBy, takesArrayForObject, typesIn } from "../by-shape.js";
import { blame, expect, expectEqual, expectSame, isEqual, outcomeOf } from "../expect.js";
import { isNamed } from "../members.js";
import { isJson, type Opinion } from "../opinions.js";
import { lengthOf, listedBy, specimensOf } from "../specimens.js";
import type { FullSubject } from "../subject.js";
import { ALL, type EachTrial } from "../trials.js";
import type { Rule } from "./rule.js";

const NEEDS = ["~shape", "validate"] as const;

/** Every rule here `needs` a shape, so there is one. */
const shapeIn = (type: Type): Shape => type["~shape"]?.() as Shape;

/** Runs `test` on a type that has a shape, and on each such part at any depth. */
function eachShape(root: Type, test: (shape: Shape, type: Type) => void): void {
  for (const type of typesIn(root)) if (type["~shape"] !== undefined) test(shapeIn(type), type);
}

function inEverySpecimen(subject: FullSubject, test: (shape: Shape, type: Type) => void): void {
  for (const { label, schema } of [...specimensOf(subject), ...listedBy(subject)]) {
    try {
      eachShape(subject.from(schema), test);
    } catch (error) {
      throw blame(label, error);
    }
  }
}

function expectVerdictsBy(
  eachTrial: EachTrial,
  what: string,
  ask: (type: Type, value: unknown) => Opinion,
): Promise<void> {
  return eachTrial([...ALL, "listed"], ({ type, value }) => {
    const opinion = isJson(value) ? ask(type, value) : undefined;
    const passes = opinion !== undefined && !type.validate(value).issues;
    if (opinion === undefined || (opinion !== passes && takesArrayForObject(type, value))) return;
    expectSame(what, opinion, passes);
  });
}

/** An absent key must give what the shape says: its type's default, or nothing. */
function expectFilling(
  { fields }: Shape & { kind: "object" },
  value: object,
  output: unknown,
): void {
  for (const { key, type } of fields.filter((field) => !(field.key in value))) {
    const hasDefault = type["~shape"]?.().default !== undefined;
    expectSame(
      `whether the field ${key} has a default`,
      hasDefault,
      Object(output)[key] !== undefined,
    );
  }
}

export const shapeRules: readonly Rule[] = [
  {
    rule: "7.1",
    title: "A shape is complete, frozen and kept",
    needs: NEEDS,
    test: (subject) =>
      inEverySpecimen(subject, (shape, type) => {
        expect(isDict(shape) && Object.isFrozen(shape), "a shape", "a frozen object", shape);
        const { kind, checks, optional, notes } = shape;
        expect(typeof kind === "string", "a shape's kind", "a string", kind);
        expect(Array.isArray(checks), "a shape's checks", "a list", checks);
        expect(typeof optional === "boolean", "a shape's optional", "true or false", optional);
        expect(isDict(notes), "a shape's notes", "an object", notes);
        expect(shapeIn(type) === shape, "a second request", "the very same shape", shapeIn(type));
        for (const part of heldBy(shape)) {
          expect(isConstraint(part) && "validate" in part, "a shape's part", "a type", part);
        }
      }),
  },
  {
    rule: "7.2",
    title: "A shape's verdict on a JSON value is that of validate",
    needs: NEEDS,
    test: (_, eachTrial) => expectVerdictsBy(eachTrial, "the shape's verdict", byShape),
  },
  {
    rule: "7.3",
    title: "A shape's parts give the verdicts that they give in the whole",
    needs: NEEDS,
    test: (_, eachTrial) =>
      expectVerdictsBy(eachTrial, "the verdict of the shape's parts", (type, value) =>
        byOwnShape(type, value, (part, inner) => !part.validate(inner).issues),
      ),
  },
  {
    rule: "7.4",
    title: "optional and default tell what validate makes of undefined",
    needs: NEEDS,
    test: (subject) =>
      inEverySpecimen(subject, (shape, type) => {
        const answers = outcomeOf(() => [type.validate(undefined), type.validate(undefined)]);
        // An async schema has no verdict here.
        if (answers.threw && isNamed(answers.value, "AsyncConstraintError")) return;
        if (answers.threw) return expectSame(`optional of ${type.name}`, shape.optional, false);
        const [{ issues, value }, again] = answers.value as [Result<unknown>, Result<unknown>];
        expectSame(`optional of ${type.name}`, shape.optional, !issues);
        if (issues) return;
        const what = `the default of ${type.name}`;
        // A function may make another each time.
        if (isEqual(value, again.value)) expectEqual(what, shape.default?.(), value);
        else expect(shape.default, what, "a function", shape.default);
      }),
  },
  {
    rule: "7.5",
    title: "A shape shows what validate converts, keeps and strips",
    needs: NEEDS,
    test: (_, eachTrial) =>
      eachTrial(["ordinary", "listed"], ({ type, value, isListed }) => {
        const shape = shapeIn(type);
        const { issues, value: output } = type.validate(value);
        if (
          !shape ||
          issues ||
          !isJson(value) ||
          shape.checks.some(({ kind }) => kind === "opaque")
        )
          return;
        if (isOneOf(shape.kind, "string", "number", "boolean", "literal")) {
          expectSame(`the output of the kind ${shape.kind}`, output, value);
        }
        if (shape.kind !== "object" || !isDict(value)) return;
        if (isListed) expectFilling(shape, value, output);
        for (const key of Object.keys(value)) {
          if (shape.fields.some((field) => field.key === key)) continue;
          const expected = key in Object(output) ? "keep" : "strip";
          if (typeof shape.rest === "string") expectSame("the shape's rest", shape.rest, expected);
        }
      }),
  },
  {
    rule: "7.6",
    title: "Reading a shape gives a predicate or a conversion no value but undefined",
    needs: NEEDS,
    test(subject) {
      const { build } = subject;
      const seen: unknown[] = [];
      const watching =
        <Result>(answer: (value: unknown) => Result) =>
        (value: unknown): Result => {
          if (value !== undefined) seen.push(value);
          return answer(value);
        };
      const text = build.nullable?.(build.string()) ?? build.string();
      const refined = build.refine(text, watching(Boolean));
      const converted = build.transform?.(text, watching(lengthOf)) ?? refined;
      const schema = build.object({ a: build.array(refined), b: converted });
      // A host may try a predicate on its literals as it builds.
      seen.length = 0;
      eachShape(subject.from(schema), () => {});
      expectEqual("the values that they were given", seen, []);
    },
  },
];

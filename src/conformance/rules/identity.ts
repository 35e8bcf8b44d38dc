import { type Constraint, isConstraint, type Type } from "../../index.js";
import { expect, expectSame, show } from "../expect.js";
import { specimensOf } from "../specimens.js";
import { ALL } from "../trials.js";
import type { Rule } from "./rule.js";

/** No sound line of parents is this long, and one that makes new types as it goes has no end. */
const MOST_ANCESTORS = 100;

function ancestorsOf(type: Type): Constraint[] {
  const ancestors: Constraint[] = [];
  let parent: unknown = type.parent;
  while (parent !== undefined) {
    expect(isConstraint(parent), "parent", "a constraint or undefined", parent);
    const { id } = parent;
    const isNew = [type, ...ancestors].every((heir) => heir.id !== id);
    expect(isNew && ancestors.length < MOST_ANCESTORS, "the line of parents", "it to end", id);
    ancestors.push(parent);
    parent = Reflect.get(parent, "parent");
  }
  return ancestors;
}

export const identityRules: readonly Rule[] = [
  {
    rule: "2.1",
    title: "One schema always has the same id, which is not empty",
    test(subject) {
      for (const { label, schema } of specimensOf(subject)) {
        const type = subject.from(schema);
        const { id } = type;
        expect(id, `the id of ${label}`, "some text", id);
        type.check("abc");
        expectSame(`the id of ${label} after use`, type.id, id);
        expectSame(`the id of ${label}, wrapped again`, subject.from(schema).id, id);
      }
    },
  },
  {
    rule: "2.2",
    title: "Types that differ have different ids, even if they have the same name",
    test(subject) {
      const { build } = subject;
      // The predicates have the same name and the same source text.
      const lookalikes = [1, 2].flatMap((n) => {
        const label = `refine(number, n === ${n})`;
        const schema = build.refine(build.number(), (value) => value === n);
        return [
          { label, schema },
          { label: `array(${label})`, schema: build.array(schema) },
          { label: `object({ a: ${label} })`, schema: build.object({ a: schema }) },
        ];
      });
      // A host's `object` may itself be strict.
      const specimens = specimensOf(subject).filter(({ label }) => !label.startsWith("strict"));
      const owners = new Map<string, string>();
      for (const { label, schema } of [...specimens, ...lookalikes]) {
        const { id } = subject.from(schema);
        expect(
          !owners.has(id),
          `the id of ${label}`,
          `another than ${show(id)} of ${owners.get(id)}`,
          id,
        );
        owners.set(id, label);
      }
    },
  },
  {
    rule: "2.3",
    title: "A parent accepts all that its child does",
    test: (_, eachTrial) =>
      eachTrial(ALL, ({ type, value }) => {
        const ancestors = ancestorsOf(type);
        if (ancestors.length === 0 || !type.check(value)) return;
        for (const ancestor of ancestors) {
          expectSame(`check of the ancestor ${ancestor.id}`, ancestor.check(value), true);
        }
      }),
  },
];

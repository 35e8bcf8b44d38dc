import { expect, expectSame, show } from "../expect.js";
import { type Rule, schemasOf } from "./rule.js";

export const identityRules: readonly Rule[] = [
  {
    rule: "2.1",
    title: "One schema always has the same id, which is not empty",
    test(subject) {
      for (const [label, schema] of schemasOf(subject)) {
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
      const twins = [1, 2].map((n): [string, unknown] => [
        `refine(number, n === ${n})`,
        build.refine(build.number(), (value) => value === n),
      ]);
      const owners = new Map<string, string>();
      for (const [label, schema] of [...schemasOf(subject), ...twins]) {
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
];

import type { Type } from "../../index.js";
import { about, expect, outcomeOf } from "../expect.js";
import { samples } from "../samples.js";
import type { Subject } from "../subject.js";

/** A subject as a rule sees it. A rule touches an optional member only if it `needs` it. */
export interface FullSubject extends Required<Omit<Subject<unknown>, "from" | "build">> {
  from(schema: unknown): Type;
  build: Required<Subject<unknown>["build"]>;
}

/** A builder of the subject, its `to`, or a capability of its constraints. */
export type Need = "to" | `build.${keyof FullSubject["build"]}` | keyof Type;

/** One numbered rule of docs/protocol.md. */
export interface Rule {
  readonly rule: string;
  readonly title: string;
  readonly needs?: readonly Need[];
  /** Throws if the rule is broken. */
  test(subject: FullSubject): unknown;
}

/** One schema and one value. */
export interface Trial {
  readonly type: Type;
  readonly schema: unknown;
  readonly value: unknown;
}

export const lengthOf = (text: unknown): number => String(text).length;

/** The host's own verdict, by its parse or by its guard. */
export function verdict(
  subject: FullSubject,
  by: "accepts" | "guards",
  { schema, value }: Omit<Trial, "type">,
): boolean {
  const name = by === "guards" && subject.guards !== undefined ? by : "accepts";
  const answer = subject[name](schema, value);
  expect(typeof answer === "boolean", `the subject's ${name}`, "true or false", answer);
  return answer;
}

/** A schema from each builder that the subject has, by label. */
export function schemasOf(subject: FullSubject): [string, unknown][] {
  const build: Subject<unknown>["build"] = subject.build;
  const schemas = {
    string: build.string(),
    number: build.number(),
    "array(number)": build.array(build.number()),
    "object({ a: number })": build.object({ a: build.number() }),
    "object({ a: array(object({ b: string })) })": build.object({
      a: build.array(build.object({ b: build.string() })),
    }),
    "refine(number, n > 0)": build.refine(build.number(), (n) => (n as number) > 0),
    "union([string, number])": build.union?.([build.string(), build.number()]),
    "object({ a: optional(number) })":
      build.optional && build.object({ a: build.optional(build.number()) }),
    "transform(string, length)": build.transform?.(build.string(), lengthOf),
    "object({ a: transform(string, length) })":
      build.transform && build.object({ a: build.transform(build.string(), lengthOf) }),
  };
  return Object.entries(schemas).filter(([, schema]) => schema !== undefined);
}

/** Made anew for each schema, as a faulty subject may change them. */
export function ordinaryValues(): unknown[] {
  return [
    ...["abc", "1", 2, -2, true, null, undefined],
    ...[[], [1, 2], [1, "x"], {}, { a: 1 }, { a: "x" }, { a: 1, extra: true }, { a: undefined }],
    ...[{ a: [{ b: "x" }] }, { a: [{ b: "x" }, { b: 1 }] }],
  ];
}

/** The samples, bare and nested, less those on which the host itself throws. */
export function awkwardValues(subject: FullSubject, schema: unknown): unknown[] {
  return Object.values(samples)
    .flatMap((sample) => [sample, [sample], { a: sample }])
    .filter(
      (value) =>
        !outcomeOf(() => [subject.accepts(schema, value), subject.guards?.(schema, value)]).threw,
    );
}

function allValues(subject: FullSubject, schema: unknown): unknown[] {
  return [...ordinaryValues(), ...awkwardValues(subject, schema)];
}

/** Runs `test` on every schema with every value. */
export async function eachTrial(
  subject: FullSubject,
  test: (trial: Trial) => unknown,
  valuesFor = allValues,
): Promise<void> {
  for (const [label, schema] of schemasOf(subject)) {
    const type = subject.from(schema);
    for (const value of valuesFor(subject, schema)) {
      await about(label, value, () => test({ type, schema, value }));
    }
  }
}

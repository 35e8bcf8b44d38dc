import type { Type } from "../../index.js";
import { expect, expectSame, outcomeOf } from "../expect.js";
import { membersOf, settle } from "../members.js";
import type { FullSubject } from "../subject.js";

/** A predicate that throws, and counts how often. */
export class Bug {
  calls = 0;
  constructor(readonly error: unknown = new RangeError("a bug in the predicate")) {}
  readonly predicate = (): never => {
    this.calls++;
    throw this.error;
  };
}

/** Whether the host itself catches a predicate's exception, and so makes it a verdict. */
export function hostCatches(subject: FullSubject): boolean {
  const { build } = subject;
  const schema = build.object({ a: build.refine(build.string(), new Bug().predicate) });
  return !outcomeOf(() => subject.accepts(schema, { a: "x" })).threw;
}

/** Every member throws the bug that `value` leads to. */
export async function expectBug(type: Type, value: unknown, bug: Bug): Promise<void> {
  for (const { name, attached } of membersOf(type)) {
    bug.calls = 0;
    const outcome = await settle(() => attached(value));
    // An encoder need not ask the predicate.
    if (name === "encode" && bug.calls === 0) continue;
    expect(outcome.threw, name, "the predicate's exception", outcome.value);
    expectSame(`what ${name} throws`, outcome.value, bug.error);
  }
}

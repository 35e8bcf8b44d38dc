import type { Type } from "../index.js";
import { blame, outcomeOf, show } from "./expect.js";
import { samples } from "./samples.js";
import { ordinaryValues, type Specimen, specimensOf } from "./specimens.js";
import type { FullSubject } from "./subject.js";

/** One schema and one value. */
export interface Trial {
  readonly type: Type;
  readonly schema: unknown;
  readonly value: unknown;
}

export type Values = "ordinary" | "awkward" | "large" | "huge";

/** Runs `test` on every schema, with every value of the given sorts. */
export type EachTrial = (
  sorts: readonly Values[],
  test: (trial: Trial) => unknown,
) => Promise<void>;

export const ALL: readonly Values[] = ["ordinary", "awkward", "large"];

/** The values that can be compared by content, and that no other rule shares. */
export const PLAIN: readonly Values[] = ["ordinary", "large"];

type Makers = Record<Values, () => unknown[]>;

function makersFor(subject: FullSubject, specimen: Specimen): Makers {
  const { schema, slots = [], ordinary = ordinaryValues, large, huge } = specimen;
  const hostAnswers = (value: unknown): boolean =>
    !outcomeOf(() => [subject.accepts(schema, value), subject.guards?.(schema, value)]).threw;
  let awkward: (() => unknown)[] | undefined;
  return {
    ordinary,
    huge: () => huge?.() ?? [],
    large: () => large?.() ?? [],
    awkward() {
      awkward ??= Object.values(samples)
        .flatMap((sample) => slots.map((slot) => () => slot(sample)))
        .filter((make) => hostAnswers(make()));
      return awkward.map((make) => make());
    },
  };
}

/** The rules of one run share its schemas, so that each is compiled once. */
export function trialsOf(subject: FullSubject): EachTrial {
  let prepared: (readonly [Specimen, Makers])[] | undefined;
  return async (sorts, test) => {
    prepared ??= specimensOf(subject).map((specimen) => [specimen, makersFor(subject, specimen)]);
    for (const sort of sorts) {
      for (const [{ label, schema }, makers] of prepared) {
        const type = subject.from(schema);
        for (const [index, value] of makers[sort]().entries()) {
          try {
            const pending = test({ type, schema, value });
            if (pending) await pending;
          } catch (error) {
            // A new value is shown, as a faulty subject may have changed this one.
            throw blame(`${label}, value ${show(makers[sort]()[index])}`, error);
          }
        }
      }
    }
  };
}

import type { Type } from "../index.js";
import { typesIn } from "./by-shape.js";
import { about, blame, outcomeOf, show } from "./expect.js";
import { valuesNear } from "./near-values.js";
import { samples } from "./samples.js";
import { listedBy, ordinaryValues, type Specimen, specimensOf } from "./specimens.js";
import type { FullSubject } from "./subject.js";

/** One schema and one value. */
export interface Trial {
  readonly type: Type;
  /** A part of a listed schema has none. */
  readonly schema: unknown;
  readonly value: unknown;
  /** It comes from the subject's own `schemas`. */
  readonly isListed?: true;
}

type Values = "ordinary" | "awkward" | "large" | "huge" | "listed";

/** Runs `test` on every schema, with every value of the given sorts. */
export type EachTrial = (
  sorts: readonly Values[],
  test: (trial: Trial) => unknown,
) => Promise<void>;

export const ALL: readonly Values[] = ["ordinary", "awkward", "large"];

/** The values that can be compared by content, and that no other rule shares. */
export const PLAIN: readonly Values[] = ["ordinary", "large"];

type Makers = Record<Exclude<Values, "listed">, () => unknown[]>;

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

/** Each listed schema and each of its parts, with the values near it. An async one has no verdicts. */
async function eachListed(subject: FullSubject, test: (trial: Trial) => unknown): Promise<void> {
  const done = new Set<Type>();
  for (const { label, schema } of listedBy(subject)) {
    const root = subject.from(schema);
    for (const type of typesIn(root)) {
      if (done.has(type) && type !== root) continue;
      done.add(type);
      const place = type === root ? label : `${label}, its part ${type.name}`;
      for (const value of [undefined, ...valuesNear(type)]) {
        if (outcomeOf(() => type.validate?.(value)).threw) continue;
        const trial = {
          type,
          schema: type === root ? schema : undefined,
          value,
          isListed: true,
        } as const;
        await about(place, value, () => test(trial));
      }
    }
  }
}

/** The rules of one run share its schemas, so that each is compiled once. */
export function trialsOf(subject: FullSubject): EachTrial {
  let prepared: (readonly [Specimen, Makers])[] | undefined;
  return async (sorts, test) => {
    prepared ??= specimensOf(subject).map((specimen) => [specimen, makersFor(subject, specimen)]);
    for (const sort of sorts) {
      if (sort === "listed") {
        await eachListed(subject, test);
        continue;
      }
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

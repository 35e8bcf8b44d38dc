import { cached } from "../../api/values.js";
import { AsyncConstraintError, type Result, type Type } from "../../index.js";
import { isInert } from "../inert.js";

// To read a union or a `preprocess`, a form asks types about values. Asked synchronously, zod would
// start an async step and leave its rejection unhandled. So an async reading guesses, and is
// repeated with the answers. The rounds grow with the type's depth, not with the form's size.

type Outcome = "taken" | "refused" | { readonly thrown: unknown };

interface Question {
  readonly type: Type;
  readonly value: unknown;
  /** Together, the same in each round, in which the value is made anew. */
  readonly place: object;
  readonly source: unknown;
}

export interface Judge {
  ask(question: Question): Outcome;
  /** How often an answer was wanting. What was read meanwhile is not worth a question. */
  guesses: number;
}

const outcomeOf = ({ issues }: Result<unknown>): Outcome => (issues ? "refused" : "taken");

function askNow({ type, value }: Question): Outcome {
  try {
    return outcomeOf(type.validate(value));
  } catch (thrown) {
    return thrown instanceof AsyncConstraintError ? "taken" : { thrown };
  }
}

export const promptJudge: Judge = { ask: askNow, guesses: 0 };

/** What `read` gives once it has had to guess nothing. */
export async function withAnswers<Output>(read: (judge: Judge) => Output): Promise<Output> {
  const outcomes = new Map<object, Map<unknown, Outcome | undefined>>();
  const open: Question[] = [];
  const judge: Judge = {
    guesses: 0,
    ask(question) {
      const { type, place, source } = question;
      if (isInert(type)) return askNow(question);
      const known = cached(outcomes, place, () => new Map());
      if (!known.has(source)) open.push(question);
      const outcome = known.get(source);
      known.set(source, outcome);
      if (!outcome) judge.guesses++;
      return outcome ?? "taken";
    },
  };
  const answer = async ({ type, value, place, source }: Question): Promise<void> => {
    const outcome = await type.validateAsync(value).then(outcomeOf, (thrown) => ({ thrown }));
    outcomes.get(place)?.set(source, outcome);
  };

  for (;;) {
    const output = read(judge);
    if (open.length === 0) return output;
    await Promise.all(open.splice(0).map(answer));
  }
}

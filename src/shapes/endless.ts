import { LimitError, overflowAsLimit } from "../api/errors.js";
import type { Type } from "../api/protocol.js";
import { hintsOf, partsOf } from "./parts.js";

// Size does not tell an endless type from a large one. An endless one has a getter that builds a
// getter that builds a getter, and so on. What a getter has built shows when it is called again.

/** Up to here no getter is called twice. */
const USUAL_DEPTH = 60;
const MOST_GENERATIONS = 300;
/** Of the getters that a host does not let us call again, on one path. */
const MOST_UNTOLD = 3000;
/** For a getter that keeps what it has built. */
const MOST_DEPTH = 60_000;

interface Step {
  readonly type: Type;
  /** What a second call built in its place. */
  readonly copy?: Type | undefined;
  /** How many getters, each built by the one before, it took to build it. */
  readonly generation: number;
  readonly untold: number;
}

function* stepsBelow({ type, copy, generation, ...above }: Step, isDeep: boolean): Generator<Step> {
  const again = isDeep ? hintsOf(type)["~again"]?.() : undefined;
  const untold = above.untold + Number(again?.length === 0);
  for (const [index, part] of partsOf(type).entries()) {
    const isBuiltHere = (again?.[index] ?? part) !== part;
    const other = isBuiltHere ? again?.[index] : copy && partsOf(copy)[index];
    yield other && other !== part
      ? { type: part, copy: other, generation: generation + Number(isBuiltHere), untold }
      : { type: part, generation: 0, untold };
  }
}

const answers = /* @__PURE__ */ new WeakMap<Type, boolean>();

function search(root: Type): boolean {
  const met = new Set([root]);
  const path = [stepsBelow({ type: root, generation: 0, untold: 0 }, false)];
  while (path.length > 0) {
    const { done, value: step } = (path.at(-1) as Generator<Step>).next();
    if (done) path.pop();
    else if (answers.get(step.type)) return true;
    else if (step.generation > MOST_GENERATIONS || step.untold > MOST_UNTOLD) return true;
    else if (path.length > MOST_DEPTH) return true;
    else if (!met.has(step.type) && !answers.has(step.type)) {
      met.add(step.type);
      path.push(stepsBelow(step, path.length > USUAL_DEPTH));
    }
  }
  for (const type of met) answers.set(type, false);
  return false;
}

/** Whether getters build new parts of a type for ever. */
export function isEndless(type: Type): boolean {
  try {
    if (!answers.has(type)) answers.set(type, search(type));
  } catch (error) {
    // Some part has no shape, as it only ever hands its value on.
    if (!(overflowAsLimit(error) instanceof LimitError)) throw error;
    return true;
  }
  return answers.get(type) === true;
}

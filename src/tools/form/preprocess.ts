import { AsyncConstraintError, shapeOf, type Type } from "../../index.js";

/** Whether a step is to get the text, and not the value that was read from it. */
export type WantsText = (text: string, value: unknown) => boolean;

/** Whether it surely holds no async step, whose rejection nobody could catch after a trial. */
function isSafeToTry(root: Type): boolean {
  const types = new Set([root]);
  for (const type of types) {
    const shape = shapeOf(type);
    if (shape.checks.some(({ kind }) => kind === "opaque")) return false;
    if (shape.kind === "union") for (const member of shape.members) types.add(member);
    else if (shape.kind === "array") types.add(shape.item);
    else if (shape.kind === "conversion") {
      if (!shape.input || !(shape.steps || shape.via === "coerce")) return false;
      types.add(shape.input);
    } else if (!/^(string|number|boolean|bigint|literal|instance)$/.test(shape.kind)) return false;
  }
  return true;
}

function outcomeOf(type: Type, value: unknown): "taken" | "refused" | "async" | "thrown" {
  try {
    return type.validate(value).issues ? "refused" : "taken";
  } catch (error) {
    return error instanceof AsyncConstraintError ? "async" : "thrown";
  }
}

/** Tells a `preprocess` that reads text itself, as `(text) => text === "on"` or a `split` does. */
export function trialOf(whole: Type, inner: Type): WantsText | undefined {
  if (!isSafeToTry(inner)) return undefined;
  return (text, value) => {
    if (value === text) return false;
    const outcome = outcomeOf(whole, text);
    if (outcome === "async") return false;
    // If the inner type takes the text too, it may be that which read it, and by a guess.
    if (outcome === "taken" && outcomeOf(inner, text) === "refused") return true;
    return outcomeOf(whole, value) === "thrown";
  };
}

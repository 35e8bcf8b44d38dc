import { isThenable } from "../../api/values.js";
import { guestFor } from "../../engine/guest.js";
import { AsyncConstraintError, type Shape, type Type } from "../../index.js";
import { isSealed, someMember, somePart } from "./traits.js";

// No shape shows an async step, and zod's async parse has corners that its sync one lacks.

const runsHostCode = (shape: Shape): boolean =>
  isSealed(shape) || shape.checks.some(({ kind }) => kind === "opaque");

/** The zods answer an async parse with a promise even if nothing in it waits. */
export function answersLate(type: Type): boolean {
  try {
    const answer = guestFor(type).parseAsync(undefined);
    if (isThenable(answer)) answer.then(undefined, () => {});
    return isThenable(answer);
  } catch {
    return false;
  }
}

/** A part that stays nested gives a promise in each async parse. */
export const nestsLate = /* @__PURE__ */ somePart(
  (shape, type) => isSealed(shape) && answersLate(type),
);

/** That, or a refinement may be async. */
export const mayWait = /* @__PURE__ */ somePart(
  (shape, type) => runsHostCode(shape) && answersLate(type),
);

/** Why a type gives no verdict on `undefined`, if it gives none. Its shape then says no. */
export function troubleWithAbsence(type: Type): "waits" | "throws" | undefined {
  try {
    if (someMember(type, runsHostCode)) type.validate(undefined);
    return undefined;
  } catch (error) {
    return error instanceof AsyncConstraintError ? "waits" : "throws";
  }
}

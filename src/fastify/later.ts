import { AsyncConstraintError, type Result, type Type } from "../index.js";

// To sift a response, types are asked about its parts. Only if one is async is anything awaited.

/** A part that needs an async type's answer. It starts when awaited, so none rejects unhandled. */
export class Later {
  constructor(readonly start: () => Promise<unknown>) {}
}

export const isLater = (part: unknown): part is Later => part instanceof Later;

export async function awaited(part: unknown): Promise<unknown> {
  return isLater(part) ? awaited(await part.start()) : part;
}

/** What `next` makes of the parts: at once, unless one of them comes later. */
export function after<Part>(
  parts: readonly (Part | Later)[],
  next: (parts: readonly Part[]) => unknown,
): unknown {
  if (!parts.some(isLater)) return next(parts as readonly Part[]);
  return new Later(async () => next((await Promise.all(parts.map(awaited))) as Part[]));
}

/** Nothing, if the type throws. The whole has passed, so that is a member that it never got to. */
export function resultOf(type: Type, value: unknown): Result<unknown> | undefined | Later {
  try {
    return type.validate(value);
  } catch (error) {
    if (!(error instanceof AsyncConstraintError)) return undefined;
    return new Later(() => type.validateAsync(value).catch(() => undefined));
  }
}

import { hasClass } from "../api/values.js";
import type { Issue } from "../index.js";

export const isPlainOrArray = (value: object): boolean => Array.isArray(value) || !hasClass(value);

/** Thrown for a part of a response that can't be sent. */
export class Misfit implements Issue {
  readonly code = "invalid";

  constructor(
    readonly message: string,
    readonly path: readonly PropertyKey[] = [],
  ) {}
}

/** What `action` gives for one part of a value. A misfit learns its key. */
export function at<Context>(
  key: PropertyKey,
  action: (part: unknown, context: Context) => unknown,
  part: unknown,
  context: Context,
): unknown {
  try {
    return action(part, context);
  } catch (error) {
    throw error instanceof Misfit ? new Misfit(error.message, [key, ...error.path]) : error;
  }
}

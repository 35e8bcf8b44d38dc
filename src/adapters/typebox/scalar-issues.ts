import { cached } from "../../api/values.js";
import { HUGE_MESSAGE } from "../../core/issues.js";
import { Settled } from "../../engine/host-issues.js";
import { type Dialect, mayThrow } from "./dialect.js";
import type { Scoped } from "./scoped.js";

// A scalar's issues have no path to follow and no member to blame. The search for them, and the
// core's rules, would take longer than TypeBox takes to word them.

const PLAIN = /^(type|const|pattern|m(in|ax)(imum|Length)|exclusiveM(in|ax)imum)$/;

function isScalar(scoped: Scoped, dialect: Dialect): boolean {
  const keywords = dialect.obeyed(scoped.schema);
  if (!keywords || mayThrow(scoped, dialect)) return false;
  const type = keywords.type ?? typeof keywords.const;
  return (
    /^(string|number|integer|boolean|null)$/.test(`${type}`) &&
    Object.keys(keywords).every((name) => PLAIN.test(name))
  );
}

const scalars = /* @__PURE__ */ new WeakMap<Scoped, boolean>();

/** The issues of a value that has failed, if its schema is a plain scalar. */
export function scalarIssues(
  scoped: Scoped,
  value: unknown,
  dialect: Dialect,
): Settled | undefined {
  if (!cached(scalars, scoped, () => isScalar(scoped, dialect))) return undefined;
  let messages: string[];
  try {
    messages = dialect.messages(scoped, value);
  } catch {
    // The search knows which exceptions to pass on.
    return undefined;
  }
  const isFit = (message: string, index: number): boolean =>
    message?.length > 0 && message.length <= HUGE_MESSAGE && messages.indexOf(message) === index;
  return messages.length > 0 && messages.every(isFit)
    ? new Settled(messages.map((message) => ({ path: [], message, code: "invalid" })))
    : undefined;
}

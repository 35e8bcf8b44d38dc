import { describeValue, stockMessage } from "../api/describe.js";
import { now, verdictOf } from "../api/errors.js";
import type { Issue, Result } from "../api/protocol.js";
import { type Eventually, isUnchanged } from "../api/values.js";
import { type Parse, type Runner, wholeIssue } from "./type.js";

/** How often a guest that converts has been parsed. Its encoder may be one that must not be skipped. */
export const guests = { conversions: 0 };

/** Encoding with no encoder: fine for a value that converts to itself. */
export function asItStands(
  name: string,
  value: unknown,
  converted?: Result<unknown>,
): Result<unknown> {
  if (converted && !converted.issues && isUnchanged(value, converted.value)) return { value };
  const reason = `${converted?.issues ? "it is invalid, or " : ""}${name}'s conversion is one-way`;
  return { issues: wholeIssue(`Value ${describeValue(value)} can't be encoded: ${reason}`) };
}

/** The ways in which a type can answer by itself. The others follow from `parse`. */
export interface Ways extends Pick<Runner, "id" | "name" | "converts"> {
  parse(value: unknown): Eventually<Result<unknown>>;
  parseAsync?: Runner["parseAsync"] | undefined;
  check?(value: unknown): unknown;
  explain?(value: unknown): readonly Issue[] | undefined;
  encode?: Runner["encode"] | undefined;
}

/** Fills in the ways that are missing. */
export function completeRunner(ways: Ways): Runner {
  const { name, check } = ways;
  const parse: Parse = (value) => now(ways.parse(value));
  const byParse: Parse = (value) => {
    const before = guests.conversions;
    const converted = parse(value);
    return asItStands(name, value, guests.conversions > before ? undefined : converted);
  };
  return {
    ...ways,
    parse,
    check: (value) => (check ? verdictOf(check(value)) : !parse(value).issues),
    explain: (value) =>
      ways.explain?.(value) ?? parse(value).issues ?? wholeIssue(stockMessage(name, value)),
    parseAsync: ways.parseAsync ?? ways.parse,
    encode: ways.encode ?? (ways.converts ? byParse : parse),
  };
}

import { shorten, stockMessage } from "../api/describe.js";
import { AsyncConstraintError, now, overflowAsLimit } from "../api/errors.js";
import { spellId, tokenOfObject } from "../api/identity.js";
import type { CoreType, Issue, Result } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { andThen } from "../api/values.js";
import { asItStands, completeRunner, type Ways } from "./complete.js";
import type { HostIssue, HostResult, OwnHost } from "./host.js";
import { type Runner, wholeIssue, withOrigin } from "./type.js";

/** Applies the rules for issues to what a host has reported. */
export type Findings<Schema> = (
  reported: Iterable<HostIssue<Schema>>,
  value: unknown,
  route: Route,
) => readonly Issue[];

/** What is known of one schema beyond its host's members. */
interface Wrapping<Schema> {
  readonly name: string;
  readonly converts: boolean;
  readonly findings: Findings<Schema>;
  /** Encodes where the host has no encoder for this schema. */
  readonly withoutEncoder?: Runner["encode"];
}

/** A runner, with the two things that generated code needs to answer as it does. */
export interface HostRunner<Schema> extends Runner {
  resultOf(result: HostResult<Schema>, value: unknown): Result<unknown>;
  translate(error: unknown): unknown;
}

/** Runs one schema of a host, for its core type and for its full type alike. */
export function hostRunner<Schema extends object>(
  host: OwnHost<Schema>,
  schema: Schema,
  { name, converts, findings, withoutEncoder }: Wrapping<Schema>,
): HostRunner<Schema> {
  const translate = (error: unknown): unknown =>
    host.isAsyncError?.(error) ? new AsyncConstraintError() : overflowAsLimit(error);
  const ask = <Answer>(
    member: (schema: Schema, value: unknown) => Answer,
    value: unknown,
  ): Answer => {
    try {
      return member(schema, value);
    } catch (error) {
      throw translate(error);
    }
  };

  const issuesOf = (
    reported: Iterable<HostIssue<Schema>>,
    value: unknown,
    route: Route,
  ): Issue[] => {
    const found = findings(reported, value, route);
    // A host may refuse a value and name no reason.
    if (!found[0]) return wholeIssue(stockMessage(name, value));
    return found.map(({ path, message, code }) => ({ path, message, code }));
  };
  const resultOf = (result: HostResult<Schema>, value: unknown): Result<unknown> =>
    result.issues
      ? { issues: issuesOf(result.issues, value, "validate") }
      : { value: converts ? result.value : value };
  const parseBy =
    (member: typeof host.parse): Ways["parse"] =>
    (value) =>
      andThen(ask(member, value), (result) => resultOf(result, value));

  const { parse, parseAsync = parse, check, explain, encode } = host;
  // Without a shape to tell, a schema that its host can't encode may still hold an encoder.
  const otherwise = withoutEncoder ?? ((value: unknown) => asItStands(name, value));
  const byEncoder: Runner["encode"] = (value, waits) =>
    andThen(
      ask(() => encode?.(schema, value, waits), value),
      (result) => (result ? resultOf(result, value) : otherwise(value, waits)),
    );
  const runner = completeRunner({
    id: spellId(shorten(host.name), [tokenOfObject(schema)]),
    name,
    converts,
    parse: parseBy(parse),
    parseAsync: parseBy(parseAsync),
    check: (value) => (check ? ask(check, value) : !now(ask(parse, value)).issues),
    explain: (value) => explain && issuesOf(explain(schema, value), value, "check"),
    encode: converts ? (encode ? byEncoder : withoutEncoder) : undefined,
  });
  return { ...runner, resultOf, translate };
}

/** One schema of a host, as a core type. */
export function wrapCore<Schema extends object>(
  host: OwnHost<Schema>,
  schema: Schema,
  findings: Findings<Schema>,
): CoreType {
  const name = shorten(host.nameOf?.(schema) ?? host.name);
  const converts = host.converts?.(schema) ?? true;
  return withOrigin(hostRunner(host, schema, { name, converts, findings }), host.name, schema);
}

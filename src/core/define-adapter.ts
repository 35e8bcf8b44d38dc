import { demand, demandOptions } from "../api/errors.js";
import type { Constraint, CoreType } from "../api/protocol.js";
import { isObject, type Keyed } from "../api/values.js";
import type { CoreGuest, CoreHost, HostIssue } from "./host.js";
import { blamingBy, corePairs, type Pairs } from "./pairs.js";

/** Both directions between a host and the protocol. The caller states the static types. */
export interface CoreAdapter<Schema> {
  /** A schema as a type: always the same one. Anything else is refused. */
  from<T = unknown, Out = T, In = unknown>(schema: Schema): CoreType<T, Out, In>;
  /** A constraint as a native schema: always the same one. The inverse of `from`. */
  to<Native extends Schema = Schema>(constraint: Constraint): Native;
  /** What `embed` is given, for a schema with options that `to` should not remember. */
  guest(constraint: Constraint): CoreGuest;
}

const REQUIRED = ["isSchema", "parse"];
const OPTIONAL = [
  "parseAsync",
  "isAsyncError",
  "check",
  "explain",
  "encode",
  "encodeAsync",
  "converts",
  "nameOf",
  "literals",
  "fields",
  "embed",
];

/** An author's host with its members checked and bound. `further` and `flags` are those of a full host. */
export function checkedHost<Given extends { name: string }>(
  host: Given,
  further: string[] = [],
  flags: string[] = [],
): Given {
  demand(isObject(host), "defineAdapter: the host", "an object", host);
  const { name } = host;
  demand(name && typeof name === "string", "defineAdapter: the name", "a string", name);
  const keys = [...REQUIRED, ...OPTIONAL, ...further];
  demandOptions(host, "defineAdapter", ["name", ...keys, ...flags]);
  const checked: Keyed = { name };
  for (const key of keys) {
    const member: unknown = Reflect.get(host, key);
    if (member === undefined && !REQUIRED.includes(key)) continue;
    demand(typeof member === "function", `defineAdapter: ${key}`, "a function", member);
    checked[key] = member.bind(host);
  }
  // A runner has one encoder, which it tells whether it may wait.
  const { encode, encodeAsync = encode } = checked as Record<string, CoreHost<object>["parse"]>;
  checked.encode &&= (schema: object, value: unknown, waits?: boolean) =>
    (waits ? encodeAsync : encode)?.(schema, value);
  return checked as Given;
}

/** An author's issues, each checked as it is read. */
export function* checkedIssues<Schema>(
  adapter: string,
  reported: Iterable<HostIssue<Schema>>,
): Generator<HostIssue<Schema>> {
  for (const issue of reported) {
    const { path = [], message } = issue;
    demand(Array.isArray(path), `The ${adapter} adapter: an issue's path`, "an array", path);
    demand(
      typeof message === "string",
      `The ${adapter} adapter: an issue's message`,
      "a string",
      message,
    );
    yield issue;
  }
}

/** What an author gets of a host's pairs. */
export function adapterOf<Schema extends object, Nested extends CoreGuest>(
  { name, embed }: Pick<CoreHost<Schema, Nested>, "name" | "embed">,
  { from, to, guest }: Pairs<Schema, Nested["type"], Nested>,
): CoreAdapter<Schema> {
  const embedding = (nested: Nested): Schema => {
    demand(embed, `The ${name} adapter's embed`, "a function", embed);
    return embed(nested);
  };
  return { from, to: (constraint) => to(constraint, embedding), guest } as CoreAdapter<Schema>;
}

/**
 * Gives an adapter its memoising, ids, round trips and issue rules.
 *
 * @example
 * const { from } = defineAdapter<RegExp>({
 *   name: "regexp",
 *   isSchema: (value) => value instanceof RegExp,
 *   parse: (pattern, value) =>
 *     typeof value === "string" && pattern.test(value)
 *       ? { value }
 *       : { issues: [{ message: `Expected text like ${pattern}` }] },
 * });
 */
export function defineAdapter<Schema extends object>(given: CoreHost<Schema>): CoreAdapter<Schema> {
  const host = checkedHost(given);
  const findings = blamingBy(host);
  return adapterOf(
    host,
    corePairs(host, (reported, ...rest) => findings(checkedIssues(host.name, reported), ...rest)),
  );
}

import type * as t from "io-ts";
import { describeValue, shorten } from "../../api/describe.js";
import { isDict, isObject } from "../../api/values.js";
import type { HostIssue } from "../../core/host.js";
import { sources } from "./embed.js";
import { behindWrappers, type Codec } from "./schema.js";

export type Path = readonly PropertyKey[];

/** The wording of `PathReporter`, which itself throws on a bigint and on a cycle. */
export function invalidValue(value: unknown, codec: { name: string }): string {
  return `Invalid value ${describeValue(value)} supplied to ${shorten(codec.name, 120)}`;
}

/** Whether an entry below a custom codec is a member of a union or an intersection in it. */
function isMember({ key, type, actual }: t.ContextEntry, here: t.ContextEntry): boolean {
  if (!/^\d+$/.test(key)) return false;
  const outer = here.actual;
  if (Object.is(actual, outer)) return true;
  // Behind a pipe, the value is another one.
  if (isObject(outer) && Object.is(outer[key], actual) && key in outer) return false;
  const { name } = type;
  return (
    (isDict(outer) && !(key in outer)) ||
    [`(${name} & `, ` & ${name}`, `(${name} | `, ` | ${name}`].some((text) =>
      here.type.name.includes(text),
    )
  );
}

/** A custom codec hides its parts, but its name usually holds theirs. */
function holdsUnion(here: t.ContextEntry, below: readonly Group[]): boolean {
  return (
    below.every(({ entry }) => isMember(entry, here)) &&
    here.type.name.includes(below.map(({ entry }) => entry.type.name).join(" | "))
  );
}

/** Fuller words than `PathReporter` has. */
export interface Wording {
  /** For a codec that has refused a value with no message. */
  refusal(value: unknown, codec: Codec): HostIssue<Codec>;
  /** For a union whose members have these errors, `depth` entries into the context. */
  union(value: unknown, union: Codec, errors: t.Errors, depth: number): string;
}

interface Decoding {
  /** What was decoded. Some codecs leave it out of the context. */
  value: unknown;
  /** Leaves out the parts that pass their guard: they are decoded already. */
  byGuard?: boolean;
  word?: Wording | undefined;
}

/** An error's context, as far as io-ts wrote it. */
function contextOf(error: t.ValidationError): t.Context {
  return (error.message !== undefined && sources.get(error)?.[1]) || error.context;
}

function issueOf(error: t.ValidationError, path: Path, { word }: Decoding): HostIssue<Codec> {
  const { message, value, context } = error;
  const codec = (context.at(-1)?.type ?? { name: "unknown" }) as Codec;
  const own: HostIssue<Codec> =
    message === undefined
      ? (word?.refusal(value, codec) ?? { message: invalidValue(value, codec) })
      : (sources.get(error)?.[0] ?? { message, distinct: true });
  return { ...own, path: path.concat(own.path ?? []) };
}

/** A record tells of its values in their order, but under the keys that its domain has made. */
function inputKeys(record: unknown): (entry: t.ContextEntry) => string {
  const names = Object.keys(Object(record));
  let next = 0;
  return ({ key, actual }) => {
    const holds = (name: string): boolean => isObject(record) && Object.is(record[name], actual);
    if (actual === key || holds(key)) return key;
    while (next < names.length && !holds(names[next] as string)) next++;
    return names[next++] ?? key;
  };
}

const CONTAINER = /^(Interface|Partial|(Readonly)?Array|Tuple|Dictionary|Union|Intersection)Type$/;

/** The errors of one part, which follow one another. */
interface Group {
  readonly entry: t.ContextEntry;
  readonly errors: t.Errors;
}

/** The errors of `decode`, which all have the same context up to `depth`. */
export function decodeIssues(
  errors: t.Errors,
  decoding: Decoding,
  path: PropertyKey[] = [],
  depth = 0,
  issues: HostIssue<Codec>[] = [],
): HostIssue<Codec>[] {
  const groups: Group[] = [];
  let here: t.ContextEntry | undefined;
  let last: Group | undefined;
  for (const error of errors) {
    const context = contextOf(error);
    const entry = context[depth + 1];
    here = context[depth];
    if (!entry) issues.push(issueOf(error, path, decoding));
    else if (entry.key === last?.entry.key) last.errors.push(error);
    else {
      last = { entry, errors: [error] };
      groups.push(last);
    }
  }
  if (!here || !last) return issues;
  if (depth === 0) here = { key: here.key, type: here.type, actual: decoding.value };

  // A tagged union asks one member only, which is then the one to blame.
  const outer = behindWrappers(here.type as Codec);
  const { types } = outer;
  const tag = CONTAINER.test(`${outer._tag}`) && outer._tag;
  if (groups.length > 1 && (tag ? tag === "UnionType" : holdsUnion(here, groups))) {
    const branches = groups.map(({ entry, errors: own }) => ({
      schema: (tag && types[Number(entry.key)]) || (entry.type as Codec),
      issues: { [Symbol.iterator]: () => decodeIssues(own, decoding, [], depth + 1).values() },
    }));
    const union = here.type as Codec;
    const message =
      decoding.word?.union(here.actual, union, errors, depth + 1) ??
      invalidValue(here.actual, union);
    issues.push({ path: path.slice(), message, branches });
    return issues;
  }
  const hasMembers = tag === "UnionType" || tag === "IntersectionType";
  const keyOf = tag === "DictionaryType" ? inputKeys(here.actual) : undefined;
  for (const { entry, errors: own } of groups) {
    if (decoding.byGuard && (entry.type as Partial<Codec>).is?.(entry.actual)) continue;
    const isKey = !(tag ? hasMembers : isMember(entry, here));
    if (isKey) path.push(keyOf?.(entry) ?? entry.key);
    decodeIssues(own, decoding, path, depth + 1, issues);
    if (isKey) path.pop();
  }
  return issues;
}

/** Why `is` has failed, as far as `decode` tells. `label` is the codec that io-ts would name. */
export function issuesByDecoding(
  codec: Codec,
  value: unknown,
  path: Path = [],
  label = codec,
  word?: Wording,
): HostIssue<Codec>[] {
  const decoded = codec.decode(value);
  const message = invalidValue(value, label);
  if (decoded._tag === "Right") {
    return [{ path, message: `${message}: it has to be converted first, by validate or coerce` }];
  }
  const issues = decodeIssues(decoded.left, { value, byGuard: true, word }, [...path]);
  return issues.length > 0 ? issues : [{ path, message }];
}

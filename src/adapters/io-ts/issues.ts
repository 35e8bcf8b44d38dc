import * as t from "io-ts";
import { isObject } from "../../api/values.js";
import { Settled } from "../../core/issues.js";
import type { HostIssue, HostResult } from "../../engine/host.js";
import { type Codec, isBuiltInTag } from "./codecs.js";
import { sources } from "./embed.js";
import { plainIssues } from "./plain-issues.js";
import { behindWrappers, besideNone } from "./read.js";
import { invalid, tagIssue, unionMessage } from "./wording.js";

export type Path = readonly PropertyKey[];

/** Whether an entry below a custom codec is a member of a union or an intersection in it. */
function isMember({ key, type, actual }: t.ContextEntry, here: t.ContextEntry): boolean {
  if (!/^\d+$/.test(key)) return false;
  const outer = here.actual;
  if (Object.is(actual, outer)) return true;
  // Behind a pipe, the value is another one.
  if (isObject(outer) && Object.is(outer[key], actual) && key in outer) return false;
  const { name } = type;
  return (
    (isObject(outer) && !Array.isArray(outer) && !(key in outer)) ||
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

/** What authors have said of the value itself, `depth` entries into the context. */
export function authorsMessages(errors: t.Errors, depth: number): string[] {
  return errors
    .filter((error) => error.message && error.context.length === depth + 1 && !sources.has(error))
    .map(({ message }) => message as string);
}

interface Decoding {
  /** What was decoded. Some codecs leave it out of the context. */
  value: unknown;
  /** Leaves out the parts that pass their guard: they are decoded already. */
  byGuard?: boolean;
}

/** An error's context, as far as io-ts wrote it. */
function contextOf(error: t.ValidationError): t.Context {
  return (error.message !== undefined && sources.get(error)?.[1]) || error.context;
}

function issueOf(error: t.ValidationError, path: Path): HostIssue<Codec> {
  const { message, value, context } = error;
  const codec = (context[context.length - 1]?.type ?? t.unknown) as Codec;
  const own = message === undefined ? tagIssue(value, codec) : sources.get(error)?.[0];
  if (own) return { path: path.concat(own.path), message: own.message, code: own.code };
  return message === undefined
    ? { path: path.slice(), message: invalid(value, codec) }
    : { path: path.slice(), message, distinct: true };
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

/** Issues that are not worked out unless they are read. */
class Later<Item> {
  constructor(readonly list: () => Item[]) {}

  [Symbol.iterator](): Iterator<Item> {
    return this.list().values();
  }
}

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
    if (!entry) issues.push(issueOf(error, path));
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
  const tag = isBuiltInTag(outer._tag) && outer._tag;
  if (groups.length > 1 && (tag ? tag === "UnionType" : holdsUnion(here, groups))) {
    const only = tag && groups.length === types.length && groups[besideNone(types)];
    if (only) return decodeIssues(only.errors, decoding, path, depth + 1, issues);
    const branches = groups.map(({ entry, errors: own }) => ({
      schema: (tag && types[Number(entry.key)]) || (entry.type as Codec),
      issues: new Later(() => decodeIssues(own, decoding, [], depth + 1)),
    }));
    const reasons = authorsMessages(errors, depth + 1);
    const message = unionMessage(here.actual, here.type as Codec, reasons);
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

export function resultOf(decoded: t.Validation<unknown>, value: unknown): HostResult<Codec> {
  if (decoded._tag !== "Left") return { value: decoded.right };
  const plain = plainIssues(decoded.left, value);
  return { issues: plain ? new Settled(plain) : decodeIssues(decoded.left, { value }) };
}

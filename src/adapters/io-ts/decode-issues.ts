import * as t from "io-ts";
import type { HostIssue, HostResult } from "../../index.js";
import { isObject } from "../support.js";
import { asCodec, type Codec } from "./codecs.js";
import { sources } from "./embed.js";
import { behindWrappers } from "./shape.js";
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
function holdsUnion(here: t.ContextEntry, below: readonly t.ContextEntry[]): boolean {
  return (
    below.every((entry) => isMember(entry, here)) &&
    here.type.name.includes(below.map(({ type }) => type.name).join(" | "))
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
  const codec = (context.at(-1)?.type ?? asCodec(t.unknown)) as Codec;
  const issue = message === undefined ? tagIssue(value, codec) : sources.get(error)?.[0];
  if (issue) return { ...issue, path: [...path, ...issue.path] };
  return message === undefined
    ? { path, message: invalid(value, codec) }
    : { path, message, distinct: true };
}

/** The errors of `decode`, which all have the same context up to `depth`. */
export function* decodeIssues(
  errors: t.Errors,
  decoding: Decoding,
  path: Path = [],
  depth = 0,
): Generator<HostIssue<Codec>> {
  // The errors of one part follow one another.
  const entries: t.ContextEntry[] = [];
  const groups: t.Errors[] = [];
  let here: t.ContextEntry | undefined;
  for (const error of errors) {
    const context = contextOf(error);
    const next = context[depth + 1];
    here = context[depth];
    if (!next) yield issueOf(error, path);
    else if (next.key === entries.at(-1)?.key) groups.at(-1)?.push(error);
    else {
      entries.push(next);
      groups.push([error]);
    }
  }
  if (!here || entries.length === 0) return;
  if (depth === 0) here = { key: here.key, type: here.type, actual: decoding.value };

  // A tagged union asks one member only, which is then the one to blame.
  const { _tag: tag, types } = behindWrappers(here.type as Codec);
  if (entries.length > 1 && (tag ? tag === "UnionType" : holdsUnion(here, entries))) {
    const branches = entries.map(({ key, type }, index) => ({
      schema: (tag && types[Number(key)]) || (type as Codec),
      issues: decodeIssues(groups[index] as t.Errors, decoding, [], depth + 1),
    }));
    const reasons = authorsMessages(errors, depth + 1);
    return yield {
      path,
      message: unionMessage(here.actual, here.type as Codec, reasons),
      branches,
    };
  }
  const hasMembers = tag === "UnionType" || tag === "IntersectionType";
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index] as t.ContextEntry;
    const own = groups[index] as [t.ValidationError];
    if (decoding.byGuard && (entry.type as Partial<Codec>).is?.(entry.actual)) continue;
    const inner = (tag ? hasMembers : isMember(entry, here)) ? path : [...path, entry.key];
    if (own.length === 1 && contextOf(own[0]).length === depth + 2) yield issueOf(own[0], inner);
    else yield* decodeIssues(own, decoding, inner, depth + 1);
  }
}

export function resultOf(decoded: t.Validation<unknown>, value: unknown): HostResult<Codec> {
  return decoded._tag === "Left"
    ? { issues: decodeIssues(decoded.left, { value }) }
    : { value: decoded.right };
}

import * as t from "io-ts";
import { partAt } from "../../adapter-kit/guest.js";
import { describeValue, type HostIssue, type Issue } from "../../index.js";
import { isObject } from "../support.js";
import {
  type Codec,
  guards,
  guests,
  isWrapper,
  kindOf,
  propsOf,
  pureKindOf,
  tagIndexOf,
} from "./codecs.js";

type Path = readonly PropertyKey[];
type Issues = Generator<HostIssue<Codec>>;

/** The wording of `PathReporter`, which itself throws on a bigint and on a cycle. */
function invalid(value: unknown, { name }: { name: string }): string {
  return `Invalid value ${describeValue(value)} supplied to ${name.length > 120 ? `${name.slice(0, 119)}…` : name}`;
}

/** The issue that an error was made from, with the context in which its guest was called. */
const origins = /* @__PURE__ */ new WeakMap<t.ValidationError, readonly [Issue, t.Context]>();

/** One of our issues as an error of io-ts. */
export function errorOf(issue: Issue, root: unknown, outer: t.Context): t.ValidationError {
  let value = root;
  const steps = issue.path.map((key) => {
    value = partAt(value, key);
    return { key: String(key), type: t.unknown, actual: value };
  });
  const context = [...outer, ...steps];
  // `PathReporter` leaves the context out where there is a message.
  const keys = context.slice(1).map(({ key }) => key);
  const message = keys.length > 0 ? `${keys.join("/")}: ${issue.message}` : issue.message;
  const error = { value, context, message };
  origins.set(error, [issue, outer]);
  return error;
}

/** What numbers or keys the entries below this codec's: a union, an intersection or a container. */
function tagBehindWrappers(codec: Codec): string | undefined {
  const wraps = /^(Readonly|Exact|Refinement|Recursive)Type$/.test(codec._tag ?? "");
  return wraps ? tagBehindWrappers(codec.type) : codec._tag;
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
function authorsMessages(errors: t.Errors, depth: number): string[] {
  return errors
    .filter((error) => error.message && error.context.length === depth + 1 && !origins.has(error))
    .map(({ message }) => message as string);
}

/** The one issue of a union that has no member to blame. */
function unionMessage(value: unknown, union: { name: string }, reasons: string[]): string {
  return [invalid(value, union), ...new Set(reasons)].join("; ");
}

interface Decoding {
  /** What was decoded. Some codecs leave it out of the context. */
  value: unknown;
  /** Leaves out the parts that pass their guard: they are decoded already. */
  byGuard?: boolean;
}

/** An error's context, as far as io-ts wrote it. */
function contextOf(error: t.ValidationError): t.Context {
  return (error.message !== undefined && origins.get(error)?.[1]) || error.context;
}

function issueOf(error: t.ValidationError, path: Path): HostIssue<Codec> {
  const { message, value, context } = error;
  if (message === undefined)
    return { path, message: invalid(value, context.at(-1)?.type ?? t.unknown) };
  const issue = origins.get(error)?.[0];
  return issue ? { ...issue, path: [...path, ...issue.path] } : { path, message, distinct: true };
}

/** The errors of `decode`, which all have the same context up to `depth`. */
export function* decodeIssues(
  errors: t.Errors,
  decoding: Decoding,
  path: Path = [],
  depth = 0,
): Issues {
  // The errors of one part follow one another.
  const entries: t.ContextEntry[] = [];
  const groups: t.Errors[] = [];
  let here: t.ContextEntry | undefined;
  for (const error of errors) {
    const context = contextOf(error);
    const next = context[depth + 1];
    here = context[depth];
    if (!next) yield issueOf(error, path);
    else if (next === entries[entries.length - 1]) groups[groups.length - 1]?.push(error);
    else {
      entries.push(next);
      groups.push([error]);
    }
  }
  if (!here || entries.length === 0) return;
  if (depth === 0) here = { key: here.key, type: here.type, actual: decoding.value };

  // A tagged union asks one member only, which is then the one to blame.
  const tag = tagBehindWrappers(here.type as Codec);
  if (entries.length > 1 && (tag ? tag === "UnionType" : holdsUnion(here, entries))) {
    const branches = groups.map((own, index) => ({
      schema: entries[index]?.type as Codec,
      issues: decodeIssues(own, decoding, [], depth + 1),
    }));
    const message = unionMessage(here.actual, here.type, authorsMessages(errors, depth + 1));
    return yield { path, message, branches };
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

/** Why a custom codec's `is` fails. The author's own messages come from `decode` alone. */
function* customIssues(codec: Codec, value: unknown, whole: HostIssue<Codec>): Issues {
  const decoded = codec.decode(value);
  if (decoded._tag === "Right") {
    const message = `${whole.message}: it has to be converted first, by validate or coerce`;
    return yield { ...whole, message };
  }
  let found = false;
  for (const issue of decodeIssues(decoded.left, { value, byGuard: true }, whole.path)) {
    found = true;
    yield issue;
  }
  if (!found) yield whole;
}

/** The member that a tagged union picks for this value. */
function taggedMember(union: Codec, value: unknown): Codec | undefined {
  const [key = "", groups = []] = tagIndexOf(union) ?? [];
  if (!isObject(value) || Array.isArray(value)) return undefined;
  return union.types[groups.findIndex((group) => group.includes(value[key]))];
}

/**
 * Why `is` fails. `decode` can't tell: it takes other values, even where nothing converts.
 * `label` is the outermost wrapper, whose name io-ts would report.
 */
export function* guardIssues(codec: Codec, value: unknown, path: Path = [], label = codec): Issues {
  if (codec.is(value)) return;
  const whole = { path, message: invalid(value, label) };
  const kind = pureKindOf(codec);
  const constraint = guests.has(codec.validate) && guards.get(codec.is);

  if (constraint) {
    for (const issue of constraint.issues(value)) {
      yield { ...issue, path: [...path, ...issue.path] };
    }
  } else if (!kind) {
    yield* customIssues(codec, value, whole);
  } else if (isWrapper(kind)) {
    yield* codec.type.is(value) ? [whole] : guardIssues(codec.type, value, path, label);
  } else if (kind === "taggedUnion") {
    const member = taggedMember(codec, value);
    yield* member ? guardIssues(member, value, path) : [whole];
  } else if (kind === "union") {
    const branches = codec.types.map((schema) => ({ schema, issues: guardIssues(schema, value) }));
    // `withMessage` keeps a codec's guard and replaces its decoder.
    const reasons = codec.types.flatMap((member) => {
      const decoded = kindOf(member, "is") && !pureKindOf(member) && member.decode(value);
      return decoded && decoded._tag === "Left" ? authorsMessages(decoded.left, 0) : [];
    });
    yield { path, message: unionMessage(value, label, reasons), branches };
  } else if (kind === "intersection") {
    for (const member of codec.types) yield* guardIssues(member, value, path);
  } else {
    const parts = partsOf(codec, value);
    if (!parts) yield whole;
    for (const [key, part, required] of parts ?? []) {
      const item = (value as Record<PropertyKey, unknown>)[key];
      if (required && item === undefined && !Object.hasOwn(value as object, key)) {
        const [own] = pureKindOf(part) ? [] : guardIssues(part, item);
        const message = own?.message ?? invalid(item, part);
        yield { path: [...path, key], message, code: "missing" };
      } else if (item !== undefined || kind !== "partial") {
        yield* guardIssues(part, item, [...path, key]);
      }
    }
  }
}

type Part = readonly [key: string | number, codec: Codec, required?: boolean];

function* items(array: readonly unknown[], item: Codec): Generator<Part> {
  for (const index of array.keys()) if (index in array) yield [index, item];
}

/** The parts of a container, or `undefined` if the value is not one of its kind. */
function partsOf(codec: Codec, value: unknown): Iterable<Part> | undefined {
  const kind = kindOf(codec, "is");
  if (Array.isArray(value)) {
    if (kind === "array" || kind === "readonlyArray") return items(value, codec.type);
    const fits = kind === "tuple" && value.length === codec.types.length;
    return fits ? codec.types.map((item, index) => [index, item]) : undefined;
  }
  if (!isObject(value)) return undefined;
  if (kind === "record") {
    return Object.keys(value).flatMap((key): Part[] =>
      codec.domain.is(key) ? [[key, codec.codomain]] : [],
    );
  }
  return kind === "type" || kind === "partial" || kind === "listedRecord"
    ? Object.entries(propsOf(codec)).map(([key, prop]) => [key, prop, kind !== "partial"])
    : undefined;
}

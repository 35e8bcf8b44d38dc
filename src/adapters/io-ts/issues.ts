import * as t from "io-ts";
import { describeValue, type HostIssue, type Issue } from "../../index.js";
import { isObject } from "../support.js";
import { type Codec, guards, guests, isWrapper, kindOf, propsOf, pureKindOf } from "./codecs.js";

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
    value = isObject(value) ? value[key] : undefined;
    return { key: String(key), type: t.unknown, actual: value };
  });
  const error = { value, context: [...outer, ...steps], message: issue.message };
  origins.set(error, [issue, outer]);
  return error;
}

/** What numbers or keys the entries below this codec's: a union, an intersection or a container. */
function tagBehindWrappers(codec: Codec): string | undefined {
  const wraps = /^(Readonly|Exact|Refinement|Recursive)Type$/.test(codec._tag ?? "");
  return wraps ? tagBehindWrappers(codec.type) : codec._tag;
}

/** The errors of `decode`, which all have the same context up to `depth`. */
export function* decodeIssues(errors: t.Errors, path: Path = [], depth = 0): Issues {
  const below = new Map<t.ContextEntry, t.Errors>();
  let here: t.ContextEntry | undefined;
  for (const error of errors) {
    const [issue, context = error.context] = origins.get(error) ?? [];
    const next = context[depth + 1];
    here = context[depth];
    if (next) {
      if (!below.has(next)) below.set(next, []);
      below.get(next)?.push(error);
    } else if (issue) {
      yield { ...issue, path: [...path, ...issue.path] };
    } else {
      yield { path, message: error.message ?? invalid(error.value, here?.type ?? t.unknown) };
    }
  }
  if (!here || below.size === 0) return;

  const tag = tagBehindWrappers(here.type as Codec);
  if (tag === "UnionType") {
    const branches = Array.from(below, ([{ type }, own]) => ({
      schema: type as Codec,
      issues: decodeIssues(own, [], depth + 1),
    }));
    return yield { path, message: invalid(here.actual, here.type), branches };
  }
  for (const [{ key, actual }, own] of below) {
    // A custom codec may hold a union or an intersection: then the value stays the same.
    const isBranch = tag ? tag === "IntersectionType" : Object.is(actual, here.actual);
    yield* decodeIssues(own, isBranch ? path : [...path, key], depth + 1);
  }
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
    // The author's own messages come from `decode` alone.
    const decoded = codec.decode(value);
    if (decoded._tag === "Left" && decoded.left.length > 0) yield* decodeIssues(decoded.left, path);
    else if (decoded._tag === "Left") yield whole;
    else {
      yield {
        path,
        message: `${whole.message}: it has to be converted first, by validate or coerce`,
      };
    }
  } else if (isWrapper(kind)) {
    yield* codec.type.is(value) ? [whole] : guardIssues(codec.type, value, path, label);
  } else if (kind === "union" || kind === "taggedUnion") {
    const branches = codec.types.map((schema) => ({ schema, issues: guardIssues(schema, value) }));
    yield { ...whole, branches };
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

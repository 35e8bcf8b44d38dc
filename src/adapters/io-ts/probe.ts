import * as t from "io-ts";
import { asCodec, type Codec } from "./schema.js";

// A codec that lies in a closure can't be reached, but its errors name the codecs of its parts. So
// it is given containers of a value that nothing is meant to take, and is rebuilt from what it says.

const JUNK = /* @__PURE__ */ Symbol("a junk value");

/** More items than a tuple has. */
const MANY = 32;

function errorsOf(codec: Codec, value: unknown): t.Errors | undefined {
  try {
    const result = codec.validate(value, []);
    return result._tag === "Left" ? result.left : [];
  } catch {
    return undefined;
  }
}

/** By key, the parts that refused `culprit`. None if anything else was blamed. */
function partsBlaming(codec: Codec, value: unknown, culprit: unknown): Map<string, Codec> {
  const parts = new Map<string, Codec>();
  for (const { context } of errorsOf(codec, value) ?? []) {
    const [entry] = context;
    if (!entry || entry.actual !== culprit) return new Map();
    parts.set(entry.key, asCodec(entry.type));
  }
  return parts;
}

/** The parts in order, if none is left out. io-ts's types ask for lists of a fixed length. */
function listOf(parts: Map<string, Codec>): [Codec, Codec] | undefined {
  const isWhole = parts.size > 0 && [...parts.keys()].every((key, index) => key === `${index}`);
  return isWhole ? ([...parts.values()] as [Codec, Codec]) : undefined;
}

/** An object that has every key, and notes those that are read. */
function junkFields(read = new Set<string>()): object {
  const get = (_: object, key: string | symbol): unknown =>
    typeof key === "string" && read.add(key) ? JUNK : undefined;
  return new Proxy({}, { get });
}

function asMembers(codec: Codec): t.Mixed[] | undefined {
  // `t.exact` refuses what is no object before any member is asked.
  for (const value of [JUNK, junkFields()]) {
    const members = listOf(partsBlaming(codec, value, value));
    if (members && members.length > 1) return [t.union(members), t.intersection(members)];
  }
  return undefined;
}

function asObject(codec: Codec): t.Mixed[] | undefined {
  const read = new Set<string>();
  const parts = partsBlaming(codec, junkFields(read), JUNK);
  if (parts.size === 0) return undefined;
  const props = Object.fromEntries(Array.from(read, (key) => [key, parts.get(key) ?? t.unknown]));
  return [t.type(props), t.partial(props)];
}

function asList(codec: Codec): t.Mixed[] | undefined {
  const items = listOf(partsBlaming(codec, Array(MANY).fill(JUNK), JUNK));
  if (!items) return undefined;
  return items.length < MANY ? [t.tuple(items)] : [t.array(items[0]), t.readonlyArray(items[0])];
}

function asRecord(codec: Codec): t.Mixed[] | undefined {
  const value = partsBlaming(codec, { key: JUNK }, JUNK).get("key");
  return value && [t.record(t.string, value)];
}

/** Built-ins that would blame the same parts as `codec` does. A tagged union blames none. */
export function likenessesOf(codec: Codec): t.Mixed[] {
  return asMembers(codec) ?? asObject(codec) ?? asList(codec) ?? asRecord(codec) ?? [];
}

/** Whether `codec` takes no kind of value that `likeness` refuses. */
export function takesNoMoreThan(
  codec: Codec,
  likeness: t.Any,
  more: readonly unknown[] = [],
): boolean {
  return ["", 0, true, [], {}, ...more].every(
    (value) => !errorsOf(asCodec(likeness), value)?.length || errorsOf(codec, value)?.length !== 0,
  );
}

/** The codec of a list's items. Like a field's, it is first asked about `undefined`. */
export function itemOf(list: Codec): Codec | undefined {
  const blaming = (item: unknown): Codec | undefined => partsBlaming(list, [item], item).get("0");
  return blaming(undefined) ?? blaming(JUNK);
}

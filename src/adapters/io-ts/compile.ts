import * as t from "io-ts";
import type { Code } from "../../api/code.js";
import type { Field, Route } from "../../api/shape.js";
import type { MirrorPen, MirrorWriter } from "../../compiler/backend.js";
import { arrayCode, objectCode } from "../../compiler/containers.js";
import type { ReadingOf } from "../../compiler/emitter.js";
import { structureCode } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode, unionCode } from "../../compiler/union.js";
import type { HostMirror } from "../../engine/host.js";
import { nodeOf } from "../../engine/lift.js";
import { absenceOf, type Reading, type Slot } from "../../shapes/tree.js";
import { type Codec, type Kind, originOf, provedKindOf } from "./codecs.js";
import { dialect } from "./dialect.js";
import { guestOn } from "./embed.js";
import { intersectionCode, type Keys, stripCode } from "./keys.js";
import { copyOfItems, entriesCode, fieldsCode } from "./outputs.js";
import { plainKeysOf, readCodec, tagGroupsOf } from "./read.js";
import { reparser } from "./replay.js";

type Writer = MirrorWriter<Codec, Reading<Codec>>;
type Pen = MirrorPen<Codec>;

/** A writer for the readings that a kind of codec is known to have. */
function writer<Own extends Reading["kind"]>(
  write: MirrorWriter<Codec, ReadingOf<Codec, Own>>,
): Writer {
  return write as Writer;
}

/** The reading of what a codec's wrappers hand the value to. */
function frontOf(codec: Codec, route: Route): Reading<Codec> {
  const reading = readCodec(codec, route);
  if (!provedKindOf(codec, route)) return { kind: "opaque" };
  return reading.kind === "wrapper" && !reading.lazy ? frontOf(reading.inner, route) : reading;
}

const refinement: Writer = ({ checks }, value, pen) => {
  const { code, self, leave } = pen;
  const lines = pen.part(self.type, value);
  if (checks?.[0]?.kind === "opaque") pen.calls.count++;
  return `${lines}if(!${code.bind(self.predicate)}(${value}))${leave};`;
};

/** The guard's `every` skips holes. */
const array = writer<"array">((reading, value, pen) => {
  const unlessHole: Pen["part"] = (item, x) =>
    `if(${x}!==undefined||i in ${value}){${pen.part(item, x)}}`;
  return arrayCode(reading, value, pen.copy ? pen : { ...pen, part: unlessHole });
});

/** The slots of a shape tell of JSON, in which every object has a prototype. These are io-ts's own. */
function object(onCheck: Slot["absent"], onValidate: Slot["absent"]): Writer {
  return writer<"object">((reading, value, pen) => {
    const fields = reading.fields.map(({ key, type }): Slot<Codec> => {
      // Where the type refuses `undefined` anyway, the shorter code is likelier to be inlined.
      const isStrict = /^(string|number|boolean|object|array)$/.test(frontOf(type, "check").kind);
      const absent = onCheck === "refused" && isStrict ? "asked" : onCheck;
      return { key, type, absent: pen.copy ? onValidate : absent };
    });
    if (pen.copy) return fieldsCode({ ...reading, fields }, value, pen);
    // To `t.partial`, a key that holds `undefined` is absent.
    const rules = onCheck === "skipped" ? { ...pen.rules, has: () => "false" } : pen.rules;
    return objectCode({ ...reading, fields }, value, { ...pen, rules });
  });
}

const required = /* @__PURE__ */ object("refused", "asked");

/** The fields of an object codec, or of the members of an intersection. */
function fieldsIn(codec: Codec): readonly (Field<Codec> | Slot<Codec>)[] {
  const reading = frontOf(codec, "check");
  if (reading.kind === "intersection") return reading.members.flatMap(fieldsIn);
  return reading.kind === "object" ? reading.fields : [];
}

function keysOf(codec: Codec): Keys {
  const fields = fieldsIn(codec);
  const listed = fields.map(({ key }) => key);
  const kind = provedKindOf(codec, "validate");
  const kept = kind === "exact" ? plainKeysOf(codec.type) : kind === "listedRecord" && listed;
  const known = [...new Set(kept || listed)];
  const needed = new Set(fields.flatMap((own) => (absenceOf(own) === "refused" ? own.key : [])));
  return {
    known,
    leading: known.filter((key) => needed.has(key) && key !== "__proto__"),
    stripper: kept && !kept.includes("__proto__") ? codec : undefined,
  };
}

const exact: Writer = (_, value, pen) => {
  const { code, rules, self, leave } = pen;
  if (!pen.copy) return pen.part(self.type, value);
  const keys = keysOf(self);
  if (!keys.stripper) return undefined;
  const lines = pen.part(self.type, value) + stripCode(keys, value, code);
  return `if(!(${rules.isObject(value, code)}))${leave};${lines}`;
};

const listedRecord: Writer = (reading, value, pen) => {
  if (reading.kind !== "object" || !dialect()?.listsStrictly) {
    return pen.copy ? undefined : object("asked", "asked")(reading, value, pen);
  }
  return `${required(reading, value, pen)}${pen.copy ? stripCode(keysOf(pen.self), value, pen.code) : ""}`;
};

/** With `t.any` for its values, a record also takes arrays. */
const record: Writer = (reading, value, pen) => {
  if (!pen.copy) return structureCode(reading, value, pen);
  return reading.kind === "record" ? entriesCode(reading, value, pen) : undefined;
};

/** A member's place is its number. */
function numbering(pen: Pen): Pen {
  let index = 0;
  return {
    ...pen,
    part: (member, value, _, leave) => pen.part(member, value, `${index++}`, leave),
  };
}

const union = writer<"union">((reading, value, pen) => {
  const kinds = reading.members.map((member) => frontOf(member, "validate").kind);
  const isScalar = (kind: string): boolean => /^(string|number|boolean|bigint|literal)$/.test(kind);
  // `decode` goes on through a member that has failed. That can't matter if no later one takes objects.
  const isHarmless = kinds.every(
    (kind, index) => isScalar(kind) || kind === "opaque" || kinds.slice(index + 1).every(isScalar),
  );
  return unionCode(reading, value, numbering(pen), !pen.copy || isHarmless);
});

const taggedUnion = writer<"union">(({ members }, value, pen) => {
  const cases = tagGroupsOf(pen.self)?.map(
    (tags, index) => [tags, members[index] as Codec] as const,
  );
  return cases && taggedCode(pen.self.tag, cases, value, numbering(pen));
});

const intersection: Writer = (reading, value, pen) => {
  if (reading.kind !== "intersection") return "";
  return pen.copy
    ? intersectionCode(
        reading.members.map((member) => [member, keysOf(member)]),
        value,
        pen,
      )
    : reading.members.map((member) => pen.part(member, value)).join("");
};

/** These guards are as fast as any code. */
const byGuard: Writer = (_, value, { code, self, leave }) =>
  `if(!${code.bind(self.is)}(${value}))${leave};`;

/** What is proved equal. */
const WRITERS: Record<Kind, Writer> = {
  string: structureCode,
  number: structureCode,
  boolean: structureCode,
  bigint: structureCode,
  null: structureCode,
  undefined: structureCode,
  void: structureCode,
  unknown: structureCode,
  any: structureCode,
  never: structureCode,
  keyof: structureCode,
  // It gives its own zero for either.
  literal: (reading, value, pen) =>
    `${structureCode(reading, value, pen)}${pen.copy && pen.self.value === 0 ? `${value}=${pen.code.literal(pen.self.value)};` : ""}`,
  object: byGuard,
  function: byGuard,
  anyArray: byGuard,
  anyRecord: byGuard,
  refinement,
  readonly: structureCode,
  recursion: structureCode,
  exact,
  array,
  readonlyArray: array,
  tuple: structureCode,
  type: required,
  partial: /* @__PURE__ */ object("skipped", "tried"),
  record,
  listedRecord,
  union,
  taggedUnion,
  intersection,
};

function writerOf(codec: Codec, reading: Reading<Codec>, route: Route): Writer | undefined {
  const guest = guestOn(codec, route)?.type;
  if (guest) {
    const isAsked = route === "validate" && (guest.hasCoercion || nodeOf(guest).opaque);
    return isAsked
      ? undefined
      : (_, value, pen) => `if(!${pen.code.check(guest, value)})${pen.leave};`;
  }
  const origin = originOf(codec, route);
  if (origin?.trust === "own") return WRITERS[origin.kind];
  // A custom codec that borrows the very function of a built-in.
  const member = route === "check" ? "is" : "validate";
  const borrows = !origin && reading.kind === "wrapper" && reading.inner[member] === codec[member];
  return borrows ? structureCode : undefined;
}

/** A context as a chain, which costs nothing to extend. Only a custom codec is given the list. */
interface Place {
  readonly outer: Place | undefined;
  readonly key: unknown;
  readonly type: Codec;
  readonly actual: unknown;
}

function contextAt(place: Place): t.Context {
  const context: t.ContextEntry[] = [];
  for (let at: Place | undefined = place; at; at = at.outer) {
    // A record's key is whatever its domain made of it, and a position is text.
    const key = (typeof at.key === "number" ? String(at.key) : at.key) as string;
    context.push({ key, type: at.type, actual: at.actual });
  }
  return context.reverse();
}

const placeCode = (outer: string, key: string, part: Codec, value: string, code: Code): string =>
  `{outer:${outer},key:${key},type:${code.bind(part)},actual:${value}}`;

const isObject = (value: string, code: Code): string =>
  dialect()?.takesInstances ? isObjectCode(value) : `${code.bind(t.UnknownRecord.is)}(${value})`;

const MIRROR: HostMirror<Codec> = {
  read: readCodec,
  writerOf,
  reparser,
  recursive: true,
  rules: {
    isObject,
    isRecord: isObject,
    has: (value, key, code) => `Object.hasOwn(${value},${code.literal(key)})`,
    eachKey: (value) => `for(const k of Object.keys(${value}))`,
  },
  places: {
    root: (codec, value, code) => placeCode("undefined", '""', codec, value, code),
    inside: placeCode,
  },
  guard: (codec, value, _, code) => `${code.bind(codec)}.is(${value})`,
  conversion: {
    ask: (codec, value, place, code) =>
      `${code.bind(codec)}.validate(${value},${code.bind(contextAt)}(${place}))`,
    failed: (answer) => `${answer}._tag==="Left"`,
    outputOf: (answer) => `${answer}.right`,
    copy: copyOfItems,
  },
};

/** A subclass may have a `decode` of its own, which no container would call. */
export function mirrorOf(codec: Codec): HostMirror<Codec> | undefined {
  return Object.getPrototypeOf(codec)?.decode === t.Type.prototype.decode ? MIRROR : undefined;
}

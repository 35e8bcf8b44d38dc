import type { Check } from "../../api/shape.js";
import type { MirrorPen } from "../../compiler/backend.js";
import { checksCode } from "../../compiler/checks.js";
import { arrayCode, objectCode, recordCode, tupleCode } from "../../compiler/containers.js";
import type { ReadingOf, Rules } from "../../compiler/emitter.js";
import { structureCode } from "../../compiler/kinds.js";
import { isObjectCode, OWN_RULES } from "../../compiler/own-rules.js";
import { unionCode } from "../../compiler/union.js";
import type { HostMirror } from "../../engine/host.js";
import { absenceOf, type Reading, SKIPPED_KEYS } from "../../shapes/tree.js";
import { withAnswers } from "./answers.js";
import { isKeyword } from "./keywords.js";
import { asker, type Habits, habitsOf } from "./probe.js";
import { COUNTED_KEYS, keywordLabel, read } from "./read.js";
import type { Dialect, Schema, ValueModule } from "./schema.js";
import type { Site, Sites } from "./sites.js";

// `check` as generated code. The codecs, and the issues of a value that fails, are left to TypeBox.

type Pen = MirrorPen<Schema>;
type Of<Kind extends Reading["kind"]> = ReadingOf<Schema, Kind>;

/** Keys that no version can mean as a condition. A later one might obey any other. */
const INERT =
  /^(type|title|description|default|examples?|deprecated|(read|write)Only|content(Encoding|MediaType)|discriminator|errorMessage|x-.*|\$(id|schema|comment|defs)|definitions|~(kind|optional|readonly|immutable|unsafe|codec|refine))$/;

const isUnderstood = (schema: Schema, { ignores }: Habits): boolean =>
  Object.getOwnPropertyNames(schema).every(
    (name) => INERT.test(name) || isKeyword(name) || (/^\w/.test(name) && ignores(name)),
  );

const isOneOf = (check: Check): boolean =>
  check.kind === "opaque" && check.label === keywordLabel("oneOf");

const ownNames = (value: string): string => `Object.getOwnPropertyNames(${value})`;

function rulesOf(dialect: Dialect, { hasWideRecords }: Habits): Rules {
  const has: Rules["has"] = (value, key, code) =>
    dialect.ownKeys.includes(key)
      ? `Object.hasOwn(${value},${code.literal(key)})`
      : `${code.literal(key)} in ${value}`;
  return {
    isObject: isObjectCode,
    isRecord: (value) =>
      isObjectCode(value) +
      (hasWideRecords ? "" : `&&!(${value} instanceof Date||${value} instanceof Uint8Array)`),
    has,
    get: (value, key, code) =>
      `${dialect.goesByKeyword ? `!(${has(value, key, code)})?undefined:` : ""}${value}[${code.literal(key)}]`,
    eachKey: OWN_RULES.eachKey,
  };
}

/** Statements for one schema. Where a user's code may throw, they keep TypeBox's order. */
class Writer {
  constructor(
    readonly site: Site,
    readonly dialect: Dialect,
    readonly habits: Habits,
    readonly value: string,
    readonly pen: Pen,
  ) {}

  write(reading: Reading<Schema>): string | undefined {
    const { value, pen } = this;
    const { kind } = reading;
    const isExclusive = kind === "union" && this.#isExclusive(reading);
    const checks = (reading.checks ?? []).filter((check) => !isExclusive || !isOneOf(check));
    const structure = this.#structure(reading);
    if (structure === undefined) return undefined;
    // Keys that are not enumerable count too.
    const hasKeys = kind === "object" || kind === "record";
    const codeOf = (check: Check): string =>
      hasKeys && /Length$/.test(check.kind)
        ? checksCode([check], "array", ownNames(value), pen)
        : checksCode([check], kind, value, pen);
    // 0.34 counts the items or keys before it looks at them, and any of them may throw.
    const countsFirst = (hasKeys || kind === "array") && !this.dialect.goesByKeyword;
    const counts = checks.filter((check) => countsFirst && /Length$/.test(check.kind));
    const first = counts.map((check) => `if(${value}){${codeOf(check)}}`);
    const last = checks.filter((check) => !counts.includes(check)).map(codeOf);
    return `${first.join("")}{${structure}}${last.join("")}`;
  }

  #demand(test: string): string {
    return `if(!(${test}))${this.pen.leave};`;
  }

  #structure(reading: Reading<Schema>): string | undefined {
    const { value, pen } = this;
    switch (reading.kind) {
      case "instance":
        return reading.class === Date && !reading.checks?.length
          ? this.#demand(`${value} instanceof Date&&Number.isFinite(${value}.getTime())`)
          : undefined;
      case "intersection":
        return this.#intersection(reading);
      case "union":
        return this.#union(reading);
      case "array":
        return arrayCode(reading as Of<"array">, value, this.#skippingHoles());
      case "tuple":
        return this.#tuple(reading);
      case "object":
        return this.#object(reading);
      case "record":
        return this.#record(reading as Of<"record">);
      default:
        return structureCode(reading, value, pen);
    }
  }

  /** TypeBox 1 asks every member of a union or an intersection, though one has decided. */
  get #asksAll(): boolean {
    return this.dialect.goesByKeyword && this.site.mayThrow();
  }

  #passing(members: readonly Schema[]): string {
    const attempt = (member: Schema): string =>
      `m:{${this.pen.part(member, this.value, undefined, "break m")}passed++}`;
    return `let passed=0;${members.map(attempt).join("\n")}`;
  }

  /** Whether the members are those of `oneOf`, which the shape keeps as a check too. */
  #isExclusive({ checks = [] }: Reading<Schema>): boolean {
    return this.site.schema.anyOf === undefined && checks.some(isOneOf);
  }

  #union(reading: Of<"union">): string | undefined {
    if (this.#isExclusive(reading)) {
      return this.#passing(reading.members) + this.#demand("passed===1");
    }
    return this.#asksAll
      ? this.#passing(reading.members) + this.#demand("passed>0")
      : unionCode(reading, this.value, this.pen, true);
  }

  #intersection({ members }: Of<"intersection">): string {
    return this.#asksAll
      ? this.#passing(members) + this.#demand(`passed===${members.length}`)
      : members.map((member) => this.pen.part(member, this.value)).join("\n");
  }

  #skippingHoles(): Pen {
    const { pen, value } = this;
    const part: Pen["part"] = (item, name, index) =>
      `if(${name}!==undefined||${index} in ${value}){${pen.part(item, name)}}`;
    return this.habits.skipsHoles ? { ...pen, part } : pen;
  }

  #tuple(reading: Of<"tuple">): string | undefined {
    const { value, pen } = this;
    if (this.#asksAll || typeof reading.rest !== "string") return undefined;
    const lines = tupleCode(reading, value, pen);
    if (!this.habits.skipsHoles || !this.dialect.goesByKeyword) return lines;
    // The further items may all be holes.
    const isLong = `Array.isArray(${value})&&${value}.length>${reading.items.length}`;
    return `if(${isLong}){${pen.ask(value)}}else{${lines}}`;
  }

  #object(reading: Of<"object">): string {
    const { site, dialect, value, pen } = this;
    const { fields, rest } = reading;
    const required = new Set(
      fields.flatMap((own) => (absenceOf(own) === "skipped" ? [] : [own.key])),
    );
    const optional = {
      type: "object",
      properties: { a: dialect.ofKind("Null", { type: "null" }) },
    };
    const excusesUndefined =
      required.size < fields.length &&
      asker(dialect, site.Value)("Object", optional, { a: undefined });
    const isCounted =
      this.habits.countsKeys && rest === "forbid" && required.size === fields.length;
    const rules: Rules = {
      ...pen.rules,
      has: (_, key, code) =>
        excusesUndefined && !required.has(key) ? "false" : pen.rules.has(value, key, code),
      eachKey: () =>
        `const keys=${ownNames(value)};${isCounted ? `if(keys.length!==${fields.length})` : ""}for(const k of keys)`,
    };
    if (!this.#asksAll) return objectCode(reading, value, { ...pen, rules });
    // First the keys that are missing or not listed, and then the fields.
    const part: Pen["part"] = (own, name, key) => (key === "k" ? pen.part(own, name) : "");
    const keys = objectCode(reading, value, {
      ...pen,
      part,
      rules: { ...rules, get: () => "undefined" },
    });
    return `{${keys}}${objectCode({ ...reading, rest: "keep" }, value, { ...pen, rules })}`;
  }

  #record(reading: Of<"record">): string {
    const { value, pen } = this;
    const values = recordCode({ ...reading, others: "keep" }, value, pen);
    if (reading.others || this.site.schema.additionalProperties !== false) return values;
    // Keys that are not enumerable count too.
    const keys = `for(const k of ${ownNames(value)}){${pen.part(reading.key, "k")}}`;
    return this.#asksAll ? this.#demand(isObjectCode(value)) + keys + values : values + keys;
  }
}

/** The mirror for a copy of TypeBox, if it has no habit that the code lacks. */
export function mirrorFor(
  Value: ValueModule,
  sites: Sites,
  dialect: Dialect,
): HostMirror<Schema> | undefined {
  const habits = habitsOf(dialect, Value);
  if (!habits.isFamiliar) return undefined;
  return {
    rules: rulesOf(dialect, habits),
    recursive: true,
    // Only a guest has a type for its part, and a guest has no writer.
    read: (handle) => read(sites.of(handle), "check", dialect) as Reading<Schema>,

    writerOf(handle, { unproved = SKIPPED_KEYS }) {
      const site = sites.of(handle);
      const isProved =
        [SKIPPED_KEYS, COUNTED_KEYS].includes(unproved) && isUnderstood(site.schema, habits);
      if (!isProved || dialect.guestOf(site.schema)) return undefined;
      return (reading, value, pen) => new Writer(site, dialect, habits, value, pen).write(reading);
    },

    guard(handle, value, _, code) {
      const site = sites.of(handle);
      const guest = dialect.guestOf(site.schema);
      const { checks, unproved } = guest ? read(site, "check", dialect) : {};
      const test =
        guest && !unproved && checks?.length === 0
          ? guest.accepts
          : (own: unknown) => withAnswers(undefined, () => dialect.check(site, own));
      return `${code.bind(test)}(${value})`;
    },
  };
}

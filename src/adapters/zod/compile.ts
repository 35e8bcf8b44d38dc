import { refuseAsync } from "../../api/errors.js";
import { isObject, type Keyed } from "../../api/values.js";
import type { MirrorPen, MirrorWriter } from "../../compiler/backend.js";
import { freshCopy } from "../../compiler/copies.js";
import type { ReadingOf } from "../../compiler/emitter.js";
import { structureCode, withChecks } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode } from "../../compiler/union.js";
import { wrapperCode } from "../../compiler/wrapper.js";
import type { HostMirror } from "../../engine/host.js";
import type { Reading } from "../../shapes/tree.js";
import { isPublished } from "../fingerprint.js";
import { checkDefOf, checksOf, isBuiltIn, type OwnCheck, runCheck } from "./checks.js";
import { readZod4 } from "./read.js";
import { reparser } from "./replay.js";
import { isJitless, runPart } from "./run.js";
import {
  type Def,
  defOf,
  hasOwnParser,
  hasTrait,
  isSolid,
  minorOf,
  ownChecksOf,
  type Schema,
  schemasIn,
} from "./schema.js";
import { guestWriter, pipeWriter, readonlyWriter } from "./shared-code.js";

type Writer = MirrorWriter<Schema, Reading<Schema>>;

/** By minor version, the last patch up to which all of this was held equal to zod. */
const TESTED: Record<number, number> = { 5: 4, 6: 7 };

function isTested({ _zod: { version } }: Schema): boolean {
  return version.major === 4 && version.patch <= (TESTED[version.minor] ?? -1);
}

/** zod goes by the constructor, and not by the prototype. */
function isRecord(value: unknown): boolean {
  if (!isObject(value) || Array.isArray(value)) return false;
  if (typeof value.constructor !== "function") return true;
  const { prototype } = value.constructor;
  return (
    isObject(prototype) && !Array.isArray(prototype) && Object.hasOwn(prototype, "isPrototypeOf")
  );
}

function enumerableKeys(record: Keyed): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(record);
  const shown = symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(record, key));
  return shown.length > 0 ? [...Object.keys(record), ...shown] : Object.keys(record);
}

const date: Writer = (reading, value, pen) =>
  `${structureCode(reading, value, pen)}if(Number.isNaN(${value}.getTime()))${pen.leave};`;

const NO_ISSUES: readonly never[] = [];

const defaulted: Writer = (reading, value, pen) => {
  const { self, code, calls } = pen;
  if (pen.copy) calls.count++;
  const fill = `
    ${value}=${code.bind(defOf(self))}.defaultValue;
    $j?.push(${code.bind(self)},undefined,{value:${value},issues:${code.bind(NO_ISSUES)}})`;
  return wrapperCode(reading as ReadingOf<Schema, "wrapper">, value, pen, pen.copy ? fill : "");
};

/** zod goes on through a pipe after unknown keys, and what follows may drop those issues. */
function stopsAtIssues({ in: first, out }: Def): boolean {
  const { type, in: earlier } = defOf(first);
  return (
    defOf(out).type === "transform" ||
    /^(string|number|boolean|enum)$/.test(earlier ? defOf(earlier).type : type)
  );
}

/** zod runs an absent optional field and drops its issues. Only a user's code could tell. */
function isInertIfSkipped(field: Schema): boolean {
  const { optin, optout } = field._zod;
  if (!optin || !optout) return true;
  const { type, innerType } = defOf(field);
  if (ownChecksOf(field).length > 0) return false;
  if (type === "optional" && innerType._zod.optin === "defaulted") {
    return defOf(innerType).type === "default" && ownChecksOf(innerType).length === 0;
  }
  if (type === "optional") return !hasTrait(field, "ExactOptional") || isSolid(innerType);
  return /^(nullable|readonly)$/.test(type) && isInertIfSkipped(innerType);
}

const discriminated: Writer = (_, value, pen) => {
  const { options, discriminator = "" } = defOf(pen.self);
  const cases = options.map(
    (option) => [[...(option._zod.propValues?.[discriminator] ?? [])], option] as const,
  );
  const tags = cases.flatMap(([own]) => own);
  const isClear = new Set(tags).size === tags.length && !tags.includes(Number.NaN);
  return isClear && cases.every(([own]) => own.length > 0)
    ? taggedCode(discriminator, cases, value, pen)
    : undefined;
};

/** What is proved equal. A schema that is not listed is asked of zod. */
function structureWriter(schema: Schema, reading: Reading<Schema>): Writer | undefined {
  const def = defOf(schema);
  const { kind } = reading;
  if (def.guest) return guestWriter(def.guest.type);
  if (kind === "conversion")
    return def.type === "pipe" && !def.transform && stopsAtIssues(def)
      ? pipeWriter(def)
      : undefined;
  switch (def.type) {
    case "string":
      return reading.converts ? undefined : structureCode;
    case "number":
    case "boolean":
    case "bigint":
    case "symbol":
    case "any":
    case "unknown":
    case "never":
    case "null":
    case "undefined":
    case "void":
    case "nan":
    case "literal":
    case "enum":
    case "array":
    case "optional":
    case "nullable":
    case "prefault":
      return structureCode;
    case "object":
      return Object.values(def.shape).every(isInertIfSkipped) ? structureCode : undefined;
    case "date":
      return date;
    case "tuple":
      return def.items.every((item) => isSolid(item)) ? structureCode : undefined;
    case "record": {
      const isPlainKey =
        defOf(def.keyType).type === "string" && readZod4(def.keyType).kind === "string";
      const isRefined = ownChecksOf(def.keyType).some(
        (check) => checkDefOf(check).check === "custom",
      );
      return kind === "record" && isPlainKey && !isRefined ? structureCode : undefined;
    }
    case "union":
      return def.discriminator === undefined
        ? structureCode
        : def.unionFallback
          ? undefined
          : discriminated;
    case "default":
      return isSolid(def.innerType, false) ? defaulted : undefined;
    case "nonoptional":
      return isSolid(def.innerType, false) ? required : undefined;
    case "readonly":
      return readonlyWriter();
    default:
      return undefined;
  }
}

const required: Writer = (reading, value, pen) =>
  reading.kind === "wrapper" && reading.absent === "refused"
    ? structureCode(reading, value, pen)
    : undefined;

/** A check that zod runs itself, as it may write to the value. */
function payloadCode(check: OwnCheck, value: string, { code, leave }: MirrorPen<Schema>): string {
  return `{
    const r=${code.bind(runCheck)}(${code.bind(check)},${value});
    if(r.issues.length>0)${leave};
    ${value}=r.value
  }`;
}

/** A plain `refine` is called directly, where the engine can inline it. */
function refinementCode(fn: unknown, value: string, { code, leave }: MirrorPen<Schema>): string {
  return `{
    const r=${code.bind(fn)}(${value});
    if(r!==true){
      if(r instanceof Promise)${code.bind(refuseAsync)}(r);
      if(!r)${leave}
    }
  }`;
}

const SUPER_REFINE =
  '"custom" "input" "string" () () () () () .value .value .value == ? ? ? ?? ?? ?? false in typeof';

/** A bare `check` is handed the value to write to, and a `superRefine` is not. */
function converts(check: OwnCheck): boolean {
  const { check: kind, fn } = checkDefOf(check);
  if (kind === "custom" && !fn) return !isPublished(check._zod.check, SUPER_REFINE);
  return kind === "overwrite" || !isBuiltIn(check);
}

/** zod is then asked about the whole schema, and so has run its checks already. */
const asksIfAbsent = (reading: Reading<Schema>): boolean =>
  reading.kind === "wrapper" && /filled|asked/.test(reading.absent ?? "");

/** The checks up to the first refinement are code. From there on each is run in its turn. */
function writerOf(schema: Schema, reading: Reading<Schema>): Writer | undefined {
  const isKnown =
    isTested(schema) && !hasOwnParser(schema) && (defOf(schema).guest || isBuiltIn(schema));
  const structure = isKnown && !reading.unproved ? structureWriter(schema, reading) : undefined;
  const own = ownChecksOf(schema);
  if (!structure || own.some(converts)) return undefined;
  if (own.length > 0 && structure === structureCode && asksIfAbsent(reading)) return undefined;
  const isRefinement = (check: OwnCheck): boolean => checkDefOf(check).check === "custom";
  const first = own.findIndex(isRefinement);
  const later = first < 0 ? [] : own.slice(first);
  const checks = own
    .slice(0, own.length - later.length)
    .flatMap((check) => checksOf(check, schema));
  if (checks.some((check) => "whole" in check)) return undefined;

  return (given, value, pen) => {
    const lines = withChecks(structure)({ ...given, checks }, value, pen);
    if (lines === undefined || later.length === 0) return lines;
    pen.calls.count++;
    const further = later.map((check) => {
      const { fn, when } = checkDefOf(check);
      return isRefinement(check) && fn && !when
        ? refinementCode(fn, value, pen)
        : payloadCode(check, value, pen);
    });
    return lines + further.join("");
  };
}

/** zod closes a value's cycle only within one parse, so a circle must show below a part that it runs. */
const explore: Writer = (_, value, pen) => {
  try {
    for (const part of schemasIn(pen.self)) pen.part(part, value);
  } catch {
    // A getter is not ready. zod runs it only once a value gets there.
  }
  return undefined;
};

const MIRROR: HostMirror<Schema> = {
  // A guest is the one part that is no schema, and its writer does not follow it.
  read: (schema) => readZod4(schema) as Reading<Schema>,
  writerOf: (schema, reading, route) =>
    writerOf(schema, reading) ?? (route === "validate" ? explore : undefined),
  reparser,
  checkParses: true,
  rules: {
    isObject: isObjectCode,
    isRecord: (value, code) => `${code.bind(isRecord)}(${value})`,
    has: (value, key, code) => `${code.literal(key)} in ${value}`,
    // zod never looks at what is under `__proto__`.
    eachKey: (value, kind, code, isClosed) =>
      (kind === "object"
        ? `for(const k in ${value})`
        : `for(const k of ${code.bind(enumerableKeys)}(${value}))`) +
      (isClosed ? "" : 'if(k!=="__proto__")'),
  },
  guard: (schema, value, _, code) =>
    `${code.bind(runPart)}(${code.bind(schema)},${value}).issues.length===0`,
  conversion: {
    ask: (schema, value, _, code) => `${code.bind(runPart)}(${code.bind(schema)},${value})`,
    failed: (answer) => `${answer}.issues.length>0`,
    outputOf: (answer) => `${answer}.value`,
    copy: (reading, value, pen) =>
      freshCopy(reading, value, pen, {
        keep: () => "o[k]=x;",
        isFilled: ({ type, absent }) =>
          absent === "asked" &&
          type._zod.optin === "defaulted" &&
          minorOf(pen.self) > 5 &&
          pen.self._zod.version.patch > 1,
      }),
  },
};

export function mirrorOf(schema: Schema): HostMirror<Schema> | undefined {
  return isTested(schema) && !isJitless() ? MIRROR : undefined;
}

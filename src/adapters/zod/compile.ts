import type * as core from "zod/v4/core";
import { refuseAsync } from "../../api/errors.js";
import { isDict, type Keyed } from "../../api/values.js";
import type { BackendEmitter, BackendWriter } from "../../compiler/backend.js";
import { freshCopy } from "../../compiler/copies.js";
import { structureCode, withChecks } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode } from "../../compiler/union.js";
import { wrapperCode } from "../../compiler/wrapper.js";
import type { HostBackend } from "../../engine/host.js";
import { type FullPairs, fullPairs } from "../../engine/pairs.js";
import { isOneOf } from "../../shapes/kinds.js";
import type { Tree, TreeOf } from "../../shapes/tree.js";
import { isPublished } from "../fingerprint.js";
import { checksOf, isBuiltIn, runCheck } from "./checks.js";
import { fullZodHost } from "./full-host.js";
import { guestIn } from "./nesting.js";
import { readZod4 } from "./read.js";
import { reparser } from "./replay.js";
import { isJitless, runNow } from "./run.js";
import {
  checkDefOf,
  type Def,
  defOf,
  hasOwnParser,
  hasTrait,
  isSolid,
  minorOf,
  type OwnCheck,
  ownChecksOf,
  type Schema,
  schemasIn,
} from "./schema.js";
import { nestedIn } from "./shared-checks.js";
import { guestWriter, pipeWriter, readonlyWriter } from "./shared-code.js";

type Writer = BackendWriter<Schema, Tree<Schema>>;

/** By minor version, the last patch up to which all of this was held equal to zod. */
const TESTED: Record<number, number> = { 5: 4, 6: 7 };

function isTested({ _zod: { version } }: Schema): boolean {
  return version.major === 4 && version.patch <= (TESTED[version.minor] ?? -1);
}

/** zod goes by the constructor, and not by the prototype. */
function isRecord(value: unknown): boolean {
  if (!isDict(value)) return false;
  if (typeof value.constructor !== "function") return true;
  const { prototype } = value.constructor;
  return isDict(prototype) && Object.hasOwn(prototype, "isPrototypeOf");
}

function enumerableKeys(record: Keyed): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(record);
  const shown = symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(record, key));
  return shown.length > 0 ? [...Object.keys(record), ...shown] : Object.keys(record);
}

const date: Writer = (tree, value, emit) =>
  `${structureCode(tree, value, emit)}if(Number.isNaN(${value}.getTime()))${emit.leave};`;

const NO_ISSUES: readonly never[] = [];

const defaulted: Writer = (tree, value, emit) => {
  const { self, code, calls } = emit;
  if (emit.copy) calls.count++;
  const fill = `
    ${value}=${code.bind(defOf(self))}.defaultValue;
    $j?.push(${code.bind(self)},undefined,{value:${value},issues:${code.bind(NO_ISSUES)}})`;
  return wrapperCode(tree as TreeOf<Schema, "wrapper">, value, emit, emit.copy ? fill : "");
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

const discriminated: Writer = (_, value, emit) => {
  const { options, discriminator = "" } = defOf(emit.self);
  const cases = options.map(
    (option) => [[...(option._zod.propValues?.[discriminator] ?? [])], option] as const,
  );
  const tags = cases.flatMap(([own]) => own);
  const isClear = new Set(tags).size === tags.length && !tags.includes(Number.NaN);
  return isClear && cases.every(([own]) => own.length > 0)
    ? taggedCode(discriminator, cases, value, emit)
    : undefined;
};

/** What is proved equal. A schema that is not listed is asked of zod. */
function structureWriter(schema: Schema, tree: Tree<Schema>): Writer | undefined {
  const def = defOf(schema);
  const { kind } = tree;
  const nested = nestedIn(def);
  if (nested) return guestWriter(nested);
  if (kind === "conversion")
    return def.type === "pipe" && !def.transform && stopsAtIssues(def)
      ? pipeWriter(def)
      : undefined;
  switch (def.type) {
    case "string":
      return tree.converts ? undefined : structureCode;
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

const required: Writer = (tree, value, emit) =>
  tree.kind === "wrapper" && tree.absent === "refused"
    ? structureCode(tree, value, emit)
    : undefined;

/** A check that zod runs itself, as it may write to the value. */
function payloadCode(
  check: OwnCheck,
  value: string,
  { code, leave }: BackendEmitter<Schema>,
): string {
  return `{
    const r=${code.bind(runCheck)}(${code.bind(check)},${value});
    if(r.issues.length>0)${leave};
    ${value}=r.value
  }`;
}

/** A plain `refine` is called directly, where the engine can inline it. */
function refinementCode(
  fn: unknown,
  value: string,
  { code, leave }: BackendEmitter<Schema>,
): string {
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
function writesValue(check: OwnCheck): boolean {
  const { check: kind, fn } = checkDefOf(check);
  if (kind === "custom" && !fn) return !isPublished(check._zod.check, SUPER_REFINE);
  return kind === "overwrite" || !isBuiltIn(check);
}

/** zod is then asked about the whole schema, and so has run its checks already. */
const asksIfAbsent = (tree: Tree<Schema>): boolean =>
  tree.kind === "wrapper" && isOneOf(tree.absent, "filled", "asked");

/** The checks up to the first refinement are code. From there on each is run in its turn. */
function writerOf(schema: Schema, tree: Tree<Schema>): Writer | undefined {
  const isKnown =
    isTested(schema) && !hasOwnParser(schema) && (guestIn(defOf(schema)) || isBuiltIn(schema));
  const structure = isKnown && !tree.unproved ? structureWriter(schema, tree) : undefined;
  const own = ownChecksOf(schema);
  if (!structure || own.some(writesValue)) return undefined;
  if (own.length > 0 && structure === structureCode && asksIfAbsent(tree)) return undefined;
  const isRefinement = (check: OwnCheck): boolean => checkDefOf(check).check === "custom";
  const first = own.findIndex(isRefinement);
  const later = first < 0 ? [] : own.slice(first);
  const checks = own
    .slice(0, own.length - later.length)
    .flatMap((check) => checksOf(check, schema));
  if (checks.some((check) => "whole" in check)) return undefined;

  return (given, value, emit) => {
    const lines = withChecks(structure)({ ...given, checks }, value, emit);
    if (lines === undefined || later.length === 0) return lines;
    emit.calls.count++;
    const further = later.map((check) => {
      const { fn, when } = checkDefOf(check);
      return isRefinement(check) && fn && !when
        ? refinementCode(fn, value, emit)
        : payloadCode(check, value, emit);
    });
    return lines + further.join("");
  };
}

/** zod closes a value's cycle only within one parse, so a circle must show below a part that it runs. */
const explore: Writer = (_, value, emit) => {
  try {
    for (const part of schemasIn(emit.self)) emit.part(part, value);
  } catch {
    // A getter is not ready. zod runs it only once a value gets there.
  }
  return undefined;
};

function runRaw(
  schema: Schema,
  value: unknown,
  context: core.ParseContextInternal,
): core.ParsePayload {
  const payload = schema._zod.run({ value, issues: [] }, context);
  return payload instanceof Promise ? refuseAsync(payload) : payload;
}

/** Parses a part as its container would, which leaves the issues unworded. */
const runPart = (schema: Schema, value: unknown): core.ParsePayload =>
  runNow(runRaw, schema, value);

const BACKEND: HostBackend<Schema> = {
  // A guest is the one part that is no schema, and its writer does not follow it.
  read: (schema) => readZod4(schema) as Tree<Schema>,
  writerOf: (schema, tree, route) =>
    writerOf(schema, tree) ?? (route === "validate" ? explore : undefined),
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
    copy: (tree, value, emit) =>
      freshCopy(tree, value, emit, {
        keep: () => "o[k]=x;",
        isFilled: ({ type, absent }) =>
          absent === "asked" &&
          type._zod.optin === "defaulted" &&
          minorOf(emit.self) > 5 &&
          emit.self._zod.version.patch > 1,
      }),
  },
};

function backendOf(schema: Schema): HostBackend<Schema> | undefined {
  return isTested(schema) && !isJitless() ? BACKEND : undefined;
}

/** The pairs of `/zod` or `/zod-mini`. */
export const zodPairs = (name: string): FullPairs<Schema> =>
  fullPairs({ ...fullZodHost(name), backend: backendOf });

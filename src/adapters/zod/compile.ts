import type * as core from "zod/v4/core";
import { refuseAsync } from "../../api/errors.js";
import { isDict, type Keyed } from "../../api/values.js";
import type { BackendEmitter, BackendWriter, Conversion, Way } from "../../compiler/backend.js";
import { circular } from "../../compiler/compiler.js";
import { freshCopy } from "../../compiler/copies.js";
import { handOver } from "../../compiler/journal.js";
import { structureCode, withChecks } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode } from "../../compiler/union.js";
import { wrapperCode } from "../../compiler/wrapper.js";
import type { HostBackend } from "../../engine/host.js";
import { parserBy, withBackend } from "../../engine/host-code.js";
import { type FullPairs, fullPairs } from "../../engine/pairs.js";
import { isOneOf } from "../../shapes/kinds.js";
import type { Tree, TreeOf } from "../../shapes/tree.js";
import { checksOf, isBuiltIn } from "./checks.js";
import { fullZodHost, holds } from "./full-host.js";
import { guestIn } from "./nesting.js";
import { readZod4 } from "./read.js";
import { reparser } from "./replay.js";
import { contextFor, isJitless, runNow } from "./run.js";
import {
  checkDefOf,
  cloneOf,
  type Def,
  defOf,
  hasOwnParser,
  hasTrait,
  isSolid,
  isTested,
  minorOf,
  ownChecksOf,
  type Schema,
  schemasIn,
} from "./schema.js";
import { nestedIn } from "./shared-checks.js";
import { guestWriter, isOwedOutput, pipeWriter, readonlyWriter } from "./shared-code.js";

type Writer = BackendWriter<Schema, Tree<Schema>>;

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

/** The journal has the default under the definition. */
const defaulted: Writer = (tree, value, emit) => {
  const def = emit.code.bind(defOf(emit.self));
  if (emit.copy) emit.calls.count++;
  const fill = `${value}=${def}.defaultValue;$j?.push(${def},undefined,${value})`;
  return wrapperCode(tree as TreeOf<Schema, "wrapper">, value, emit, emit.copy ? fill : "");
};

/** The journal has the encoder's answer under the definition, with the issues that it has added. */
const encoding: Writer = (_, value, { self, code, calls, leave, part }) => {
  const def = defOf(self);
  calls.count++;
  return `${part(def.out, value)}{
    const p={value:${value},issues:[]},r=${code.bind(def)}.reverseTransform(${value},p);
    $j.push(${code.bind(def)},${value},[r,p]);
    if(r instanceof Promise)${code.bind(handOver)}();
    if(p.issues.length>0)${leave};
    ${value}=r
  }${part(def.in, value)}`;
};

const passedOn: Writer = (_, value, emit) => emit.part(defOf(emit.self).innerType, value);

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
function structureWriter(schema: Schema, tree: Tree<Schema>, way: Way): Writer | undefined {
  const def = defOf(schema);
  const { kind } = tree;
  const nested = nestedIn(def);
  if (nested) return guestWriter(nested, way);
  if (way.encodes && def.reverseTransform) return encoding;
  if (way.encodes && /^(default|prefault|readonly)$/.test(def.type)) return passedOn;
  if (kind === "conversion")
    return def.type === "pipe" && !def.transform && !way.encodes && stopsAtIssues(def)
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
      return readonlyWriter;
    default:
      return undefined;
  }
}

const required: Writer = (tree, value, emit) =>
  tree.kind === "wrapper" && tree.absent === "refused"
    ? structureCode(tree, value, emit)
    : undefined;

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

/** zod is then asked about the whole schema, and so has run its checks already. */
const asksIfAbsent = (tree: Tree<Schema>): boolean =>
  tree.kind === "wrapper" && isOneOf(tree.absent, "filled", "asked");

/** The checks up to the first that is not understood are code. From there on each is run in its turn. */
function writerOf(schema: Schema, tree: Tree<Schema>, way: Way): Writer | undefined {
  const isKnown =
    isTested(schema) && !hasOwnParser(schema) && (guestIn(defOf(schema)) || isBuiltIn(schema));
  const structure = isKnown && !tree.unproved ? structureWriter(schema, tree, way) : undefined;
  const own = ownChecksOf(schema);
  if (!structure || (own[0] && structure === structureCode && asksIfAbsent(tree))) return undefined;
  const lists = own.map((check) => checksOf(check, schema));
  const first = lists.findIndex((list) => list.some(({ kind }) => kind === "opaque"));
  const later = own.splice(first < 0 ? own.length : first);
  const checks = lists.slice(0, own.length).flat();
  const refinements = later
    .map(checkDefOf)
    .filter(({ check, fn, when }) => check === "custom" && fn && !when);

  return (given, value, emit) => {
    const { code, calls } = emit;
    const before = calls.count;
    const lines = withChecks(structure)({ ...given, checks }, value, emit);
    if (later[0]) calls.count++;
    // On the way back, zod parses twice, and runs the checks in between.
    const isTwice = way.encodes && (lists[0] || defOf(schema).checks?.[0]) && calls.count > before;
    if (lines === undefined || isTwice) return undefined;
    if (!later[0] || (!way.waits && refinements.length === later.length)) {
      return lines + refinements.map(({ fn }) => refinementCode(fn, value, emit)).join("");
    }
    const checker = cloneOf(schema, { checks: later });
    checker._zod.parse = (payload) => payload;
    return emit.conclude(value, lines, askCode(checker, value, "", code, way));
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
  return (
    payload instanceof Promise && !context.async ? refuseAsync(payload) : payload
  ) as core.ParsePayload;
}

/** Parses a part as its container would, which leaves the issues unworded. */
const runPart = (
  schema: Schema,
  value: unknown,
  { encodes, waits }: Way = {},
): core.ParsePayload =>
  encodes || waits
    ? runRaw(schema, value, contextFor(waits, encodes))
    : runNow(runRaw, schema, value);

/** How zod encodes a recursive part depends on what it remembers of the parse around it. */
const askCode: Conversion<Schema>["ask"] = (schema, value, _, code, way) =>
  way.encodes && holds(schema, (_def, part) => circular.has(part))
    ? `${code.bind(handOver)}()`
    : `${code.bind(runPart)}(${code.bind(schema)},${value},${code.bind(way)})`;

const BACKEND: HostBackend<Schema> = {
  // A guest is the one part that is no schema, and its writer does not follow it.
  read: (schema) => readZod4(schema) as Tree<Schema>,
  writerOf: (schema, tree, route, way) =>
    writerOf(schema, tree, way) ?? (route === "validate" ? explore : undefined),
  parser: parserBy(reparser),
  isOwedOutput,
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
    ask: askCode,
    pending: Promise,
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

function backendOf(schema: Schema, { encodes }: Way): HostBackend<Schema> | undefined {
  // zod throws where it meets a step that is one-way.
  const mayThrow = encodes && holds(schema, ({ type }) => /^(transform|success)$/.test(type));
  return isTested(schema) && !isJitless() && !mayThrow ? BACKEND : undefined;
}

/** The pairs of `/zod` or `/zod-mini`. */
export const zodPairs = (name: string): FullPairs<Schema> =>
  fullPairs(withBackend(fullZodHost(name), backendOf));

import type * as z from "zod/v3";
import type { BackendWriter, Way } from "../../compiler/backend.js";
import { freshCopy } from "../../compiler/copies.js";
import { structureCode, withChecks } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode } from "../../compiler/union.js";
import type { HostBackend } from "../../engine/host.js";
import { parserBy } from "../../engine/host-code.js";
import { isOneOf } from "../../shapes/kinds.js";
import type { Tree } from "../../shapes/tree.js";
import { nestedIn } from "../zod/shared-checks.js";
import { guestWriter, isOwedOutput, pipeWriter, readonlyWriter } from "../zod/shared-code.js";
import { passes } from "./checks.js";
import { readZod3 } from "./read.js";
import { type Answer, reparser } from "./replay.js";
import { defOf, inputOf, isBuiltIn, type Schema } from "./schema.js";

type Writer = BackendWriter<Schema, Tree<Schema>>;

/** zod 3 tells no version. This method came with 3.24, and 3.25 is the last. */
const isTested = (schema: Schema): boolean => "~validate" in schema;

function ask(schema: Schema, value: unknown, path: (string | number)[]): Answer {
  const issues: z.ZodIssue[] = [];
  return { result: schema._parseSync(inputOf(value, path, issues)), issues };
}

/** Whether a schema that passes never gives `undefined`. */
function isSolid(schema: Schema): boolean {
  const def = defOf(schema);
  if (!isBuiltIn(schema)) return false;
  if (isOneOf(def.typeName, "ZodDefault", "ZodNullable")) return isSolid(def.innerType);
  if (def.effect?.type === "refinement") return isSolid(def.schema);
  return isOneOf(
    def.typeName,
    "ZodString",
    "ZodNumber",
    "ZodBoolean",
    "ZodBigInt",
    "ZodDate",
    "ZodEnum",
    "ZodArray",
    "ZodTuple",
    "ZodObject",
    "ZodRecord",
  );
}

/** A promise, a `Map`, a `Set` and a `Date` are no objects to zod 3. */
const isObjectLike = (value: string): string => `${isObjectCode(value)}
  &&!(typeof ${value}.then==="function"&&typeof ${value}.catch==="function")
  &&!(${value} instanceof Map||${value} instanceof Set||${value} instanceof Date)`;

/** The default is parsed as any input is. The journal has it under the definition. */
const defaulted: Writer = (tree, value, emit) => {
  if (!emit.copy) return structureCode(tree, value, emit);
  const def = defOf(emit.self);
  emit.calls.count++;
  return `
    if(${value}===undefined){
      ${value}=${emit.code.bind(def)}.defaultValue();
      $j?.push(${emit.code.bind(def)},undefined,${value})
    }
    ${emit.part(def.innerType, value)}`;
};

const number: Writer = (_, value, { leave }) =>
  `if(typeof ${value}!=="number"||${value}!==${value})${leave};`;

const refined: Writer = (_, value, emit) => {
  const { schema, effect } = defOf(emit.self);
  const { code, place, leave } = emit;
  emit.calls.count++;
  return `${emit.part(schema, value)}if(!${code.bind(passes)}(${code.bind(effect)},${value},${place}))${leave};`;
};

const discriminated: Writer = (_, value, emit) => {
  const { discriminator, optionsMap } = defOf(emit.self);
  if (optionsMap.has(Number.NaN)) return undefined;
  return taggedCode(
    discriminator,
    Array.from(optionsMap, ([tag, option]) => [[tag], option]),
    value,
    emit,
  );
};

/** What is proved equal. A schema that is not listed is asked of zod. */
function writerOf(schema: Schema, tree: Tree<Schema>): Writer | undefined {
  const def = defOf(schema);
  const nested = nestedIn(def);
  if (nested) return guestWriter(nested, {});
  if (!isTested(schema) || !isBuiltIn(schema) || tree.unproved) return undefined;
  if (tree.kind === "conversion")
    return def.typeName === "ZodPipeline" ? pipeWriter(def) : undefined;
  switch (def.typeName) {
    case "ZodNumber":
      return withChecks(number);
    case "ZodString":
    case "ZodBigInt":
    case "ZodBoolean":
    case "ZodSymbol":
    case "ZodAny":
    case "ZodUnknown":
    case "ZodNever":
    case "ZodNull":
    case "ZodUndefined":
    case "ZodVoid":
    case "ZodNaN":
    case "ZodLiteral":
    case "ZodEnum":
    case "ZodArray":
    case "ZodTuple":
    case "ZodObject":
    case "ZodUnion":
    case "ZodOptional":
    case "ZodNullable":
    case "ZodBranded":
      return withChecks();
    case "ZodDefault":
      return defaulted;
    case "ZodRecord": {
      const isPlainKey = isOneOf(defOf(def.keyType).typeName, "ZodString", "ZodEnum");
      return isPlainKey && readZod3(def.keyType).kind !== "conversion" && isBuiltIn(def.keyType)
        ? structureCode
        : undefined;
    }
    case "ZodDiscriminatedUnion":
      return discriminated;
    case "ZodReadonly":
      return readonlyWriter;
    case "ZodEffects":
      return refined;
    default:
      return undefined;
  }
}

const BACKEND: HostBackend<Schema> = {
  // A guest is the one part that is no schema, and its writer does not follow it.
  read: (schema) => readZod3(schema) as Tree<Schema>,
  writerOf,
  parser: parserBy(reparser),
  isOwedOutput,
  rules: {
    isObject: isObjectLike,
    isRecord: isObjectLike,
    has: (value, key, code) => `${code.literal(key)} in ${value}`,
    eachKey: (value) => `for(const k in ${value})`,
  },
  // Its issues and its refinements know their whole path.
  places: { root: () => "[]", inside: (place, key) => `[...${place},${key}]` },
  guard: (schema, value, place, code) =>
    `${code.bind(ask)}(${code.bind(schema)},${value},${place}).result.status==="valid"`,
  conversion: {
    ask: (schema, value, place, code) =>
      `${code.bind(ask)}(${code.bind(schema)},${value},${place})`,
    failed: (answer) => `${answer}.result.status!=="valid"`,
    outputOf: (answer) => `${answer}.result.value`,
    copy: (tree, value, emit) =>
      freshCopy(tree, value, emit, {
        keep: (isTyped) => `if(k!=="__proto__"${isTyped ? "" : "&&x!==undefined"})o[k]=x;`,
        isFilled: ({ type }) => isSolid(type),
      }),
  },
};

export function backendOf(
  schema: Schema,
  { encodes, waits }: Way,
): HostBackend<Schema> | undefined {
  // Its async parse makes a promise of every part.
  return isTested(schema) && !encodes && !waits ? BACKEND : undefined;
}

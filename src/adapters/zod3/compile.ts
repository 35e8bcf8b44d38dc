import type * as z from "zod/v3";
import type { MirrorWriter } from "../../compiler/backend.js";
import { freshCopy } from "../../compiler/copies.js";
import { structureCode, withChecks } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode } from "../../compiler/union.js";
import type { HostMirror } from "../../engine/host.js";
import type { Reading } from "../../shapes/tree.js";
import { guestWriter, pipeWriter, readonlyWriter } from "../zod/shared-code.js";
import { passes } from "./checks.js";
import { readZod3 } from "./read.js";
import { type Answer, reparser } from "./replay.js";
import { defOf, inputOf, isBuiltIn, type Schema } from "./schema.js";

type Writer = MirrorWriter<Schema, Reading<Schema>>;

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
  if (/^Zod(Default|Nullable)$/.test(def.typeName)) return isSolid(def.innerType);
  if (def.effect?.type === "refinement") return isSolid(def.schema);
  return /^Zod(String|Number|Boolean|BigInt|Date|Enum|Array|Tuple|Object|Record)$/.test(
    def.typeName,
  );
}

/** A promise, a `Map`, a `Set` and a `Date` are no objects to zod 3. */
const isObject = (value: string): string => `${isObjectCode(value)}
  &&!(typeof ${value}.then==="function"&&typeof ${value}.catch==="function")
  &&!(${value} instanceof Map||${value} instanceof Set||${value} instanceof Date)`;

/** The default is parsed as any input is. The journal has it under the definition. */
const defaulted: Writer = (reading, value, pen) => {
  if (!pen.copy) return structureCode(reading, value, pen);
  const def = defOf(pen.self);
  pen.calls.count++;
  return `
    if(${value}===undefined){
      ${value}=${pen.code.bind(def)}.defaultValue();
      $j?.push(${pen.code.bind(def)},undefined,${value})
    }
    ${pen.part(def.innerType, value)}`;
};

const number: Writer = (_, value, { leave }) =>
  `if(typeof ${value}!=="number"||${value}!==${value})${leave};`;

const refined: Writer = (_, value, pen) => {
  const { schema, effect } = defOf(pen.self);
  const { code, place, leave } = pen;
  pen.calls.count++;
  return `${pen.part(schema, value)}if(!${code.bind(passes)}(${code.bind(effect)},${value},${place}))${leave};`;
};

const discriminated: Writer = (_, value, pen) => {
  const { discriminator, optionsMap } = defOf(pen.self);
  if (optionsMap.has(Number.NaN)) return undefined;
  return taggedCode(
    discriminator,
    Array.from(optionsMap, ([tag, option]) => [[tag], option]),
    value,
    pen,
  );
};

/** What is proved equal. A schema that is not listed is asked of zod. */
function writerOf(schema: Schema, reading: Reading<Schema>): Writer | undefined {
  const def = defOf(schema);
  if (def.guest) return guestWriter(def.guest.type);
  if (!isTested(schema) || !isBuiltIn(schema) || reading.unproved) return undefined;
  if (reading.kind === "conversion")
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
      const isPlainKey = /^Zod(String|Enum)$/.test(defOf(def.keyType).typeName);
      return isPlainKey && readZod3(def.keyType).kind !== "conversion" && isBuiltIn(def.keyType)
        ? structureCode
        : undefined;
    }
    case "ZodDiscriminatedUnion":
      return discriminated;
    case "ZodReadonly":
      return readonlyWriter();
    case "ZodEffects":
      return refined;
    default:
      return undefined;
  }
}

const MIRROR: HostMirror<Schema> = {
  // A guest is the one part that is no schema, and its writer does not follow it.
  read: (schema) => readZod3(schema) as Reading<Schema>,
  writerOf,
  reparser,
  checkParses: true,
  rules: {
    isObject,
    isRecord: isObject,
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
    copy: (reading, value, pen) =>
      freshCopy(reading, value, pen, {
        keep: (isTyped) => `if(k!=="__proto__"${isTyped ? "" : "&&x!==undefined"})o[k]=x;`,
        isFilled: ({ type }) => isSolid(type),
      }),
  },
};

export function mirrorOf(schema: Schema): HostMirror<Schema> | undefined {
  return isTested(schema) ? MIRROR : undefined;
}

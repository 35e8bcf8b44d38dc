import type * as z from "zod/v3";
import { refuseAsync } from "../../api/errors.js";
import type { Type } from "../../api/protocol.js";
import type { Check } from "../../api/shape.js";
import type { Reading, Slot } from "../../engine/reading.js";
import type { Guest } from "../host.js";
import {
  boundCheck,
  ifAsync,
  inheritedKeyIn,
  lengthChecks,
  patternCheck,
  textPattern,
} from "./checks.js";

export type Schema = z.ZodType<unknown, z.ZodTypeDef, unknown>;

type OwnCheck = z.ZodStringCheck | z.ZodNumberCheck | z.ZodBigIntCheck | z.ZodDateCheck;
type Count = { value: number; message?: string } | null;

/** The members of all zod 3 definitions. `typeName` says which are there. */
export interface Def {
  typeName: `${z.ZodFirstPartyTypeKind}` | "ZodGuest";
  description?: string;
  errorMap?: z.ZodErrorMap;
  guest?: Guest;
  coerce?: boolean;
  checks: OwnCheck[];
  value: unknown;
  values: unknown[] | Record<string, unknown>;
  /** An array's item, or what a brand wraps. */
  type: Schema;
  minLength: Count;
  maxLength: Count;
  exactLength: Count;
  minSize: Count;
  maxSize: Count;
  items: Schema[];
  rest: Schema | null;
  shape(): Record<string, Schema>;
  catchall: Schema;
  unknownKeys: z.UnknownKeysParam;
  keyType: Schema;
  valueType: Schema;
  options: Schema[];
  discriminator: string;
  optionsMap: Map<unknown, Schema>;
  left: Schema;
  right: Schema;
  innerType: Schema;
  defaultValue(): unknown;
  getter(): Schema;
  schema: Schema;
  effect: z.Effect<unknown>;
  in: Schema;
  out: Schema;
}

/** By `typeName`, as `instanceof` fails between the ESM and the CommonJS copy of zod. */
export function defOf(schema: Schema): Def {
  return schema._def as Def;
}

/** The schema inside a wrapper that accepts no input of its own, if this is one. */
export function wrapped(schema: Schema): Schema | undefined {
  const def = defOf(schema);
  switch (def.typeName) {
    case "ZodLazy":
      return def.getter();
    case "ZodBranded":
      return def.type;
    case "ZodReadonly":
      return def.innerType;
    case "ZodPipeline":
      return def.in;
    case "ZodEffects":
      return def.effect.type === "preprocess" ? undefined : def.schema;
    default:
      return undefined;
  }
}

/** A schema of the same class with a changed definition, and no description of its own. */
export function cloneOf(schema: Schema, changes: Partial<Def>): Schema {
  const Class = schema.constructor as new (def: unknown) => Schema;
  return new Class({ ...defOf(schema), description: undefined, ...changes });
}

/** A subclass may parse in any way. zod's own classes stand directly on the base class. */
export function isBuiltIn(schema: Schema): boolean {
  let owner = schema;
  while (owner && !Object.hasOwn(owner, "_parse")) owner = Object.getPrototypeOf(owner);
  return owner !== schema && Object.hasOwn(Object.getPrototypeOf(owner ?? {}) ?? {}, "_parseSync");
}

/** A context in which zod's own `_parse` can run by itself. */
export function inputOf(
  data: unknown,
  path: (string | number)[],
  issues: z.ZodIssue[],
): z.ParseInput {
  return { data, path, parent: { common: { issues, async: false } } as z.ParseContext };
}

const FORMATS: Record<string, string> = { url: "uri", datetime: "date-time", time: "local-time" };

function checkOf(schema: Schema, check: OwnCheck): Check[] {
  const { message } = check;
  const { typeName } = defOf(schema);
  let alone: Schema | undefined;
  const test = (value: unknown): boolean => {
    alone ??= cloneOf(schema, { checks: [check], coerce: false });
    return (alone._parse(inputOf(value, [], [])) as z.SyncParseReturnType).status === "valid";
  };
  const opaque: Check[] = [{ kind: "opaque", test, label: `zod's ${check.kind} check`, message }];
  switch (check.kind) {
    case "min":
    case "max":
    case "length": {
      if (typeName === "ZodString")
        return lengthChecks(check.kind, check.value as number, message, "utf16") ?? opaque;
      const value = typeName === "ZodDate" ? new Date(check.value as number) : check.value;
      return (
        boundCheck(check.kind as "min", value, "inclusive" in check && !check.inclusive, message) ??
        opaque
      );
    }
    case "int":
      return [{ kind: "integer", message }];
    case "finite":
      return [
        { kind: "min", value: -Infinity, exclusive: true, message },
        { kind: "max", value: Infinity, exclusive: true, message },
      ];
    case "multipleOf":
      return [{ kind: "multipleOf", value: check.value, test, message }];
    case "regex":
      return patternCheck(check.regex, message) ?? opaque;
    case "startsWith":
    case "endsWith":
    case "includes":
      return "position" in check && check.position
        ? opaque
        : [textPattern(check.kind, check.value, message)];
    case "ip":
      return [{ kind: "format", value: `ip${check.version ?? ""}`, test, message }];
    default: {
      const isLocal = "local" in check && check.local;
      return [
        {
          kind: "format",
          value: isLocal ? "local-date-time" : (FORMATS[check.kind] ?? check.kind),
          test,
          message,
        },
      ];
    }
  }
}

type Own = Reading<Schema | Type>;

function scalar(schema: Schema, structure: Own): Own {
  const { checks = [], coerce } = defOf(schema);
  if (coerce) {
    const plain = cloneOf(schema, { coerce: false });
    return {
      kind: "conversion",
      input: plain,
      output: plain,
      unchecked: cloneOf(schema, { checks: [] }),
      wider: true,
      via: "coerce",
    };
  }
  const changes = checks.map(({ kind }) => /^(trim|to\w+Case)$/.test(kind));
  const first = changes.indexOf(true);
  if (first < 0) return { ...structure, checks: checks.flatMap((check) => checkOf(schema, check)) };
  return {
    kind: "conversion",
    input: cloneOf(schema, { checks: checks.slice(0, first) }),
    output: cloneOf(schema, { checks: checks.slice(changes.lastIndexOf(true) + 1) }),
    unchecked: cloneOf(schema, { checks: checks.slice(0, changes.lastIndexOf(true) + 1) }),
    via: checks[first]?.kind,
    steps: checks.filter((_, index) => changes[index]).map(({ kind }) => kind),
    filter: changes.includes(false, first) ? "a check of text that has been changed" : undefined,
  };
}

function counts(exact: Count, min: Count, max: Count): Check[] {
  const all = [
    ["length", exact],
    ["min", min],
    ["max", max],
  ] as const;
  // No count fails a bound that is NaN.
  return all.flatMap(([kind, own]) => (own && lengthChecks(kind, own.value, own.message)) ?? []);
}

/** Whether a refinement adds no issue. */
export function passes(
  effect: z.RefinementEffect<unknown>,
  value: unknown,
  path: (string | number)[],
): boolean {
  let passed = true;
  const addIssue = (): void => {
    passed = false;
  };
  const result = effect.refinement(value, { addIssue, path });
  return result instanceof Promise ? refuseAsync(result) : passed;
}

function effectOf({ effect, schema: inner }: Def): Own {
  if (effect.type === "transform")
    return { kind: "conversion", input: inner, via: "transform", ...ifAsync(effect.transform) };
  if (effect.type === "preprocess") {
    return {
      kind: "conversion",
      input: inner,
      output: inner,
      wider: true,
      via: "preprocess",
      ...ifAsync(effect.transform),
    };
  }
  const test = (value: unknown): boolean => passes(effect, value, []);
  // Its message, if it has one, is hidden in a closure.
  return {
    kind: "wrapper",
    inner,
    checks: [{ kind: "opaque", test, label: "a refinement" }],
    worded: true,
  };
}

function objectOf(def: Def): Own {
  const others = { strip: "strip", passthrough: "keep", strict: "forbid" } as const;
  return {
    kind: "object",
    // zod 3 keeps its fields behind a function, which is the user's own in a late object.
    get keys() {
      const isZods = /^\(\)\s*=>\s*([\w$]+$|\(\{\s*\.\.\.this\._def\.shape\(\))/.test(
        String(def.shape),
      );
      return isZods ? Object.keys(def.shape()) : [];
    },
    get fields() {
      return Object.entries(def.shape()).map(
        ([key, type]): Slot<Schema> => ({ key, type, absent: "asked" }),
      );
    },
    get unproved() {
      return inheritedKeyIn(Object.keys(def.shape()));
    },
    open: def.unknownKeys === "passthrough" || undefined,
    rest: defOf(def.catchall).typeName === "ZodNever" ? others[def.unknownKeys] : def.catchall,
  };
}

/** The tag is looked up as it stands, so a member that would fill it in or mend it is not tried. */
function discriminatedOf({ options, discriminator }: Def): Own {
  const changes = (tag: Schema | undefined): boolean => {
    if (!tag) return false;
    const { typeName, effect, innerType } = defOf(tag);
    const isChange = /Default|Catch/.test(typeName) || effect?.type === "preprocess";
    return isChange || changes(wrapped(tag) ?? innerType);
  };
  return {
    kind: "union",
    members: options,
    get unproved() {
      const isChanged = options.some((option) => changes(defOf(option).shape?.()[discriminator]));
      return isChanged ? "a tag that is filled in" : undefined;
    },
  };
}

/** A numeric TypeScript enum also maps its numbers back to their names. */
function enumValues(entries: Record<string, unknown>): unknown[] {
  return Object.values(entries).filter((value) => typeof entries[value as string] !== "number");
}

function structureOf(schema: Schema): Own {
  const def = defOf(schema);
  if (def.guest) return { kind: "wrapper", inner: def.guest.type };
  if (!isBuiltIn(schema)) return { kind: "opaque" };
  switch (def.typeName) {
    case "ZodString":
      return scalar(schema, { kind: "string" });
    case "ZodNumber":
      return scalar(schema, { kind: "number" });
    case "ZodBigInt":
      return scalar(schema, { kind: "bigint" });
    case "ZodBoolean":
      return scalar(schema, { kind: "boolean" });
    case "ZodDate":
      return scalar(schema, { kind: "instance", class: Date, converts: true });
    case "ZodSymbol":
      return { kind: "symbol" };
    case "ZodAny":
    case "ZodUnknown":
      return { kind: "any" };
    case "ZodNever":
      return { kind: "never" };
    case "ZodNull":
      return { kind: "literal", values: [null] };
    case "ZodUndefined":
    case "ZodVoid":
      return { kind: "literal", values: [undefined] };
    case "ZodNaN":
      return { kind: "literal", values: [Number.NaN] };
    case "ZodLiteral":
      return Number.isNaN(def.value) ? { kind: "never" } : { kind: "literal", values: [def.value] };
    case "ZodEnum":
      return {
        kind: "literal",
        values: (def.values as unknown[]).filter((value) => typeof value === "string"),
      };
    case "ZodNativeEnum":
      return {
        kind: "literal",
        values: [...new Set(enumValues(def.values as Record<string, unknown>))],
      };
    case "ZodArray":
      return {
        kind: "array",
        item: def.type,
        checks: counts(def.exactLength, def.minLength, def.maxLength),
      };
    case "ZodSet":
      return { kind: "set", item: def.valueType, checks: counts(null, def.minSize, def.maxSize) };
    case "ZodTuple":
      return {
        kind: "tuple",
        items: def.items,
        required: def.items.length,
        rest: def.rest ?? "forbid",
      };
    case "ZodObject":
      return objectOf(def);
    case "ZodRecord":
      return { kind: "record", key: def.keyType, value: def.valueType };
    case "ZodMap":
      return { kind: "map", key: def.keyType, value: def.valueType };
    case "ZodUnion":
      return { kind: "union", members: def.options };
    case "ZodDiscriminatedUnion":
      return discriminatedOf(def);
    case "ZodIntersection":
      return { kind: "intersection", members: [def.left, def.right] };
    case "ZodOptional":
      return { kind: "wrapper", inner: def.innerType, absent: "kept" };
    case "ZodNullable":
      return { kind: "wrapper", inner: def.innerType, nullable: true };
    case "ZodDefault":
      return {
        kind: "wrapper",
        inner: def.innerType,
        absent: "filled",
        // This is how zod wraps a value.
        constant: /^\(\)\s*=>\s*def$/.test(String(def.defaultValue)) || undefined,
      };
    case "ZodReadonly":
      return { kind: "wrapper", inner: def.innerType, converts: true };
    case "ZodBranded":
      return { kind: "wrapper", inner: def.type };
    case "ZodLazy":
      return {
        kind: "wrapper",
        lazy: true,
        get inner() {
          return def.getter();
        },
      };
    case "ZodCatch":
      return {
        kind: "conversion",
        input: def.innerType,
        output: def.innerType,
        wider: true,
        via: "catch",
      };
    case "ZodPipeline":
      return { kind: "conversion", input: def.in, output: def.out, via: "pipe", filter: "a pipe" };
    case "ZodEffects":
      return effectOf(def);
    default:
      return { kind: "opaque" };
  }
}

/** zod makes an error map of any parameters, which says nothing new unless they hold a message. */
function isWorded(errorMap: z.ZodErrorMap | undefined): boolean {
  if (errorMap?.name !== "customMap") return errorMap !== undefined;
  const issue = { code: "invalid_type" } as z.ZodIssueOptionalMessage;
  return [undefined, null].some(
    (data) => errorMap(issue, { data, defaultError: "" }).message !== "",
  );
}

/** The one reader of zod 3's structure. */
export function readZod3(schema: Schema): Own {
  const { description, errorMap } = defOf(schema);
  // Not by a spread, which would run the getters.
  return Object.assign(
    structureOf(schema),
    description !== undefined && { notes: { description } },
    isWorded(errorMap) && { worded: true },
  );
}

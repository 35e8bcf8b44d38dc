import type * as z from "zod/v3";
import type { Type } from "../../api/protocol.js";
import type { Slot, Tree } from "../../shapes/tree.js";
import { givesVariable, isSameCode } from "../fingerprint.js";
import { ifAsync, inheritedKeyIn, nestedIn } from "../zod/shared-checks.js";
import { checksOf, counts, passes } from "./checks.js";
import { cloneOf, type Def, defOf, isBuiltIn, type Schema, wrapped } from "./schema.js";

type Own = Tree<Schema | Type>;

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
  if (first < 0)
    return { ...structure, checks: checks.flatMap((check) => checksOf(schema, check)) };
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

function objectOf(schema: z.AnyZodObject, def: Def): Own {
  const others = { strip: "strip", passthrough: "keep", strict: "forbid" } as const;
  return {
    kind: "object",
    // zod 3 keeps its fields behind a function, which is the user's own in a late object.
    get keys() {
      const isLike = (other: Schema): boolean => isSameCode(def.shape, defOf(other).shape);
      const isZods =
        givesVariable(def.shape) || [schema.extend({}), schema.merge(schema)].some(isLike);
      return isZods ? Object.keys(def.shape()) : [];
    },
    get fields() {
      return Object.entries(def.shape()).map(
        ([key, type]): Slot<Schema> => ({ key, type, absent: "asked" }),
      );
    },
    again: () => Object.values(def.shape()),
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
      return isChanged ? "a tag that is filled in" : inheritedKeyIn([discriminator]);
    },
  };
}

/** A numeric TypeScript enum also maps its numbers back to their names. */
function enumValues(entries: Record<string, unknown>): unknown[] {
  return Object.values(entries).filter((value) => typeof entries[value as string] !== "number");
}

function structureOf(schema: Schema): Own {
  const def = defOf(schema);
  const nested = nestedIn(def);
  if (nested) return { kind: "wrapper", inner: nested };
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
      return objectOf(schema as z.AnyZodObject, def);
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
        // As this copy of zod wraps a value.
        get constant() {
          return isSameCode(def.defaultValue, defOf(schema.default(0)).defaultValue) || undefined;
        },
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
        again: () => [def.getter()],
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
function isWorded(schema: Schema): boolean {
  const { errorMap } = defOf(schema);
  if (!errorMap) return false;
  const { create } = schema.array().constructor as typeof z.ZodArray;
  if (!isSameCode(errorMap, defOf(create(schema, {})).errorMap)) return true;
  const issue = { code: "invalid_type" } as z.ZodIssueOptionalMessage;
  return [undefined, null].some(
    (data) => errorMap(issue, { data, defaultError: "" }).message !== "",
  );
}

/** The one reader of zod 3's structure. */
export function readZod3(schema: Schema): Own {
  const { description } = defOf(schema);
  // Not by a spread, which would run the getters.
  return Object.assign(
    structureOf(schema),
    description !== undefined && { notes: { description } },
    isWorded(schema) && { worded: true },
  );
}

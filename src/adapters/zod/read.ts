import type * as core from "zod/v4/core";
import type { Type } from "../../api/protocol.js";
import type { Notes } from "../../api/shape.js";
import { cached, isObject } from "../../api/values.js";
import { Str } from "../../engine/builtins.js";
import { notesIn } from "../../shapes/notes.js";
import type { Slot, Tree } from "../../shapes/tree.js";
import { methodCalledBy } from "../fingerprint.js";
import { checksOf, fixedMessage, isBuiltIn } from "./checks.js";
import {
  type CheckDef,
  checkDefOf,
  cloneOf,
  type Def,
  defOf,
  hasOwnParser,
  hasTrait,
  isSolid,
  lazyInner,
  minorOf,
  type OwnCheck,
  ownChecksOf,
  type Schema,
  unaskedRests,
} from "./schema.js";
import { ifAsync, inheritedKeyIn, nestedIn, patternCheck } from "./shared-checks.js";

type Own = Tree<Schema | Type>;

/** What an object does with an absent key changed twice within version 4. */
function absenceIn(owner: Schema, { _zod: { optin, optout } }: Schema): Slot["absent"] {
  const minor = minorOf(owner);
  if (minor < 4) return minor === 3 && optout ? "tried" : "asked";
  if (!optin) return "refused";
  if (!optout) return "asked";
  return minor > 4 && optin === "optional" ? "skipped" : "tried";
}

const givenFields = /* @__PURE__ */ new WeakMap<Def, Def["shape"]>();

/** The fields as they were given, with a user's getters, which zod forgets once it has run them. */
function fieldsGiven(def: Def): Def["shape"] {
  const member = Object.getOwnPropertyDescriptor(def, "shape");
  const given = member?.get ? (member.get as { raw?: object }).raw : member?.value;
  return cached(givenFields, def, () => given ?? {});
}

const entriesOf = (fields: Def["shape"]): [string, Schema][] =>
  Object.entries(fields).filter(([key]) => key !== "__proto__");

function objectOf(schema: Schema, def: Def): Own {
  const catchall = def.catchall && defOf(def.catchall);
  const isOpen = /^(any|unknown)$/.test(catchall?.type ?? "") && !catchall?.checks?.length;
  return {
    kind: "object",
    keys: Reflect.ownKeys(fieldsGiven(def)).map(String),
    get fields() {
      return entriesOf(def.shape).map(([key, type]) => ({
        key,
        type,
        absent: absenceIn(schema, type),
      }));
    },
    again: () => entriesOf(fieldsGiven(def)).map(([, type]) => type),
    get unproved() {
      const keys = Reflect.ownKeys(def.shape);
      return keys.some((key) => typeof key === "symbol")
        ? "a symbol as a key"
        : inheritedKeyIn(keys);
    },
    open: (isOpen && !unaskedRests.has(def.catchall as Schema)) || undefined,
    rest: catchall?.type === "never" ? "forbid" : isOpen ? "keep" : (def.catchall ?? "strip"),
  };
}

/** Whether it may be absent, and yet refuse `undefined`. */
function isExactlyOptional(item: Schema): boolean {
  if (!item._zod.optin) return false;
  if (hasTrait(item, "ExactOptional")) return true;
  const { type, innerType, in: first, options = [] } = defOf(item);
  const inner = type === "lazy" ? Object(item._zod).innerType : (innerType ?? first ?? options);
  return [inner].flat().some(isExactlyOptional);
}

function tupleOf(schema: Schema, { items, rest }: Def): Own {
  const base = { kind: "tuple", items, rest: rest ?? "forbid" } as const;
  if (items.every((item) => isSolid(item))) return { ...base, required: items.length };
  if (rest || minorOf(schema) < 4) {
    // There, whether an item may be absent is not just whether it takes `undefined`.
    const isExact = (): boolean => items.some(isExactlyOptional);
    return {
      ...base,
      get required() {
        return isExact() ? items.findLastIndex((item) => isSolid(item)) + 1 : "asked";
      },
      get unproved() {
        return minorOf(schema) < 4 || isExact() ? "a tuple whose items may be absent" : undefined;
      },
    };
  }
  return {
    ...base,
    get required() {
      return items.findLastIndex((item) => !item._zod.optin) + 1;
    },
    // Such an item is given `undefined` when it is absent, and may refuse it.
    get unproved() {
      const isAsked = ({ _zod }: Schema): boolean => _zod.optin === "optional" && !_zod.optout;
      // So is one before an item that is filled in.
      const filled = items.findLastIndex(({ _zod }) => _zod.optin && !_zod.optout);
      const isOdd = items.some(isAsked) || items.slice(0, filled + 1).some(isExactlyOptional);
      return isOdd ? "a tuple whose items may be absent" : undefined;
    },
  };
}

/** zod tries a key such as "1" as a number too, which no other key type may notice. */
function takesOnlyText(key: Schema): boolean {
  const def = defOf(key);
  if (key._zod.values) return [...key._zod.values].every((value) => typeof value === "string");
  if (def.type === "union") return def.options.every(takesOnlyText);
  if (def.type === "pipe") return takesOnlyText(def.in);
  const nested = nestedIn(def);
  if (nested) return !nested.hasCoercion && nested["~shape"]?.().kind === "string";
  return /^(string|template_literal|any|unknown|never)$/.test(def.type);
}

function recordOf({ keyType, valueType, partial, mode }: Def): Own {
  const { values } = keyType._zod;
  const isLoose = mode === "loose";
  if (values && !partial) {
    const keys = [...values].filter((key) => /string|number/.test(typeof key)).map(String);
    const isListed =
      /^(enum|literal|union|custom)$/.test(defOf(keyType).type) && !ownChecksOf(keyType).length;
    // Older versions refuse listed numbers, and the other keys of a loose record.
    const isTooOld = isLoose
      ? minorOf(keyType) < 5
      : minorOf(keyType) < 1 && keys.some((key) => !values.has(key));
    const isProved = isListed && !isTooOld && keys.length === values.size;
    return {
      kind: "object",
      fields: keys.map((key) => ({ key, type: valueType, absent: "asked" })),
      rest: isLoose ? "keep" : "forbid",
      unproved: isProved ? inheritedKeyIn(keys) : "the keys of a record",
    };
  }
  if (isLoose)
    return {
      kind: "record",
      key: keyType,
      value: valueType,
      others: "keep",
      unproved: "a loose record",
    };
  return takesOnlyText(keyType)
    ? { kind: "record", key: keyType, value: valueType }
    : {
        kind: "record",
        key: Str,
        value: valueType,
        numbered: minorOf(keyType) > 2 ? keyType : undefined,
        unproved: "the keys of a record",
      };
}

/** Whether a schema may refuse a key as one that it does not know. */
function refusesKeys(schema: Schema, depth = 0): boolean {
  const def = defOf(schema);
  if (def.type === "object")
    return def.catchall !== undefined && defOf(def.catchall).type === "never";
  if (def.type === "record")
    return defOf(def.keyType).type !== "string" || ownChecksOf(def.keyType).length > 0;
  const inner = def.type === "lazy" ? lazyInner(schema) : (def.innerType ?? def.in);
  const parts = def.options ?? [inner, def.left, def.right, def.out];
  return depth > 20 || parts.some((part) => part && refusesKeys(part, depth + 1));
}

/** A schema that takes the keys which this one refuses as unknown, if one can be made. */
function opened(schema: Schema, depth = 0): Schema | undefined {
  const def = defOf(schema);
  if (!refusesKeys(schema)) return schema;
  if (def.type === "object") return cloneOf(schema, { catchall: undefined });
  if (def.type === "record" || depth > 20) return undefined;
  const open = (part: Schema): Schema | undefined => opened(part, depth + 1);
  if (def.type === "lazy") return open(lazyInner(schema));
  const names = (["innerType", "in", "out", "left", "right", "options"] as const).filter(
    (name) => def[name],
  );
  const parts = names.map((name) => (name === "options" ? def[name].map(open) : open(def[name])));
  if (parts.flat().includes(undefined)) return undefined;
  return cloneOf(schema, Object.fromEntries(names.map((name, at) => [name, parts[at]])));
}

/** From 4.3 on, a key is refused only if every member refuses it. */
function intersectionOf(schema: Schema, { left, right }: Def): Own {
  if (minorOf(schema) < 3) return { kind: "intersection", members: [left, right] };
  const flat = (part: Schema): Schema[] =>
    defOf(part).type === "intersection" && !ownChecksOf(part).length
      ? [defOf(part).left, defOf(part).right].flatMap(flat)
      : [part];
  const all = [left, right].flatMap(flat);
  const closed = (): Schema[] => all.filter((part) => refusesKeys(part));
  return {
    kind: "intersection",
    // Getters, as they may force a `lazy`.
    get members() {
      return closed().length > 0 ? all.flatMap((part) => opened(part) ?? []) : [left, right];
    },
    get unproved() {
      const own = closed();
      const isExact = own.length < all.length && own.every((part) => defOf(part).type === "object");
      return isExact ? undefined : "an intersection that refuses unknown keys";
    },
  };
}

/** The tag is looked up as it stands, so a member that would fill it in or mend it may not be tried. */
function hasLooseTag(schema: Schema, { options, discriminator = "", unionFallback }: Def): boolean {
  const tagSchemasOf = (option: Schema): Schema[] => {
    const def = defOf(option);
    if (def.type === "object") return [def.shape[discriminator] ?? []].flat();
    return (def.options ?? [def.in ?? def.innerType ?? []].flat()).flatMap(tagSchemasOf);
  };
  const loose = options.flatMap(tagSchemasOf).filter((tag) => tag._zod.optin);
  const isFound = (tag: Schema): boolean =>
    /^(optional|default|prefault)$/.test(defOf(tag).type) &&
    (minorOf(schema) > 4 || defOf(tag).type === "optional");
  return !unionFallback && (loose.length > 1 || !loose.every(isFound));
}

function unionOf(schema: Schema, def: Def): Own {
  return {
    kind: "union",
    members: def.options,
    get unproved() {
      if (hasTrait(schema, "Xor")) return "an exclusive union";
      if (def.discriminator === undefined) return undefined;
      if (hasLooseTag(schema, def)) return "a tag that is filled in";
      return inheritedKeyIn([def.discriminator]);
    },
  };
}

function optionalOf(schema: Schema, inner: Schema): Own {
  if (hasTrait(schema, "ExactOptional")) return { kind: "wrapper", inner };
  return {
    kind: "wrapper",
    inner,
    // Asking a `lazy` whether it has a default forces it.
    get absent() {
      const { type } = defOf(inner);
      const isAsked = inner._zod.optin === (minorOf(schema) < 5 ? "optional" : "defaulted");
      if (!isAsked) return "kept";
      if (/^(default|prefault)$/.test(type)) return "filled";
      return type === "optional" && !hasTrait(inner, "ExactOptional") ? undefined : "asked";
    },
  };
}

function pipeOf({ in: input, out: output, transform }: Def): Own {
  if (transform) return { kind: "conversion", input, output, via: "codec" };
  if (defOf(input).type === "transform") {
    return {
      kind: "conversion",
      input: output,
      output,
      wider: true,
      via: "preprocess",
      ...ifAsync(defOf(input).transform),
    };
  }
  return defOf(output).type === "transform" && !ownChecksOf(output).length
    ? { kind: "conversion", input, via: "transform", ...ifAsync(defOf(output).transform) }
    : { kind: "conversion", input, output, via: "pipe", filter: "a pipe" };
}

function structureOf(schema: Schema, def: Def): Own {
  const { type, innerType: inner } = def;
  switch (type) {
    case "string":
    case "boolean":
    case "bigint":
    case "symbol":
    case "never":
      return { kind: type };
    case "number":
      return { kind: "number", finite: true };
    case "any":
    case "unknown":
      return { kind: "any" };
    case "void":
      return { kind: "literal", values: [undefined] };
    case "nan":
      return { kind: "literal", values: [Number.NaN] };
    case "null":
    case "undefined":
    case "literal":
    case "enum":
      // In some versions, `partialRecord` wipes the values of its key.
      return {
        kind: "literal",
        values: [...(schema._zod.values ?? cloneOf(schema, {})._zod.values ?? [])],
      };
    case "template_literal":
      return {
        kind: "string",
        checks: patternCheck(schema._zod.pattern, fixedMessage(def, schema)),
      };
    case "date":
      return { kind: "instance", class: Date };
    case "file":
      return { kind: "instance", class: File };
    case "array":
      return { kind: "array", item: def.element };
    case "set":
      return { kind: "set", item: def.valueType };
    case "map":
      return { kind: "map", key: def.keyType, value: def.valueType };
    case "tuple":
      return tupleOf(schema, def);
    case "object":
      return objectOf(schema, def);
    case "record":
      return recordOf(def);
    case "union":
      return unionOf(schema, def);
    case "intersection":
      return intersectionOf(schema, def);
    case "optional":
      return optionalOf(schema, inner);
    case "nullable":
      return { kind: "wrapper", inner, nullable: true };
    case "default":
      return { kind: "wrapper", inner, absent: "filled", default: () => def.defaultValue };
    case "prefault":
      return { kind: "wrapper", inner, absent: "filled" };
    case "nonoptional": {
      const required = defOf(inner).type === "optional" ? defOf(inner).innerType : inner;
      return { kind: "wrapper", inner, absent: isSolid(required) ? "refused" : "asked" };
    }
    case "readonly":
      return { kind: "wrapper", inner, converts: true };
    case "lazy":
      return {
        kind: "wrapper",
        lazy: true,
        get inner() {
          return lazyInner(schema);
        },
        again: () => [(schema as core.$ZodLazy)._zod.def.getter()],
      };
    case "catch":
      return { kind: "conversion", input: inner, output: inner, wider: true, via: "catch" };
    case "success":
      return { kind: "conversion", input: inner, via: "success" };
    case "transform":
      return { kind: "conversion", wider: true, via: "transform", ...ifAsync(def.transform) };
    case "pipe":
      return pipeOf(def);
    case "custom": {
      const { Class } = schema._zod.bag;
      return typeof Class === "function" ? { kind: "instance", class: Class } : { kind: "opaque" };
    }
    default:
      return { kind: "opaque" };
  }
}

/** Copies of `z.url()` that are read as the text that it takes and gives. */
const urlTexts = /* @__PURE__ */ new WeakSet<Schema>();

/** The string methods that these call, by their source: zod keeps no name for `trim` and its kin. */
function stepsOf(overwrites: readonly OwnCheck[]): string[] | undefined {
  const steps = overwrites.map((check) => `${methodCalledBy(checkDefOf(check).tx)}`);
  return steps.every((step) => /^(trim|to(Low|Upp)erCase)$/.test(step)) ? steps : undefined;
}

/** A schema that changes its value on the way, as a conversion between plainer ones. */
function changeIn(schema: Schema, def: Def, checks: readonly OwnCheck[]): Own | undefined {
  const own = checks.filter((check) => check !== (schema as unknown));
  const plain = (kept: readonly OwnCheck[], coerce = false): Schema =>
    cloneOf(schema, { checks: [...kept], coerce });
  // What `z.compile` makes is meant to equal the schema, and has this mark.
  if (
    hasOwnParser(schema) &&
    minorOf(schema) > 5 &&
    !("definite" in Object(schema._zod.bag.validator))
  ) {
    return { kind: "conversion", input: plain(own, def.coerce), wider: true, via: "parser" };
  }
  if (def.coerce) {
    const part = plain(own);
    return {
      kind: "conversion",
      input: part,
      output: part,
      unchecked: own.length === checks.length ? plain([], true) : undefined,
      wider: true,
      via: "coerce",
    };
  }
  const trims = def.type === "string" && checks.some((check) => checkDefOf(check).format === "url");
  const changes = own.map((check) => checkDefOf(check).check === "overwrite");
  const first = changes.indexOf(true);
  if (first >= 0) {
    return {
      kind: "conversion",
      input: plain(own.slice(0, first)),
      // A format was tested before the change, and may not hold after it.
      output:
        own.length < checks.length && def.type === "string"
          ? Str
          : plain(own.slice(changes.lastIndexOf(true) + 1)),
      unchecked: plain(own.slice(0, changes.lastIndexOf(true) + 1)),
      via: "overwrite",
      steps:
        def.type === "string" && !trims ? stepsOf(own.filter((_, at) => changes[at])) : undefined,
      filter: changes.includes(false, first) ? "a check of text that has been changed" : undefined,
    };
  }
  if (!trims || urlTexts.has(schema)) return undefined;
  const text = plain(own);
  urlTexts.add(text);
  // The checks that follow see the normal form.
  if (checks.slice(0, -1).some((check) => checkDefOf(check).normalize)) {
    const filter = "a check of text that has been changed";
    return { kind: "conversion", input: Str, output: text, via: "trim", filter };
  }
  return { kind: "conversion", input: text, output: text, via: "trim" };
}

function notesOf(schema: Schema): Notes {
  const registry = (globalThis as { __zod_globalRegistry?: core.$ZodRegistry })
    .__zod_globalRegistry;
  // An old copy has a registry of its own, which only its classic schemas show.
  const meta: unknown =
    registry?.get(schema) ?? (minorOf(schema) < 2 && (schema as { meta?(): unknown }).meta?.());
  return notesIn(isObject(meta) ? meta : {});
}

/** The one reader of zod 4's structure. */
export function readZod4(schema: Schema): Own {
  const def = defOf(schema);
  const notes = notesOf(schema);
  const nested = nestedIn(def);
  if (!nested && !isBuiltIn(schema)) return { kind: "opaque", notes };
  const all = ownChecksOf(schema);
  const isWorded = (own: CheckDef): boolean =>
    Boolean(own.path || (own.error && !fixedMessage(own, schema)));
  const worded = def.error || all.map(checkDefOf).some(isWorded) ? true : undefined;
  const change = changeIn(schema, def, all);
  if (change) return { ...change, notes, worded };

  const structure: Own = nested ? { kind: "wrapper", inner: nested } : structureOf(schema, def);
  // A custom schema is its own first check, which its kind stands for.
  const further = all.filter((check) => def.type !== "custom" || check !== (schema as unknown));
  // Not by a spread, which would run the getters.
  return Object.assign(
    structure,
    {
      notes,
      worded,
      checks: [...(structure.checks ?? []), ...further.flatMap((check) => checksOf(check, schema))],
    },
    (urlTexts.has(schema) || hasOwnParser(schema)) && { converts: true },
    ...all.map((check) => ifAsync(checkDefOf(check).fn)),
  );
}

import {
  type Dialect,
  embed,
  oneWayDecoders,
  sourceDecoders,
} from "../../adapters/typebox/dialect.js";
import { isOption } from "../../adapters/typebox/keywords.js";
import { type Schema, subschemasOf } from "../../adapters/typebox/schema.js";
import { stockMessage } from "../../api/describe.js";
import { overflowAsLimit } from "../../api/errors.js";
import { leadsTo } from "../../api/graph.js";
import { cached, isReference } from "../../api/values.js";
import { describeNonSchema } from "../../core/refusal.js";
import { guestFor } from "../../engine/guest.js";
import {
  type Guest,
  isConstraint,
  type Notes,
  type Shape,
  shapeOf,
  type Type,
  type TypeLike,
  toType,
} from "../../index.js";
import { isJson } from "../../json-schema/data.js";
import { isOneOf } from "../../shapes/kinds.js";
import { notesIn } from "../../shapes/notes.js";
import { Cycles } from "./cycles.js";
import { draftOf } from "./kinds.js";
import { optionalSchema } from "./objects.js";
import { changes, isOneWay, isSealed } from "./outputs.js";
import { type Target, withKeywords, without } from "./target.js";

/** The adapter of the version to translate into. */
export interface Adapter {
  readonly dialect: Dialect;
  to(type: Type): unknown;
}

/** A type, and whether its schema carries the codecs or leaves their work to one further up. */
interface Use {
  readonly type: Type;
  readonly decodes: boolean;
}

function notesOf({
  title,
  description,
  examples,
  deprecated,
  default: advice,
  meta,
}: Notes): Schema {
  // TypeBox would obey a key that is named as a keyword is.
  const own = Object.entries(meta ?? {}).filter(([key]) => isOption(key));
  const keywords = Object.entries({ title, description, examples, deprecated, default: advice });
  return Object.fromEntries([...own, ...keywords].filter(([, value]) => isJson(value)));
}

const isScalar = ({ kind }: Shape): boolean => kind === "string" || kind === "number";

/** One call's work. */
class Translation {
  readonly #target: Target;
  readonly #adapter: Adapter;
  readonly #cycles: Cycles;
  readonly #isSpoiling: (schema: Schema) => boolean;
  readonly #uses = new Map<Type, Record<"bare" | "decoding", Use>>();

  constructor(target: Target, adapter: Adapter) {
    this.#target = target;
    this.#adapter = adapter;
    this.#cycles = new Cycles(target);
    this.#isSpoiling = leadsTo(target.spoilsValues, (schema) =>
      subschemasOf(schema, adapter.dialect),
    );
  }

  schemaOf(type: Type, decodes: boolean): Schema {
    const uses = cached(this.#uses, type, () => ({
      bare: { type, decodes: false },
      decoding: { type, decodes: true },
    }));
    const use = decodes && changes(type) ? uses.decoding : uses.bare;
    const { id, title } = shapeOf(type).notes;
    return this.#cycles.schemaFor(use, id ?? title ?? "Recursive", () => this.#make(use));
  }

  #make(use: Use): Schema {
    const { type, decodes } = use;
    const own = ownSchemaOf(type, this.#adapter);
    const isUsable = own && (decodes || !type.hasCoercion) && !this.#isSpoiling(own);
    if (isUsable) return without(own, this.#target.optionalKey);
    const shape = shapeOf(type);
    const schema = this.#seenThrough(shape, decodes) ?? this.#rebuilt(use, shape);
    return withKeywords(schema, notesOf(shape.notes));
  }

  /** A wrapper that adds only notes shares its base's schema, so that a cycle closes at once. */
  #seenThrough({ base, checks, worded }: Shape, decodes: boolean): Schema | undefined {
    const inner = base && shapeOf(base);
    if (!inner || worded || checks.length > inner.checks.length) return undefined;
    const mayRecur = isOneOf(
      inner.kind,
      "array",
      "tuple",
      "object",
      "record",
      "union",
      "intersection",
    );
    const isShared = (mayRecur && !isSealed(inner)) || ownSchemaOf(base, this.#adapter);
    return isShared ? this.schemaOf(base, decodes) : undefined;
  }

  #nested(guest: Guest, decodes: boolean): Schema {
    const nested = embed(guest, this.#adapter.dialect);
    const schema = decodes ? nested : without(nested, this.#adapter.dialect.codecKey);
    return withKeywords(schema, notesOf(shapeOf(guest.type).notes));
  }

  #rebuilt({ type, decodes }: Use, shape: Shape): Schema {
    const [target, { dialect }] = [this.#target, this.#adapter];
    const draft =
      !isSealed(shape) &&
      draftOf(shape, {
        target,
        type,
        part: (part) => this.schemaOf(part, decodes),
        bare: (part) => this.schemaOf(part, false),
        nested: (part) => this.#nested(guestFor(part), false),
        alternative: (member) => this.#nested(alternativeIn(type, member), false),
      });
    if (!draft) return this.#nested(guestFor(withoutAbsence(type)), decodes);

    let { schema, codec } = draft;
    if (shape.worded || shape.checks.some((check) => check.message && check.kind !== "opaque")) {
      schema = target.word(schema, (value) => messageFor(type, value));
    }
    if (!draft.exact) {
      const guest = guestFor(withoutAbsence(type));
      const shown = isScalar(shape) ? unsaid(guest.jsonSchema("input", "draft-07"), schema) : {};
      schema = target.refine(schema, guest, shown);
      // TypeBox runs no codec inside a kind of ours.
      if (dialect.guestOf(schema)) codec = "source";
    }
    if (!decodes || !codec) return schema;
    const [decode, encode] = codec === "source" ? [type.coerce, type.encode] : codec;
    if (codec === "source" && isOneWay(type)) oneWayDecoders.add(decode);
    sourceDecoders.set(decode, type);
    return dialect.withCodec(schema, decode, encode);
  }
}

/**
 * The type inside an `optional` or a `default`, which is the same on JSON. TypeBox 0.34 shows an
 * absent key to a guest as `undefined`, so one that took that would defeat `Required`.
 */
function withoutAbsence(type: Type): Type {
  const { optional, base, checks, worded } = shapeOf(type);
  const inner = optional && base && shapeOf(base);
  if (!inner || checks.length > inner.checks.length) return type;
  // Words that both have came from inside, if this is the wrapper that takes `undefined`.
  return worded && (inner.optional || !inner.worded) ? type : withoutAbsence(base);
}

/** TypeBox tries members that the source never gets to, such as a predicate on `null`. */
function alternativeIn(union: Type, member: Type): Guest {
  const guest = guestFor(member);
  const parse: Guest["parse"] = (value) => {
    try {
      return guest.parse(value);
    } catch {
      union.validate(value);
      return { issues: [{ path: [], message: stockMessage(member.name, value), code: "invalid" }] };
    }
  };
  return { ...guest, parse, accepts: (value) => !parse(value).issues };
}

function messageFor(type: Type, value: unknown): string | undefined {
  return type.validate(value).issues?.find(({ path }) => path.length === 0)?.message;
}

/** The keywords of a type's JSON Schema that its draft lacks. */
function unsaid(written: Schema, schema: Schema): Schema {
  const notes = notesOf(notesIn(written));
  const entries = Object.entries(written);
  return Object.fromEntries(
    entries.filter(([name, value]) => schema[name] !== value && !(name in notes)),
  );
}

/** The schema that this version's `fromTypeBox` made the type from, unless it was given options. */
function ownSchemaOf(type: Type, { dialect, to }: Adapter): Schema | undefined {
  if (!type.id.startsWith(`${dialect.name}(`)) return undefined;
  const schema = to(type) as Schema;
  return dialect.guestOf(schema)?.type === type ? undefined : schema;
}

function typeFrom(source: unknown): Type {
  if (isConstraint(source) || (isReference(source) && "~standard" in source)) {
    return toType(source as TypeLike);
  }
  throw new TypeError(
    `toNativeTypeBox: expected a constraint or a Standard Schema, but got ${describeNonSchema(source)}`,
  );
}

export function translate(source: unknown, target: Target, adapter: Adapter): Schema {
  if (isReference(source) && adapter.dialect.isSchema(source)) return source as Schema;
  const type = typeFrom(source);
  const own = ownSchemaOf(type, adapter);
  if (own) return own;
  try {
    const schema = new Translation(target, adapter).schemaOf(type, true);
    const { optional, kind } = shapeOf(type);
    return optional && kind !== "any" ? optionalSchema(type, schema, target) : schema;
  } catch (error) {
    if (overflowAsLimit(error) === error) throw error;
    // A `lazy` that makes new parts at every level has no end to rebuild.
    return embed(guestFor(type), adapter.dialect);
  }
}

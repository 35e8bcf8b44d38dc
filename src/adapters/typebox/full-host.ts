import type { Type } from "../../api/protocol.js";
import { refuseCoreType } from "../../core/refusal.js";
import { coreOriginOf } from "../../core/type.js";
import type { FullHost } from "../../engine/host.js";
import { fullPairs } from "../../engine/pairs.js";
import { holdsCodec, mayEncode } from "../../shapes/codecs.js";
import { shapeIn } from "../../shapes/parts.js";
import { explaining } from "./answers.js";
import { compiling } from "./compile.js";
import { type Dialect, embed, nestedType, sourceDecoders } from "./dialect.js";
import { guestDecoders } from "./embed.js";
import { IDLE, skipsEncoder } from "./encoders.js";
import { untilThrown } from "./issues.js";
import { carriesId } from "./json-schema/carried.js";
import { jsonSchemaOf } from "./json-schema/write.js";
import { readOptions } from "./options.js";
import { read } from "./read.js";
import type { Root } from "./root.js";
import { type TypeBoxAdapter, typeBoxHost } from "./run.js";
import type { Schema } from "./schema.js";
import { type Scoped, ScopedSchemas } from "./scoped.js";

function isCodec(schema: Schema, dialect: Dialect): boolean {
  const decoder = dialect.decoderOf(schema);
  if (!decoder || dialect.onlyDecodes(schema)) return false;
  const source = guestDecoders.has(decoder)
    ? nestedType(schema, dialect)
    : sourceDecoders.get(decoder);
  return !source || holdsCodec(source);
}

function fullHost(
  dialect: Dialect,
  registry: ScopedSchemas,
  typeAt: (scoped: Scoped) => Type,
): FullHost<Schema> {
  const isOwnCodec = (schema: Schema): boolean => isCodec(schema, dialect);
  const hasCodec = ({ references }: Root, part: Schema): boolean =>
    references.holds(isOwnCodec, part, IDLE);

  const host: FullHost<Schema> = {
    ...typeBoxHost<Scoped>(dialect, {
      rootOf: (handle) => registry.of(handle),
      // The answers of guests are kept for the codecs, which generated code does not do.
      passes: (scoped, value) =>
        scoped.hasGuests ? dialect.check(scoped, value) : typeAt(scoped).check(value),
      issues(scoped, value, answers) {
        const search = () => untilThrown(() => dialect.issues(scoped, value, typeAt));
        return scoped.hasGuests ? explaining(answers, search) : search();
      },
      hasCodec,
    }),
    shape: (handle, route) => read(registry.of(handle), route, dialect),
    partType: (handle) => typeAt(registry.of(handle)),
    mayWait: () => false,
    encoderOf(handle, type) {
      const root = registry.of(handle);
      const { schema } = root;
      const holdsOne = (own: Schema): boolean => hasCodec(root, own);
      const showsCodec =
        shapeIn(type).kind === "union" && !dialect.guestOf(schema) && schema.anyOf?.some(holdsOne);
      // Its shape may not show all its parts.
      if (isCodec(schema, dialect) || (mayEncode(type) && holdsOne(schema) && !showsCodec))
        return "own";
      return dialect.onlyDecodes(schema) ? "none" : "parts";
    },
    jsonSchema: (handle, context) =>
      jsonSchemaOf({ scoped: registry.of(handle), context, dialect, typeAt }),
  };
  return compiling(
    host,
    registry,
    dialect,
    (root) =>
      skipsEncoder(root, dialect, (part) => hasCodec(root, part)) ||
      root.references.holds(dialect.onlyDecodes, root.schema, IDLE),
  );
}

export function typeBoxAdapter(dialect: Dialect): TypeBoxAdapter<Type> {
  const registry = new ScopedSchemas(dialect);
  /** The working type of a scoped schema, be it a root or a part. */
  const typeAt = ({ handle, schema }: Scoped): Type =>
    repeats.get(handle) ?? (handle === schema ? plain : withOptions).from(handle);
  /** The types of further schemas for one guest. */
  const repeats = new WeakMap<Schema, Type>();
  const host = fullHost(dialect, registry, typeAt);
  const [plain, withOptions] = [fullPairs(host), fullPairs(host)];

  return {
    from(source, options) {
      const origin = coreOriginOf(source);
      if (origin && !dialect.isSchema(origin.schema)) refuseCoreType(dialect.name, origin);
      const { schema = source, options: own = {} } = origin ?? {};
      const given = options === undefined ? own : options;
      const setting = readOptions(schema, given, dialect);
      return typeAt(
        setting ? registry.root(schema as Schema, ...setting) : registry.of(schema as Schema),
      );
    },
    to(constraint) {
      const guest = plain.guest(constraint);
      const isRepeated = carriesId(guest.type);
      const schema = plain.to(constraint, (own) => embed(own, dialect));
      if (!isRepeated || dialect.guestOf(schema)?.type !== guest.type) return schema;
      const repeat = embed(guest, dialect);
      repeats.set(repeat, guest.type);
      return repeat;
    },
  };
}

import {
  Kind,
  KindGuard,
  Transform,
  TransformKind,
  type TSchema,
  type TTransform,
  type TUnsafe,
  TypeRegistry,
  Unsafe,
} from "@sinclair/typebox";
import {
  DefaultErrorFunction,
  Errors,
  GetErrorFunction,
  SetErrorFunction,
  ValueErrorType,
} from "@sinclair/typebox/errors";
import { Check, TransformDecode, TransformEncode } from "@sinclair/typebox/value";
import { isObject, type Keyed } from "../../../api/values.js";
import type { Root } from "../root.js";
import { type CoreDialect, type Schema, subschemasOf } from "../schema.js";
import { encodesUnder } from "./codecs.js";
import { type Copy, isAuthored, issuesFrom, pathOf, reportedBy } from "./issues.js";
import { nullishGuards } from "./nullish.js";
import { GUEST_KIND, guestOf, guestSchema, kindOf, referencesOf } from "./schema.js";

// This file loads TypeBox 0.34, so it is built for `import` and for `require`.

const Value = { Check, Errors, TransformDecode, TransformEncode };

export const copy: Copy = { Value, ValueErrorType, GetErrorFunction, DefaultErrorFunction };

/** Also before a check, as a guest may come from another copy, or the registry have been cleared. */
export function registerGuests(): void {
  if (TypeRegistry.Has(GUEST_KIND)) return;
  TypeRegistry.Set<Schema>(GUEST_KIND, (schema, value) => guestOf(schema)?.accepts(value) ?? false);
}

let errorFunction: ReturnType<typeof GetErrorFunction> | undefined;

/** The global error function is the only way to a message. Other kinds go on to the previous one. */
function chainErrorFunction(): void {
  const previous = GetErrorFunction();
  if (previous === errorFunction) return;
  errorFunction = (error) => {
    const message = previous(error);
    const guest = error.errorType === ValueErrorType.Kind ? guestOf(error.schema) : undefined;
    if (!guest || isAuthored(message, error, previous)) return message;
    return guest.describe(guest.parse(error.value)) || message;
  };
  SetErrorFunction(errorFunction);
}

const guarded = nullishGuards((schema) => subschemasOf(schema, coreDialect));

function remedyFor(unknown: Schema): string {
  if (guestOf(unknown)) {
    return "Take toTypeBox from where type-protocol resolves that copy, and load both by import or both by require";
  }
  return kindOf(unknown) === "Unsafe"
    ? "Give it a schema to check by, as in Type.Unsafe(Type.String()), or a kind from TypeRegistry"
    : "If another copy does, pass that copy's Value: fromTypeBox(schema, { using: Value })";
}

function check(root: Root, value: unknown): boolean {
  registerGuests();
  const references = referencesOf(root).map(guarded) as TSchema[];
  try {
    return (root.Value as typeof Value).Check(guarded(root.schema) as TSchema, references, value);
  } catch (error) {
    const schema = error instanceof Error && error.message === "Unknown type" && "schema" in error;
    if (!schema || !isObject(error.schema)) throw error;
    error.message += `: this copy of TypeBox does not know the kind ${kindOf(error.schema)}. ${remedyFor(error.schema)}`;
    throw error;
  }
}

/** A codec's own exception comes through as it is. */
function runCodecs(direction: "Decode" | "Encode"): CoreDialect["decode"] {
  return (root, value) => {
    registerGuests();
    // `Value` itself has only the forms that also check.
    const module = root.Value as unknown as Keyed;
    const run = (module[`Transform${direction}`] ?? module[direction]) as typeof TransformDecode;
    try {
      return run(root.schema as TSchema, referencesOf(root), value);
    } catch (error) {
      // By its keys, as each copy has classes of its own.
      if (!(error instanceof Error && "schema" in error && "value" in error && "error" in error)) {
        throw error;
      }
      if ("path" in error) throw error.error;
      if (direction === "Decode") throw error;
      // What was encoded fails the check. The caller checks it too, and reports why.
      return error.value;
    }
  };
}

export const coreDialect: CoreDialect = {
  name: "typebox",
  Value,
  isSchema: (value) => Kind in value,
  isValue: (module) => !("HasCodec" in module),
  check,
  *errors(root, value) {
    registerGuests();
    for (const error of reportedBy(root, value))
      yield* issuesFrom(error, pathOf(error, copy), value, root, copy);
  },
  decode: runCodecs("Decode"),
  encode: runCodecs("Encode"),
  encodesUnder,
  decoderOf: (schema) => (KindGuard.IsTransform(schema) ? schema[TransformKind].Decode : undefined),
  nest(guest, keywords) {
    registerGuests();
    chainErrorFunction();
    return Unsafe({ ...keywords, ...guestSchema(guest) });
  },
  withCodec: (schema, decode, encode) =>
    Transform(schema as TSchema)
      .Decode(decode)
      .Encode(encode),
  guestOf,
};

export type Embedded<In, Out> = [In, Out] extends [Out, In]
  ? TUnsafe<Out>
  : TTransform<TUnsafe<In>, Out>;

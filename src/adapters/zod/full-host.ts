import { mayLeadTo } from "../../api/graph.js";
import type { Type } from "../../api/protocol.js";
import { andThen } from "../../api/values.js";
import type { FullHost } from "../../engine/host.js";
import { holdsCodec, mayEncode } from "../../shapes/codecs.js";
import { type Encoder, shapeIn } from "../../shapes/parts.js";
import { isBuiltIn } from "./checks.js";
import { INSIGHT } from "./insight.js";
import { guestIn } from "./nesting.js";
import { readZod4 } from "./read.js";
import { zodHost } from "./run.js";
import {
  type Def,
  defOf,
  hasOwnParser,
  minorOf,
  ownChecksOf,
  type Schema,
  schemasIn,
} from "./schema.js";
import { nestedIn } from "./shared-checks.js";

/** Whether a definition anywhere in a schema is `sought`. In doubt, one is. */
export const holds = (root: Schema, sought: (def: Def, schema: Schema) => unknown): boolean =>
  mayLeadTo(root, (schema) => sought(defOf(schema), schema), schemasIn);

const transforms = (schema: Schema): boolean =>
  holds(schema, (def) => def.type === "transform" || guestIn(def));

const mayWait = (def: Def, schema: Schema): unknown =>
  def.transform ||
  // Only the sync parse runs such a parser.
  hasOwnParser(schema) ||
  [schema, ...ownChecksOf(schema)].some((own) => {
    const { type, check } = own._zod.def as Def;
    return !isBuiltIn(own) || /custom|promise|propert/.test(`${type} ${check}`);
  });

function encoderOf(schema: Schema, type: Type): Encoder {
  const def = defOf(schema);
  if (def.transform && def.type === "pipe") return "own";
  const shape = shapeIn(type);
  if (shape.kind === "conversion")
    return /^(transform|preprocess|success)$/.test(`${shape.via}`) ? "none" : "parts";
  // Its shape may not show all its parts.
  const isCodec = (own: Def): unknown => own.reverseTransform ?? nestsCodec(own);
  return mayEncode(type) && holds(schema, isCodec) ? "own" : "parts";
}

function nestsCodec(def: Def): boolean {
  const nested = nestedIn(def);
  return nested !== undefined && holdsCodec(nested);
}

/** zod 4 with its structure, of any copy. */
export function fullZodHost(name: string): FullHost<Schema> {
  const host = zodHost(name, INSIGHT);
  return {
    ...host,
    shape: readZod4,
    encoderOf,
    mayWait: (schema) => holds(schema, mayWait),
    encode: (schema, value, waits) =>
      andThen(host.encode?.(schema, value, waits), (result) => {
        if (minorOf(schema) > 0 || (result && !result.issues) || !transforms(schema)) return result;
        throw new TypeError("Encoding needs zod 4.1 or later, but this schema is from zod 4.0");
      }),
  };
}

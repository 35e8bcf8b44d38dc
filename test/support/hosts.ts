import { Type as T0 } from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { Value as V0 } from "@sinclair/typebox/value";
import * as t from "io-ts";
import { toIoTs } from "type-protocol/io-ts";
import { Any } from "type-protocol/nano";
import * as T1 from "typebox";
import { Compile } from "typebox/compile";
import * as V1 from "typebox/value";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import * as subjects from "../conformance/subjects.js";

const zodMessages = (schema, value) =>
  schema.safeParse(value).error.issues.map(({ message }) => message);

function zod(subject, lib, extras) {
  return {
    ...subject,
    ...subject.build,
    null: lib.null,
    literal: lib.literal,
    tuple: lib.tuple,
    strict: lib.strictObject,
    record: (item) => lib.record(lib.string(), item),
    recursive: (define) => {
      const self = lib.lazy(() => define(self));
      return self;
    },
    parse: (schema, value) => schema.parse(value),
    messages: zodMessages,
    ...extras,
  };
}

function typeBox(subject, lib, extras) {
  return {
    ...subject,
    ...subject.build,
    null: lib.Null,
    literal: lib.Literal,
    tuple: lib.Tuple,
    strict: (fields) => lib.Object(fields, { additionalProperties: false }),
    record: (item) => lib.Record(lib.String(), item),
    ...extras,
  };
}

/** Each host's subject, with more builders and the host's own ways to run a schema. */
export const hosts = {
  zod: zod(subjects.zod, z, {
    compile: (schema) => (value) => z.validate(z.compile(schema), value),
    encode: z.encode,
  }),
  "zod-mini": zod(subjects.zodMini, mini, { encode: mini.encode }),
  zod3: zod(subjects.zod3, z3, { record: z3.record }),
  "io-ts": {
    ...subjects.ioTs,
    ...subjects.ioTs.build,
    null: () => t.null,
    literal: t.literal,
    tuple: t.tuple,
    record: (item) => t.record(t.string, item),
    recursive: (define) => t.recursion("Self", define),
    toConverting: (type) => toIoTs(type, { output: Any }),
    parse: (codec, value) => codec.decode(value).right,
    encode: (codec, value) => codec.encode(value),
    messages: (codec, value) => codec.decode(value).left.map(({ message }) => message),
  },
  typebox: typeBox(subjects.typebox, T0, {
    recursive: (define) => T0.Recursive(define),
    compile: (schema) => (value) => TypeCompiler.Compile(schema).Check(value),
    parse: (schema, value) => V0.Decode(schema, value),
    encode: (schema, value) => V0.Encode(schema, value),
    messages: (schema, value) => [...V0.Errors(schema, value)].map(({ message }) => message),
  }),
  typebox1: typeBox(subjects.typebox1, T1, {
    recursive: (define, name = "Self") => T1.Cyclic({ [name]: define(T1.Ref(name)) }, name),
    compile: (schema) => (value) => Compile(schema).Check(value),
    parse: (schema, value) => V1.Decode(schema, value),
    encode: (schema, value) => V1.Encode(schema, value),
    messages: (schema, value) => V1.Errors(schema, value).map(({ message }) => message),
  }),
};

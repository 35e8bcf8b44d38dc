import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import * as n from "type-protocol/nano";
import * as T1 from "typebox";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { nano } from "../conformance/subjects.js";
import { hosts } from "./hosts.js";

const zod = (name, lib) => ({
  ...hosts[name],
  boolean: lib.boolean,
  choices: lib.enum,
  nullable: lib.nullable,
});

const typeBox = (name, lib) => ({
  ...hosts[name],
  boolean: lib.Boolean,
  choices: (values) => lib.Union(values.map((value) => lib.Literal(value))),
});

/** io-ts has optional keys only as an intersection of `type` and `partial`. */
function ioTsObject(fields) {
  const entries = Object.entries(fields);
  const optional = entries.flatMap(([key, own]) => (own.optional ? [[key, own.optional]] : []));
  const required = t.type(Object.fromEntries(entries.filter(([, own]) => !own.optional)));
  return optional[0]
    ? t.intersection([required, t.partial(Object.fromEntries(optional))])
    : required;
}

/** Nano and every host, each with the builders that an ordinary form or API needs. */
export const everyHost = {
  nano: {
    ...nano,
    ...nano.build,
    boolean: () => n.Bool,
    null: () => n.enumType([null]),
    choices: n.enumType,
    tuple: n.tuple,
    record: (item) => n.recordOf(n.Str, item),
    nullable: (type) => n.union([type, n.enumType([null])]),
    recursive: (define) => {
      const self = n.lazy(() => define(self));
      return self;
    },
  },
  zod: zod("zod", z),
  "zod-mini": zod("zod-mini", mini),
  zod3: zod("zod3", z3),
  "io-ts": {
    ...hosts["io-ts"],
    boolean: () => t.boolean,
    choices: (values) => t.keyof(Object.fromEntries(values.map((value) => [value, null]))),
    optional: (optional) => ({ optional }),
    object: ioTsObject,
  },
  typebox: typeBox("typebox", T0),
  typebox1: typeBox("typebox1", T1),
};

import { Type as T0 } from "@sinclair/typebox";
import { shapeOf } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromTypeBox as fromTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZodMini } from "type-protocol/zod-mini";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as T1 from "typebox";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import nano from "../conformance/subjects/nano.js";
import { hosts } from "../support/hosts.js";

/** Each host's builders, and nano's. */
export const builders = {
  ...hosts,
  nano: {
    ...nano,
    ...nano.build,
    null: () => n.enumType([null]),
    strict: nano.build.strictObject,
    record: (item) => n.recordOf(n.Str, item),
    recursive(define) {
      const self = n.lazy(() => define(self));
      return self;
    },
  },
};

/** The zods that have methods, and then all. Each as `[name, library, from]`. */
export const CLASSIC_ZODS = [
  ["zod", z, fromZod],
  ["zod 3", z3, fromZod3],
];
export const ZODS = [...CLASSIC_ZODS, ["zod mini", mini, fromZodMini]];
export const TYPEBOXES = [
  ["TypeBox 0.34", T0, fromTypeBox0],
  ["TypeBox 1", T1, fromTypeBox1],
];

const restOf = (rest) => (typeof rest === "string" ? rest : outline(rest));

/** The structure of a type with no recursion, in one line. */
export function outline(type) {
  const shape = shapeOf(type);
  const list = (parts) => parts.map(outline).join(", ");
  const field = ({ key, type, optional }) => `${key}${optional ? "?" : ""}: ${outline(type)}`;
  const inside = {
    literal: () => shape.values.map(String).join(", "),
    instance: () => shape.class.name,
    array: () => outline(shape.item),
    set: () => outline(shape.item),
    tuple: () => `${list(shape.items)}; ${shape.required}; ${restOf(shape.rest)}`,
    object: () => `${shape.fields.map(field).join(", ")}; ${restOf(shape.rest)}`,
    record: () => list([shape.key, shape.value]),
    map: () => list([shape.key, shape.value]),
    union: () => list(shape.members),
    intersection: () => list(shape.members),
    conversion: () =>
      [shape.input, shape.output].map((own) => (own ? outline(own) : "?")).join(" > "),
  }[shape.kind];
  return `${shape.wider ? "wider " : ""}${shape.kind}${inside ? `(${inside()})` : ""}`;
}

export const checksOf = (type) => shapeOf(type).checks.map(({ kind }) => kind);

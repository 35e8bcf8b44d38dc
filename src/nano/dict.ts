import { demandOptions } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import { createPlainType } from "../engine/create-type.js";
import { type Optional, slotOf } from "./maybe.js";
import { memberOf, type Of, type Side } from "./members.js";
import { fieldsFrom, objectType } from "./object.js";

export type Flat<T> = { [K in keyof T]: T[K] } & {};

type Declared<Fields, S extends Side> = Flat<
  { -readonly [K in keyof Fields as Fields[K] extends Optional ? never : K]: Of<Fields[K], S> } & {
    -readonly [K in keyof Fields as Fields[K] extends Optional ? K : never]?: Of<Fields[K], S>;
  }
>;

type DictOf<Fields, Rest, S extends Side> = [Of<Rest, S>] extends [never]
  ? Declared<Fields, S>
  : Declared<Fields, S> & { [key: string]: Of<Rest | Fields[keyof Fields], S> };

/**
 * A non-array object with a type for each key. Other keys are allowed and kept, unless `rest`
 * types them. `rest: Never` forbids them.
 *
 * @example
 * const User = dict({ id: Int, email: optional(Str) });
 */
export function dict<Fields extends Record<string, Constraint>, Rest extends Constraint = never>(
  fields: Fields,
  options?: { rest?: Rest },
): Type<
  DictOf<Fields, Rest, "check">,
  DictOf<Fields, Rest, "output">,
  DictOf<Fields, Rest, "input">
>;
export function dict(shape: Record<string, Constraint>, options: { rest?: Constraint } = {}): Type {
  const fields = fieldsFrom(shape, "dict", (type, what) => {
    const { member, required, label } = slotOf(type, what);
    return { member, label, absent: required ? "refused" : "skipped" };
  });
  demandOptions(options, "dict", ["rest"]);
  return objectType(
    createPlainType,
    "Dict",
    fields,
    options.rest === undefined ? undefined : memberOf(options.rest, "dict: rest"),
  );
}

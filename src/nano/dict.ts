import { type Code, inlineFunction } from "../api/compile.js";
import { createType } from "../api/create-type.js";
import { describePath, describeValue } from "../api/describe.js";
import { demand, demandOptions } from "../api/errors.js";
import { fail, reject } from "../api/failure.js";
import { GIVE_UP, type Tag } from "../api/node.js";
import type { Constraint, Type } from "../api/protocol.js";
import { hasKey, isObject, isPlainObject, type Keyed, once } from "../api/values.js";
import { Ref } from "./builtins.js";
import { type Optional, type Slot, slotOf } from "./maybe.js";
import {
  builtFrom,
  convertInto,
  convertsInline,
  memberOf,
  nameOf,
  type Of,
  type Side,
} from "./members.js";
import { plainObject, Tally, unexpected } from "./parts.js";

type Flat<T> = { [K in keyof T]: T[K] } & {};

type Declared<Fields, S extends Side> = Flat<
  { -readonly [K in keyof Fields as Fields[K] extends Optional ? never : K]: Of<Fields[K], S> } & {
    -readonly [K in keyof Fields as Fields[K] extends Optional ? K : never]?: Of<Fields[K], S>;
  }
>;

type DictOf<Fields, Rest, S extends Side> = [Of<Rest, S>] extends [never]
  ? Declared<Fields, S>
  : Declared<Fields, S> & { [key: string]: Of<Rest | Fields[keyof Fields], S> };

interface Field extends Slot {
  readonly key: string;
  /** Every object inherits this key, so it counts only when own. */
  readonly ownOnly: boolean;
}

function isDict(value: unknown): value is Keyed {
  return isObject(value) && !Array.isArray(value);
}

function read(object: Keyed, { key, ownOnly }: Field): unknown {
  return ownOnly && !Object.hasOwn(object, key) ? undefined : object[key];
}

/** Presence is asked only after reading `undefined`, which is much faster. */
function isAbsent(object: Keyed, { key }: Field, item: unknown): boolean {
  return item === undefined && !hasKey(object, key);
}

/** Statements that read a field into the constant `item`, and `leave` if it is missing. */
function inlineRead(object: string, field: Field, item: string, leave: string, code: Code): string {
  const key = code.literal(field.key);
  const has = field.ownOnly ? `Object.hasOwn(${object},${key})` : `(${key} in ${object})`;
  const fetch = field.ownOnly ? `${has}?${object}[${key}]:undefined` : `${object}[${key}]`;
  return `const ${item}=${fetch};${field.required ? `if(${item}===undefined&&!${has})${leave};` : ""}`;
}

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
  demand(isPlainObject(shape), "dict: the fields", "a plain object", shape);
  demandOptions(options, "dict", ["rest"]);
  const fields = Reflect.ownKeys(shape).map((key): Field => {
    demand(typeof key === "string", "dict: a key", "a string", key);
    const slot = slotOf(shape[key], `dict: the field ${describeValue(key)}`);
    return { ...slot, key, ownOnly: key in Object.prototype };
  });
  const rest = options.rest === undefined ? undefined : memberOf(options.rest, "dict: rest");
  const closed = rest?.id === "nano:Never";
  const members = [...fields.map(({ member }) => member), ...(rest ? [rest] : [])];
  const declared = rest && new Set(fields.map(({ key }) => key));
  const otherKeys = (object: Keyed): string[] =>
    declared ? Object.keys(object).filter((key) => !declared.has(key)) : [];

  const labels = fields.map(
    ({ key, required, label }) => `${describePath([key])}${required ? "" : "?"}: ${label}`,
  );
  const idParts = [...fields]
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap(({ key, required, member }) => [(required ? "!" : "?") + key, member.id]);

  /** Statements that `leave` unless `value` is an object whose other keys pass. */
  const inlineOutline = (value: string, leave: string, code: Code): [string, string] => [
    `if(typeof ${value}!=="object"||${value}===null||Array.isArray(${value}))${leave};`,
    rest
      ? `for(const k of Object.keys(${value})){
          switch(k){${fields.map(({ key }) => `case ${code.literal(key)}:continue;`).join("")}}
          const x=${value}[k];
          if(!${code.check(rest.type, "x")})${leave}
        }`
      : "",
  ];

  const inlineConvert = inlineFunction((value, code) => {
    const leave = `return ${code.bind(GIVE_UP)}`;
    const [kind, others] = inlineOutline(value, leave, code);
    const convert = (field: Field, i: number): string =>
      inlineRead(value, field, `x${i}`, leave, code) +
      convertInto(`y${i}`, field.member, `x${i}`, code);
    const same = ({ member }: Field, i: number): string =>
      member.converts ? `&&Object.is(x${i},y${i})` : "";
    const write = ({ key, required }: Field, i: number): string =>
      `${required ? "" : `if(x${i}!==undefined)`}copy[${code.literal(key)}]=y${i};`;
    return `
      ${kind}${fields.map(convert).join("")}${others}
      if(true${fields.map(same).join("")})return ${value};
      if(Object.getPrototypeOf(${value})===null)${leave};
      const copy={...${value}};
      ${fields.map(write).join("")}
      return copy`;
  });
  const plainlyConverts =
    !rest?.converts && fields.every(({ member, ownOnly }) => convertsInline(member) && !ownOnly);

  return createType({
    ...builtFrom(
      "Dict",
      members,
      `Dict{${(rest ? [...labels, `...${nameOf(rest)}`] : labels).join(", ")}}`,
      [...idParts, rest?.id ?? ""],
    ),
    parent: Ref,
    domain: "object",

    tags: once(() =>
      fields.flatMap(({ key, required, member }): Tag[] => {
        const values = required && member.literals?.();
        return values ? [[key, values]] : [];
      }),
    ),

    test(value) {
      if (!isDict(value)) return false;
      for (const field of fields) {
        const item = read(value, field);
        if ((field.required && isAbsent(value, field, item)) || !field.member.test(item))
          return false;
      }
      return !rest || otherKeys(value).every((key) => rest.test(value[key]));
    },

    inline: inlineFunction((value, code) => {
      const leave = "return false";
      const [kind, others] = inlineOutline(value, leave, code);
      const check = (field: Field): string =>
        `{${inlineRead(value, field, "x", leave, code)}if(!${code.check(field.member.type, "x")})${leave}}`;
      return `${kind}${fields.map(check).join("")}${others}return true`;
    }),

    inlineConvert: plainlyConverts ? inlineConvert : undefined,

    *walk(value, mode) {
      if (!isDict(value)) return reject(this, value);
      const tally = new Tally();
      const outputs: [string, unknown][] = [];
      for (const field of fields) {
        if (tally.full) break;
        const { key, member, required, label } = field;
        const item = read(value, field);
        if (item === undefined && !required) continue;
        const output = isAbsent(value, field, item)
          ? fail(() => `Required key is missing: expected ${label}`, "missing")
          : yield [member, item, mode];
        outputs.push([key, tally.note(key, item, output)]);
      }
      for (const key of otherKeys(value)) {
        if (tally.full || !rest) break;
        const item = value[key];
        outputs.push([
          key,
          tally.note(key, item, closed ? unexpected(key) : yield [rest, item, mode]),
        ]);
      }
      return tally.outcome(value, () => plainObject(value, outputs, value));
    },

    jsonSchema: (context) => ({
      type: "object",
      properties: Object.fromEntries(
        fields.map(({ key, member }) => [key, context.at(key).of(member.type)]),
      ),
      required: fields.filter(({ required }) => required).map(({ key }) => key),
      ...(rest && { additionalProperties: !closed && context.at("*").of(rest.type) }),
    }),
  });
}

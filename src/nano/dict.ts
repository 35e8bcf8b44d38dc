import { describePath, describeValue } from "../api/describe.js";
import { demand, demandOptions } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import { isPlainObject, type Keyed, once } from "../api/values.js";
import { inlineFunction } from "../engine/compile.js";
import { createType } from "../engine/create-type.js";
import { fail, reject } from "../engine/failure.js";
import type { Tag, TypeNode } from "../engine/node.js";
import { Ref } from "./builtins.js";
import { type Field, inlineFields, isAbsent, isDict, read } from "./fields.js";
import { type Optional, slotOf } from "./maybe.js";
import { builtFrom, memberOf, nameOf, type Of, type Side } from "./members.js";
import { plainObject, Tally, unexpected } from "./parts.js";
import type { Layout } from "./shortcut.js";

type Flat<T> = { [K in keyof T]: T[K] } & {};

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
  demand(isPlainObject(shape), "dict: the fields", "a plain object", shape);
  demandOptions(options, "dict", ["rest"]);
  const fields = Reflect.ownKeys(shape).map((key): Field => {
    demand(typeof key === "string", "dict: a key", "a string", key);
    const { member, required, label } = slotOf(shape[key], `dict: the field ${describeValue(key)}`);
    return { member, required, label, key, ownOnly: key in Object.prototype };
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

  return createType(
    builtFrom(
      "Dict",
      members,
      `Dict{${(rest ? [...labels, `...${nameOf(rest)}`] : labels).join(", ")}}`,
      [...idParts, rest?.id ?? ""],
    ),
    {
      parent: Ref,
      domain: "object",
      layout: { fields, rest } satisfies Layout,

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
          if ((field.required && isAbsent(value, field, item)) || !field.member.test(item)) {
            return false;
          }
        }
        return !rest || otherKeys(value).every((key) => rest.test(value[key]));
      },

      inline: inlineFunction((value, code) => {
        const leave = "return false";
        const check = ({ type }: TypeNode, item: string): string =>
          `if(!${code.check(type, item)})${leave};`;
        return `${inlineFields(fields, rest, value, code, leave, check)}return true`;
      }),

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
    },
  );
}

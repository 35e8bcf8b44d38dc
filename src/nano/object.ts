import { describePath, nameOf, showValue } from "../api/describe.js";
import { demand } from "../api/errors.js";
import type { Type } from "../api/protocol.js";
import { hasClass, hasKey, isDict, isObject, type Keyed } from "../api/values.js";
import { objectCode } from "../compiler/containers.js";
import { inlineContainer } from "../compiler/own-rules.js";
import { Ref } from "../engine/builtins.js";
import type { createType } from "../engine/create-type.js";
import { type Failure, fail, reject } from "../engine/failure.js";
import type { Blueprint, TypeNode } from "../engine/node.js";
import { objectSchema } from "../json-schema/kinds.js";
import type { Slot } from "../shapes/tree.js";
import { builtFrom } from "./members.js";
import { plainObject, Tally, unexpected } from "./parts.js";

// The one implementation behind `dict`, `struct` and the types derived from them.

export interface Field {
  readonly key: string;
  readonly member: TypeNode;
  readonly absent: Slot["absent"];
  /** The member's name, without `Optional[…]`. */
  readonly label: string;
  /** Is visited in place of `member` when the key is absent. */
  readonly standIn?: TypeNode | undefined;
}

/** What makes an object's output always a new one, with the fields in their order. */
interface Fresh {
  readonly blueprint: Pick<Blueprint, "converts" | "convertsBy" | "compileParse">;
  readonly tree: { readonly converts: true; readonly rest?: "keep" | "strip" };
}

/** Ids hold these, so they are fixed for good. */
const MARKS = { refused: "!", skipped: "?", asked: "=", tried: "~" };

export function fieldsFrom(
  table: unknown,
  caller: string,
  fieldOf: (type: unknown, what: string) => Omit<Field, "key">,
): Field[] {
  demand(isObject(table) && !hasClass(table), `${caller}: the fields`, "a plain object", table);
  return Reflect.ownKeys(table).map((key) => {
    demand(typeof key === "string", `${caller}: a key`, "a string", key);
    return { key, ...fieldOf(table[key], `${caller}: the field ${showValue(key)}`) };
  });
}

export function missing(label: string): Failure {
  return fail(() => `Required key is missing: expected ${label}`, "missing");
}

/** What every object inherits counts only when own. */
function read(object: Keyed, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(object, key) ? undefined : object[key];
}

/** Without `fresh`, the output is the input itself unless a field has changed. */
export function objectType(
  create: typeof createType,
  kind: string,
  fields: readonly Field[],
  rest: TypeNode | undefined,
  fresh?: Fresh,
): Type {
  const closed = rest?.id === "nano:Never";
  const open = rest?.id === "nano:Any";
  const declared = new Set(fields.map(({ key }) => key));
  const otherKeys = (object: Keyed): string[] =>
    Object.keys(object).filter((key) => !declared.has(key));
  const members = fields.map(({ member }) => member);
  const labels = fields.map(
    ({ key, absent, label }) =>
      `${describePath([key])}${absent === "skipped" ? "?" : ""}: ${label}`,
  );
  if (rest) {
    members.push(rest);
    labels.push(`...${nameOf(rest)}`);
  }
  const idParts = fields
    .toSorted((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap(({ key, absent, member }) => [MARKS[absent] + key, member.id]);
  const tree = {
    kind: "object",
    fields: Object.freeze(
      fields.map(({ key, member: { type }, absent }) =>
        Object.freeze({ key, type, optional: absent !== "refused", ...(fresh && { absent }) }),
      ),
    ),
    rest: closed ? "forbid" : rest && !open ? rest.type : "keep",
    ...(open && { open }),
    ...fresh?.tree,
  } as const;

  return create(
    builtFrom(kind, members, `${kind}{${labels.join(", ")}}`, [...idParts, rest?.id ?? ""]),
    {
      ...fresh?.blueprint,
      parent: Ref,
      read: () => tree,
      inline: inlineContainer(objectCode, tree),
      write: objectCode,
      jsonSchema: objectSchema,

      test(value) {
        if (!isDict(value)) return false;
        for (const { key, member, absent } of fields) {
          const item = read(value, key);
          // Presence is asked only after reading `undefined`, which is much faster.
          const isAsked = item !== undefined || absent === "asked" || hasKey(value, key);
          if (isAsked ? !member.test(item) : absent === "refused") return false;
        }
        return !rest || otherKeys(value).every((key) => rest.test(value[key]));
      },

      *walk(value, mode) {
        if (!isDict(value)) return reject(this, value);
        const copies = fresh && mode !== "check";
        const tally = new Tally();
        const keys: string[] = [];
        for (const { key, member, absent, label, standIn } of fields) {
          if (tally.full) break;
          const item = read(value, key);
          const asked = item !== undefined || hasKey(value, key) ? member : standIn;
          if (!asked && absent !== "refused") continue;
          keys.push(key);
          tally.note(key, item, asked ? yield [asked, item, mode, true] : missing(label));
        }
        for (const key of rest ? otherKeys(value) : []) {
          if (tally.full) break;
          const item = value[key];
          keys.push(key);
          tally.note(
            key,
            item,
            closed ? unexpected(key) : yield [rest as TypeNode, item, mode, true],
          );
        }
        return yield* tally.outcome(copies ? undefined : value, () => {
          const entries = keys
            .map((key, index) => [key, tally.outputs[index]] as const)
            .filter(([key, output]) => output !== undefined || hasKey(value, key));
          return copies ? Object.fromEntries(entries) : plainObject(value, entries, value);
        });
      },
    },
  );
}

import type { TSchema } from "@sinclair/typebox";
import { cached } from "../../../api/values.js";
import type { CoreGuest } from "../../../core/host.js";
import { GUEST } from "../embed.js";
import type { Root } from "../root.js";
import type { Schema, Scope } from "../schema.js";

export const KIND = /* @__PURE__ */ Symbol.for("TypeBox.Kind");
/** Every copy of this package shares the one kind. */
export const GUEST_KIND = "TypeProtocol";

export const kindOf = (schema: Schema): string => Reflect.get(schema, KIND);
export const guestOf = (schema: Schema): CoreGuest | undefined => Reflect.get(schema, GUEST);
export const guestSchema = (guest: CoreGuest): Schema => ({ [KIND]: GUEST_KIND, [GUEST]: guest });

const lists = /* @__PURE__ */ new WeakMap<Scope, Schema[]>();

/** A root's references as TypeBox takes them. The list is new, as TypeBox adds to it. */
export function referencesOf({ references: { scope } }: Root): TSchema[] {
  const list = cached(lists, scope, () =>
    Object.entries(scope).map(([$id, own]) => (own.$id === $id ? own : { ...own, $id })),
  );
  return list.slice() as TSchema[];
}

export const ofKind = (kind: string, keywords: Schema): Schema => ({ [KIND]: kind, ...keywords });

import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { absenceOf, fact, type Reading } from "./tree.js";

/** A required key that takes only a few values, and those values. */
export type Tag = readonly [key: string, values: readonly unknown[]];

/** Each answer may list more than passes, but never less. */
interface Listing {
  literalsOf(type: Type, route: Route): readonly unknown[] | undefined;
  tagsOf(type: Type, route: Route): readonly Tag[];
}

/** The part that sees the same value first. */
function frontOf(reading: Reading): Type | undefined {
  if (reading.kind === "wrapper") return reading.inner;
  return reading.kind === "conversion" && !reading.wider ? reading.input : undefined;
}

function listing(trusts: (reading: Reading) => boolean): Listing {
  const literalsOf: Listing["literalsOf"] = fact<readonly unknown[] | undefined>(
    undefined,
    (given, route) => {
      if (!trusts(given)) return undefined;
      const reading = given.guide ?? given;
      if (reading.kind === "literal") {
        return reading.optional ? [...reading.values, undefined] : reading.values;
      }
      if (reading.kind === "union") {
        const lists = reading.members.map((member) => literalsOf(member, route));
        return lists.includes(undefined) ? undefined : [...new Set(lists.flat())];
      }
      const front = frontOf(reading);
      const values = front && literalsOf(front, route);
      return values && takesMore(reading) ? [...new Set([...values, undefined])] : values;
    },
  );

  const tagsOf: Listing["tagsOf"] = fact<readonly Tag[]>([], (given, route) => {
    if (!trusts(given) || takesMore(given)) return [];
    const reading = given.guide ?? given;
    if (reading.kind === "object") {
      return reading.fields.flatMap((field): Tag[] => {
        const isNeeded = /refused|asked/.test(absenceOf(field)) && !(field.key in Object.prototype);
        const values = isNeeded && literalsOf(field.type, route);
        return values ? [[field.key, values]] : [];
      });
    }
    if (reading.kind === "intersection") {
      return [...new Set(reading.members.flatMap((member) => tagsOf(member, route)))];
    }
    if (reading.kind === "union") {
      return sharedTags(reading.members.map((member) => tagsOf(member, route)));
    }
    const front = frontOf(reading);
    return front ? tagsOf(front, route) : [];
  });
  return { literalsOf, tagsOf };
}

/** Whether `undefined` may pass, whatever the structure says. */
function takesMore(reading: Reading): boolean {
  const absent = reading.kind === "wrapper" ? reading.absent : undefined;
  return Boolean(reading.optional || reading.default || (absent && absent !== "refused"));
}

/** The keys that are tags of every member, each with the values of all, repeated ones too. */
function sharedTags(members: readonly (readonly Tag[])[]): Tag[] {
  const tables = members.map((tags) => new Map(tags));
  return [...(tables[0]?.keys() ?? [])]
    .filter((key) => tables.every((table) => table.has(key)))
    .map((key) => [key, tables.flatMap((table) => [...new Set(table.get(key))])]);
}

const guessed = /* @__PURE__ */ listing(() => true);
const proved = /* @__PURE__ */ listing(
  ({ unproved, checks }) => !unproved && !checks?.some((check) => "whole" in check),
);

export const literalsOf: Listing["literalsOf"] = (type, route) => guessed.literalsOf(type, route);
export const tagsOf: Listing["tagsOf"] = (type, route) => guessed.tagsOf(type, route);
/** Tags on which a verdict may rest. */
export const provedTagsOf: Listing["tagsOf"] = (type, route) => proved.tagsOf(type, route);

/** A key that every member requires, with disjoint literals. */
export function tagOf(members: readonly Type[], route: Route): Tag | undefined {
  return sharedTags(members.map((member) => tagsOf(member, route))).find(
    ([, values]) => !values.includes(undefined) && new Set(values).size === values.length,
  );
}

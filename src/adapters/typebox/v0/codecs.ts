import { isObject } from "../../../api/values.js";
import type { CoreDialect, Schema } from "../schema.js";
import { kindOf } from "./schema.js";

/** A member of an intersection is decoded key by key, and a schema for other keys at its top only. */
export function decodesUnder(schema: Schema, keyword: string, part: Schema): boolean {
  if (keyword === "allOf") {
    const keys = (schema.allOf ?? []).flatMap(({ properties }) => Object.keys(properties ?? {}));
    const isPlain = (member: Schema): boolean =>
      kindOf(member) === "Object" && !isObject(member.additionalProperties);
    const isDisjoint = (schema.allOf ?? []).every(isPlain) && new Set(keys).size === keys.length;
    return isDisjoint && !(Symbol.for("TypeBox.Transform") in part);
  }
  if (/^(additional|unevaluated)Properties$/.test(keyword)) {
    return !/^(Array|Tuple|Object|Record|Union|Intersect|Not|Ref|This|Import)$/.test(kindOf(part));
  }
  return /^(items|properties|patternProperties|anyOf|\$ref)$/.test(keyword);
}

/** An intersection runs the codecs of the fields that just one of its members has. */
export const encodesUnder: CoreDialect["encodesUnder"] = (schema, keyword, part, converts) => {
  if (keyword !== "allOf") return decodesUnder(schema, keyword, part);
  const within = (own: Schema): Schema[] => [
    own,
    ...(own.allOf ?? own.anyOf ?? []).flatMap(within),
  ];
  const others = (schema.allOf ?? []).filter((own) => own !== part).flatMap(within);
  const isShared = (key: string): boolean =>
    others.some(({ properties = {} }) => Object.hasOwn(properties, key));
  return within(part).every((own) => {
    if (Symbol.for("TypeBox.Transform") in own) return false;
    if (kindOf(own) !== "Object") return /^(Intersect|Union)$/.test(kindOf(own)) || !converts(own);
    const { properties = {}, additionalProperties: rest } = own;
    const isLost = Object.entries(properties).some(
      ([key, field]) => isShared(key) && converts(field),
    );
    return !isLost && !(isObject(rest) && converts(rest));
  });
};

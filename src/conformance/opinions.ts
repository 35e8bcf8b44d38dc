import { isOneOf } from "../shapes/kinds.js";

/** The verdict of a description, which is `undefined` where the description doesn't say. */
export type Opinion = boolean | undefined;

export function every(opinions: readonly Opinion[]): Opinion {
  if (opinions.includes(false)) return false;
  return opinions.includes(undefined) ? undefined : true;
}

export function some(opinions: readonly Opinion[]): Opinion {
  if (opinions.includes(true)) return true;
  return opinions.includes(undefined) ? undefined : false;
}

/** Descriptions speak only of such values. */
export function isJson(value: unknown, outer: readonly unknown[] = []): boolean {
  if (typeof value !== "object")
    return isOneOf(typeof value, "string", "boolean") || Number.isFinite(value);
  if (value === null) return true;
  const isList = Array.isArray(value);
  const isData = isList || Object.getPrototypeOf(value) === Object.prototype;
  const hasSymbols = Object.getOwnPropertySymbols(value).length > 0;
  if (!isData || hasSymbols || outer.includes(value)) return false;
  const within = [...outer, value];
  return (isList ? Array.from(value) : Object.values(value)).every((part) => isJson(part, within));
}

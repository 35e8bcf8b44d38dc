import { types } from "node:util";

const USUAL = [Object, Array, Map, Set].map(({ prototype }) => prototype);

/** A value as text, with all that a user could tell: key order, holes, prototypes and frozenness. */
export function snapshot(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null)
    return Object.is(value, -0) ? "-0" : String(value);
  if (types.isDate(value)) return `Date(${value.getTime()})`;
  if (types.isMap(value) || types.isSet(value))
    return `${marksOf(value)}${value.constructor.name}${snapshot([...value])}`;
  if (value instanceof Promise || value instanceof File) return value.constructor.name;
  if (Array.isArray(value)) {
    const items = Array.from(value, (item, index) => (index in value ? snapshot(item) : "hole"));
    return `${marksOf(value)}[${items.join(", ")}]`;
  }
  const entries = Reflect.ownKeys(value).map((key) => {
    const isShown = Object.prototype.propertyIsEnumerable.call(value, key);
    return `${isShown ? "" : "hidden "}${snapshot(key)}: ${snapshot(value[key])}`;
  });
  return `${marksOf(value)}{${entries.join(", ")}}`;
}

function marksOf(value) {
  const frozen = Object.isFrozen(value) ? "frozen " : "";
  const prototype = Object.getPrototypeOf(value);
  if (USUAL.includes(prototype)) return frozen;
  const isClass =
    prototype !== null &&
    typeof Object.getOwnPropertyDescriptor(prototype, "constructor")?.value === "function";
  return `${frozen}<${isClass ? prototype.constructor.name : snapshot(prototype)}>`;
}

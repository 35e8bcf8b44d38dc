import { isObject, type Keyed } from "../api/values.js";
import { isPlain } from "./values.js";

/** What an instance holds out of sight of its keys: a date's time, a URL's text, a map's entries. */
function hiddenIn(object: object): unknown {
  if (isPlain(object)) return undefined;
  if (Array.isArray(object)) return object.length;
  if (object instanceof Date) return object.getTime();
  // A map may be made from an object, whose keys have no order.
  if (object instanceof Map) return [...object].sort(([a], [b]) => (a < b ? -1 : 1));
  return Symbol.iterator in object ? [...(object as Iterable<unknown>)] : String(object);
}

function areAlike(a: Keyed, b: Keyed): boolean {
  return (isPlain(a) && isPlain(b)) || Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
}

/**
 * The places at which two outputs differ. The order of keys does not count, a key that holds
 * `undefined` is absent, and the key `__proto__` is exempt.
 */
export function placesThatDiffer(first: unknown, second: unknown): Set<string> {
  const places = new Set<string>();
  const met = new Map<unknown, unknown>();
  const own = (object: Keyed, key: string): unknown =>
    Object.hasOwn(object, key) ? object[key] : undefined;

  function compare(a: unknown, b: unknown, place: string): void {
    if (a === b || Object.is(a, b)) return;
    if (!isObject(a) || !isObject(b) || !areAlike(a, b)) return void places.add(place);
    // An output may be cyclic.
    if (met.get(a) === b) return;
    met.set(a, b);
    compare(hiddenIn(a), hiddenIn(b), `${place}#`);
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      if (key !== "__proto__") compare(own(a, key), own(b, key), `${place}/${key}`);
    }
  }
  compare(first, second, "");
  return places;
}

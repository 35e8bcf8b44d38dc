import { isDeepStrictEqual } from "node:util";

const isPlain = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A value without what translation makes no promise about. */
function settled(value) {
  if (Array.isArray(value)) return Array.from(value, settled);
  if (value instanceof Set) return new Set(Array.from(value, settled));
  if (value instanceof Map) return new Map(Array.from(value, settled));
  if (value instanceof Date) return [Date, value.getTime()];
  if (!isPlain(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, settled(item)]));
}

const holdsProto = (json) => JSON.stringify(json).includes('"__proto__":');

const fromType = ({ value, issues }) => (issues ? "refused" : { value: settled(value) });
const fromZod = ({ success, data }) => (success ? { value: settled(data) } : "refused");

function demandSame(expected, actual, what) {
  if (isDeepStrictEqual(expected, actual)) return;
  const show = (own) =>
    JSON.stringify(own, (_, item) => (typeof item === "bigint" ? `${item}n` : item));
  throw new Error(`${what}: expected ${show(expected)}, but got ${show(actual)}`);
}

/** Some hosts throw on what they can't merge, and some predicates on what they didn't expect. */
async function answerOf(ask, onThrow) {
  try {
    return fromType(await ask());
  } catch (error) {
    onThrow?.(error);
    return undefined;
  }
}

/** Throws unless the schema answers as the type does. It gives the verdict, if there is one. */
export async function compareOn(type, schema, json, { isAsync = false, onThrow } = {}) {
  if (holdsProto(json)) return undefined;
  const [text, fresh] = [JSON.stringify(json), () => structuredClone(json)];
  const now = isAsync ? undefined : await answerOf(() => type.validate(fresh()), onThrow);
  const later = await answerOf(() => type.validateAsync(fresh()), onThrow);
  // A default such as a new id differs from itself too.
  const again = later?.value && (await answerOf(() => type.validateAsync(fresh()), onThrow));
  const seen = (answer) => (again && !isDeepStrictEqual(later, again) ? typeof answer : answer);
  if (now) demandSame(seen(now), seen(fromZod(schema.safeParse(fresh()))), text);
  if (later) {
    demandSame(seen(later), seen(fromZod(await schema.safeParseAsync(fresh()))), `${text}, async`);
  }
  return later && later !== "refused";
}

/** Throws unless the schema encodes as the type does what the type has made of a value. */
export function compareEncoders(type, schema, json) {
  if (holdsProto(json)) return;
  const output = () => type.coerce(structuredClone(json));
  let expected = {};
  try {
    expected = { value: settled(type.encode(output())) };
    // An encoder that spoils its value has no equal in zod, which checks what it encodes.
    type.coerce(type.encode(output()));
  } catch {
    return;
  }
  demandSame(expected, fromZod(schema.safeEncode(output())), `encoding ${JSON.stringify(json)}`);
}

/** TypeBox throws these from a part, which zod also runs after another part has failed. */
export function unlessHostThrew(error) {
  const known = /^(Decode not implemented|Cannot convert undefined or null|.*reading 'length')/;
  if (!known.test(error.message)) throw error;
}

/** The distinct schemas in a translation, and those among them that run another library. */
export function census(root) {
  const all = new Set([root]);
  for (const { _zod } of all) {
    const { shape = {}, checks, guest, ...def } = _zod.def;
    const inner = [...Object.values(shape), ...Object.values(def).flat(), _zod.innerType];
    for (const part of inner) if (part?._zod?.traits.has("$ZodType")) all.add(part);
  }
  return { all: [...all], nested: [...all].filter(({ _zod }) => _zod.def.guest) };
}

import { isObject, type Keyed, setKey } from "../api/values.js";
import { type Shape, shapeOf, type Type } from "../index.js";
import { isOfKind } from "../shapes/kinds.js";
import { holding } from "../shapes/search.js";
import { likelyMembers, sideOf } from "./members.js";

// What a body's parser gives, made ready for its type.

const advises = /* @__PURE__ */ holding((type) => shapeOf(type).notes.default !== undefined);

/** Deeper than any type takes a value. */
const MOST_DEPTH = 1000;

function partsWithValues(
  shape: Shape,
  value: Keyed,
): (readonly [Type | string | undefined, unknown])[] {
  switch (shape.kind) {
    case "conversion":
      return [[sideOf(shape, "input"), value]];
    case "intersection":
      return shape.members.map((member) => [member, value]);
    case "union": {
      // Where several members may take it, no default is sure to be meant.
      const [only, other] = likelyMembers(shape.members, value, "input");
      return other ? [] : [[only, value]];
    }
    case "array":
      return Object.values(value).map((item) => [shape.item, item]);
    case "tuple":
      return Object.values(value).map((item, index) => [shape.items[index] ?? shape.rest, item]);
    case "record":
      return Object.values(value).map((item) => [shape.value, item]);
    case "object": {
      const types = new Map(shape.fields.map(({ key, type }) => [key, type]));
      return Object.entries(value).map(([key, item]) => [types.get(key) ?? shape.rest, item]);
    }
    default:
      return [];
  }
}

/** Fills in the defaults that a type only advises, as TypeBox's are. Like Ajv, it writes to the body. */
export function fillAdvised(type: Type, value: unknown, depth = 0): void {
  const shape = shapeOf(type);
  if (!isObject(value) || !advises(type) || !isOfKind(shape, value) || depth > MOST_DEPTH) return;
  for (const { key, type: field } of shape.kind === "object" ? shape.fields : []) {
    const advice = shapeOf(field).notes.default;
    if (advice === undefined || Object.hasOwn(value, key)) continue;
    setKey(value, key, typeof advice === "function" ? advice() : structuredClone(advice));
  }
  for (const [part, item] of partsWithValues(shape, value)) {
    if (typeof part === "function") fillAdvised(part, item, depth + 1);
  }
}

const takesFiles = /* @__PURE__ */ holding((type) => {
  const shape = shapeOf(type);
  return shape.kind === "instance" && (shape.class === File || shape.class === Blob);
});

/** What @fastify/multipart attaches: a part that points back at the body, or a bare value. */
async function fieldOf(given: unknown, body: Keyed, type: Type): Promise<unknown> {
  if (Array.isArray(given)) return Promise.all(given.map((own) => fieldOf(own, body, type)));
  if (given instanceof Uint8Array) {
    // A file input that was left alone.
    if (given.length === 0) return undefined;
    return takesFiles(type) ? new File([given as Uint8Array<ArrayBuffer>], "blob") : given;
  }
  if (!isObject(given) || given.fields !== body) return given;
  if (given.type !== "file" || given.value !== undefined) return given.value;
  const bytes = await (given.toBuffer as () => Promise<Uint8Array<ArrayBuffer>>)();
  return new File([bytes], String(given.filename ?? ""), { type: String(given.mimetype) });
}

/** The entries of a posted form, as `FormData` would have them. */
export async function postedEntries(body: Keyed, type: Type): Promise<unknown[]> {
  const entries = Object.entries(body).map(async ([name, given]) => {
    const field = await fieldOf(given, body, type);
    return [name, Array.isArray(field) ? field.filter((own) => own !== undefined) : field] as const;
  });
  return (await Promise.all(entries)).filter(([, field]) => field !== undefined);
}

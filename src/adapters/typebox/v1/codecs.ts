import * as Type from "typebox";
import { Settings } from "typebox/system";
import { cached, hasKey, isDict, isObject, type Keyed } from "../../../api/values.js";
import { isRef } from "../references.js";
import type { Root } from "../root.js";
import { type Schema, type Scope, targetOf } from "../schema.js";
import { convertIntersection } from "./intersections.js";
import { codecOf, type Direction, moduleOf } from "./schema.js";

// TypeBox 1 runs codecs in place, and its own way to copy a value first drops some keys.
// This is the same walk, by the same kinds, copying what it changes.

interface Walk {
  readonly direction: Direction;
  readonly root: Root;
  readonly scope: Scope;
  /** By default TypeBox tries the narrowest member of a union first, but not behind a reference. */
  readonly sorts: boolean;
}

const sorted = /* @__PURE__ */ new WeakMap<Schema[], Schema[]>();

/** Whether a key that no codec touches tells the members apart, so that their order can't matter. */
function isTagged(members: Schema[]): boolean {
  const tagOf = (member: Schema, key: string): unknown => {
    const tag = member.required?.includes(key) && member.properties?.[key];
    const isPlain = tag && member.type === "object" && !codecOf(member) && !codecOf(tag);
    return isPlain && !isObject(tag.const) ? tag.const : undefined;
  };
  return (members[0]?.required ?? []).some((key) => {
    const tags = new Set(members.map((member) => tagOf(member, key)));
    return tags.size === members.length && !tags.has(undefined);
  });
}

/** TypeBox's sort compares each pair of members, which takes seconds for a few hundred. */
function inOrder(members: Schema[], sorts: boolean): Schema[] {
  if (!sorts) return members;
  return cached(sorted, members, () => (isTagged(members) ? members : Type.Priority(members)));
}

export function reorders(members: Schema[]): boolean {
  const order = inOrder(members, Boolean(Settings.Get().unionPrioritySort));
  return order.some((member, index) => member !== members[index]);
}

function convertUnion(walk: Walk, members: Schema[], value: unknown): unknown {
  const fits = (member: Schema, own: unknown): boolean =>
    moduleOf(walk.root).Check(walk.scope, member, own);
  if (walk.direction === "decode") {
    const member = members.find((own) => fits(own, value));
    return convert(walk, member, value);
  }
  const errors: unknown[] = [];
  for (const member of members) {
    try {
      const encoded = convert(walk, member, value);
      if (fits(member, encoded)) return encoded;
    } catch (error) {
      // This encoder may be meant for other values.
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  return value;
}

function convertItems(walk: Walk, { items }: Schema, value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  const copy = Array.from(value, (item, index) =>
    convert(walk, Array.isArray(items) ? items[index] : items, item),
  );
  return copy.every((item, index) => Object.is(item, value[index])) ? value : copy;
}

function convertKeys(walk: Walk, schema: Schema, value: unknown): unknown {
  if (!isDict(value)) return value;
  const { properties = {}, patternProperties = {} } = schema;
  let parts: [string, Schema][];
  if (schema["~kind"] === "Object") {
    parts = Object.entries(properties).filter(([key]) => hasKey(value, key));
  } else {
    const [pattern = "", part = {}] = Object.entries(patternProperties)[0] ?? [];
    const matcher = new RegExp(pattern);
    parts = Object.keys(value).flatMap((key) => (matcher.test(key) ? [[key, part]] : []));
  }
  let changed = false;
  const outputs: Keyed = Object.fromEntries(
    parts.map(([key, part]) => {
      const item = value[key];
      const output = item === undefined && Type.IsOptional(part) ? item : convert(walk, part, item);
      changed ||= !Object.is(output, item);
      return [key, output];
    }),
  );
  if (!changed) return value;
  const copy = { ...value, ...outputs };
  return Object.getPrototypeOf(value) === null ? Object.setPrototypeOf(copy, null) : copy;
}

function convertParts(walk: Walk, schema: Schema, value: unknown): unknown {
  switch (schema["~kind"]) {
    case "Array":
    case "Tuple":
      return convertItems(walk, schema, value);
    case "Object":
    case "Record":
      return convertKeys(walk, schema, value);
    case "Union":
      return convertUnion(walk, inOrder(schema.anyOf ?? [], walk.sorts), value);
    case "Intersect":
      return convertIntersection(schema.allOf ?? [], walk.scope, value, (member, own) =>
        convert(walk, member, own),
      );
    case "Cyclic":
    case "Ref": {
      const scope = schema.$defs ? { ...walk.scope, ...schema.$defs } : walk.scope;
      return convert({ ...walk, scope, sorts: false }, targetOf(schema, scope), value);
    }
    default:
      return value;
  }
}

const mayConvert = (schema: Schema): unknown => codecOf(schema) ?? isRef(schema);

function convert(walk: Walk, schema: Schema | undefined, value: unknown): unknown {
  if (!schema) return value;
  // A union without codecs would be sorted and checked again for nothing.
  const { exact, holds } = walk.root.references;
  if (exact && !holds(mayConvert, schema)) return value;
  const codec = codecOf(schema);
  if (walk.direction === "encode") {
    return convertParts(walk, schema, codec ? codec.encode(value) : value);
  }
  const decoded = convertParts(walk, schema, value);
  return codec ? codec.decode(decoded) : decoded;
}

export function runCodecs(direction: Direction, root: Root, value: unknown): unknown {
  const sorts = Settings.Get().unionPrioritySort;
  return convert({ direction, root, scope: root.references.scope, sorts }, root.schema, value);
}

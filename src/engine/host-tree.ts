import { isConstraint } from "../api/constraint.js";
import { describePath, showValue } from "../api/describe.js";
import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { OPAQUE, type Reading } from "../shapes/tree.js";
import { readDraft } from "./draft.js";
import type { ReadHost } from "./host.js";
import { typeOf as ownType } from "./lift.js";

// What the kit works out from a host's reader. A name and `hasCoercion` are needed as soon as a
// schema is wrapped, so they look at the host's own parts, and force no `lazy`.

/** The reading of a host with no `shape`: what it tells for tags. */
function guideOf<S extends object>(
  host: ReadHost<S>,
  schema: S,
  typeOf: (part: S) => Type,
): Reading {
  const values = host.literals?.(schema);
  if (values) return { kind: "opaque", guide: { kind: "literal", values } };
  const fields = host
    .fields?.(schema)
    ?.filter(([, part]) => host.isSchema(part))
    .map(([key, part]) => ({ key, type: typeOf(part), optional: false }));
  return fields ? { kind: "opaque", guide: { kind: "object", fields, rest: "keep" } } : OPAQUE;
}

export function readerFor<S extends object>(
  host: ReadHost<S>,
  schema: S,
  typeOf: (part: S) => Type,
): (route: Route) => Reading {
  const partType = (part: S | Type): Type => (isConstraint(part) ? ownType(part) : typeOf(part));
  return (route) => {
    if (host.shape) {
      return readDraft(host.shape(schema, route), `The ${host.name} adapter`, partType, route);
    }
    const guest = host.guestOf?.(schema);
    // The host may have added to the guest, so only its tags are known to hold.
    return guest
      ? { kind: "opaque", guide: { kind: "wrapper", inner: guest.type } }
      : guideOf(host, schema, typeOf);
  };
}

function readSafely<S extends object>(host: ReadHost<S>, schema: S): Reading<S | Type> {
  try {
    return host.shape?.(schema, "validate") ?? OPAQUE;
  } catch {
    // It is not ready to be read. If that lasts, `shapeOf` gives the error.
    return OPAQUE;
  }
}

const KEEPS_ITS_INPUT = /^(any|never|string|number|boolean|bigint|symbol|literal|instance)$/;

/** Whether a schema's output may differ from its input. In doubt, it may. */
export function convertsBy<S extends object>(
  host: ReadHost<S>,
  schema: S | Type,
  depth = 0,
): boolean {
  if (isConstraint(schema)) return ownType(schema).hasCoercion;
  const reading = readSafely(host, schema);
  if (depth > 5 || reading.converts || reading.default) return true;
  if (reading.checks?.some((check) => "whole" in check)) return true;
  const of = (part: S | Type): boolean => convertsBy(host, part, depth + 1);
  if (reading.kind === "union") return reading.members.some(of);
  if (reading.kind !== "wrapper") return reading.converts ?? !KEEPS_ITS_INPUT.test(reading.kind);
  return (
    reading.lazy || of(reading.inner) || reading.absent === "filled" || reading.absent === "asked"
  );
}

/** The first few, and an ellipsis for the rest. */
function some<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  joint: string,
  most: number,
): string {
  return [...items.slice(0, most).map(nameOf), ...(items.length > most ? ["…"] : [])].join(joint);
}

/** A schema's title, or else one level of its shape. */
export function nameBy<S extends object>(host: ReadHost<S>, schema: S | Type, depth = 0): string {
  if (isConstraint(schema)) return schema.name;
  const reading = readSafely(host, schema);
  const title = reading.notes?.title ?? reading.notes?.id;
  if (title) return title;
  if (depth > 4) return "…";
  const of = (part: S | Type): string => nameBy(host, part, depth + 2);
  const through = (part: S | Type): string => nameBy(host, part, depth + 0.5);
  switch (reading.kind) {
    case "literal":
      return some(reading.values, showValue, " | ", 6) || "never";
    case "instance":
      return reading.class.name || "instance";
    case "array":
      return `Array<${of(reading.item)}>`;
    case "set":
      return `Set<${of(reading.item)}>`;
    case "tuple":
      return `[${some(reading.items, of, ", ", 4)}]`;
    case "object": {
      const keys = keysOf(reading);
      return keys.length > 0
        ? `{ ${some(keys, (key) => describePath([key]), ", ", 4)} }`
        : "object";
    }
    case "record":
    case "map":
      return `${reading.kind === "map" ? "Map" : "Record"}<${of(reading.key)}, ${of(reading.value)}>`;
    case "union":
      return some(reading.members, of, " | ", 4) || "never";
    case "intersection":
      return some(reading.members, of, " & ", 4);
    case "wrapper":
      return reading.lazy
        ? "lazy"
        : `${through(reading.inner)}${reading.nullable ? " | null" : ""}`;
    case "conversion":
      return reading.input ? through(reading.input) : (reading.via ?? host.name);
    case "opaque":
      return host.name;
    default:
      return reading.kind;
  }
}

function keysOf(reading: Reading<unknown> & { kind: "object" }): readonly string[] {
  try {
    return ("keys" in reading && reading.keys) || reading.fields.map(({ key }) => key);
  } catch {
    return [];
  }
}

import { IntLike } from "type-protocol/nano";
import { ioTs } from "./hosts/io-ts.ts";
import { nano } from "./hosts/nano.ts";
import { typebox, typebox1 } from "./hosts/typebox.ts";
import { zod, zod3, zodMini } from "./hosts/zod.ts";
import { unroll } from "./shapes.ts";

export const HOSTS = { zod, "zod-mini": zodMini, zod3, "io-ts": ioTs, typebox, typebox1, nano };
export const NAMES = Object.keys(HOSTS);

/** A predicate that takes any value, and refuses some of each kind. */
const isRoomy = (value) => value !== 0 && value?.length !== 1 && value?.a !== "a";

/** The shape as a schema of one host. What the host can't say, it takes from zod or nano. */
export function build(host, shape) {
  const { kind } = shape;
  const of = (part) => build(host, part);
  if (kind === "self") return shape.schema;
  if (kind === "guest") return host.to(typeIn(HOSTS[shape.host], shape.of));
  if (kind === "intLike") return host.to(IntLike);
  const make = host.build[kind];
  if (!make) return host.to(typeIn(nano.build[kind] ? nano : zod, shape));
  if (kind === "tree") return make((schema) => of(unroll(shape, { kind: "self", schema })));
  return make({
    ...shape,
    of: shape.of && of(shape.of),
    rest: shape.rest && of(shape.rest),
    items: shape.items?.map(of),
    members: shape.members?.map(of),
    fields: shape.fields?.map((field) => ({ ...field, of: of(field.of) })),
    predicate: isRoomy,
  });
}

export function typeIn(host, shape) {
  return host.from(build(host, shape));
}

/** From TypeBox 0.34, from nano, and from io-ts for a tag named like a member of every object. */
const REFUSALS = /^(Cannot intersect transform types|tuple: |values\.some is not a function)/;

/** What `make` builds, or `undefined` if a host has no such schema. */
export function unlessRefused(make) {
  try {
    return make();
  } catch (error) {
    if (REFUSALS.test(error.message)) return undefined;
    throw error;
  }
}

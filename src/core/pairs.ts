import { demandConstraint } from "../api/constraint.js";
import type { Constraint, Type } from "../api/protocol.js";
import { cached, isReference } from "../api/values.js";
import { guestFor } from "../engine/guest.js";
import type { Guest, ReadHost } from "../engine/host.js";
import { typeOf } from "../engine/lift.js";
import { wrap } from "../engine/wrap.js";
import { refuseSchema } from "./refusal.js";

/**
 * Which type stands for which schema of one host. Each direction is a function of its own, so that
 * a program that only wraps schemas bundles no embedding.
 */
export interface Pairs<Schema extends object> {
  readonly host: ReadHost<Schema>;
  readonly types: WeakMap<Schema, Type>;
  readonly schemas: WeakMap<Type, Schema>;
}

export function pairsFor<Schema extends object>(host: ReadHost<Schema>): Pairs<Schema> {
  return { host, types: new WeakMap(), schemas: new WeakMap() };
}

export function typeFor<Schema extends object>(pairs: Pairs<Schema>, schema: Schema): Type {
  const { host, types, schemas } = pairs;
  return cached(types, schema, () => {
    if (!isReference(schema) || !host.isSchema(schema)) refuseSchema(host.name, schema);
    const type = wrap(host, schema, (part) => typeFor(pairs, part));
    schemas.set(type, schema);
    return type;
  });
}

export function typeToNest(constraint: Constraint, hostName: string): Type {
  demandConstraint(constraint, `The type to nest in ${hostName}`);
  return typeOf(constraint);
}

export function schemaFor<Schema extends object>(
  { host, types, schemas }: Pairs<Schema>,
  constraint: Constraint,
  embed: (guest: Guest) => Schema,
): Schema {
  const type = typeToNest(constraint, host.name);
  return cached(schemas, type, () => {
    const schema = embed(guestFor(type));
    types.set(schema, type);
    return schema;
  });
}

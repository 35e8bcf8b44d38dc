import { demandConstraint } from "../api/constraint.js";
import type { Constraint, CoreType } from "../api/protocol.js";
import { cached, isReference } from "../api/values.js";
import { blame } from "./blame.js";
import { coreGuest } from "./guest.js";
import type { CoreGuest, CoreHost, OwnHost } from "./host.js";
import { findingsOf } from "./issues.js";
import { refuseSchema } from "./refusal.js";
import { type Findings, wrapCore } from "./run.js";

/** Which type stands for which schema of one host, in both directions. */
export interface Pairs<Schema, Wrapped, Nested> {
  /** A schema as a type: always the same one. Anything else is refused. */
  from(schema: Schema): Wrapped;
  /** The inverse. `embed` is an argument, so that a program that only wraps does not bundle it. */
  to(constraint: Constraint, embed: (guest: Nested) => Schema): Schema;
  guest(constraint: Constraint): Nested;
  readonly schemas: WeakMap<CoreType, Schema>;
}

export function pairsFor<Schema extends object, Nested extends CoreGuest>(
  host: Pick<CoreHost<Schema>, "name" | "isSchema">,
  wrap: (schema: Schema) => Nested["type"],
  guestFor: (constraint: Constraint) => Nested,
): Pairs<Schema, Nested["type"], Nested> {
  const types = new WeakMap<Schema, Nested["type"]>();
  const schemas = new WeakMap<CoreType, Schema>();
  const guest = (constraint: Constraint): Nested => {
    demandConstraint(constraint, `The type to nest in ${host.name}`);
    return guestFor(constraint);
  };
  return {
    schemas,
    guest,
    from: (schema) =>
      cached(types, schema, () => {
        if (!isReference(schema) || !host.isSchema(schema)) refuseSchema(host.name, schema);
        const type = wrap(schema);
        schemas.set(type, schema);
        return type;
      }),
    to(constraint, embed) {
      const nested = guest(constraint);
      return cached(schemas, nested.type, () => {
        const schema = embed(nested);
        types.set(schema, nested.type);
        return schema;
      });
    },
  };
}

/** The pairs of core types. */
export function corePairs<Schema extends object>(
  host: OwnHost<Schema>,
  findings: Findings<Schema>,
): Pairs<Schema, CoreType, CoreGuest> {
  return pairsFor(host, (schema) => wrapCore(host, schema, findings), coreGuest);
}

/** The rules for issues, in which a union blames the one deep member whose tags hold. */
export function blamingBy<Schema extends object>({
  fields,
  literals,
}: OwnHost<Schema>): Findings<Schema> {
  const holds = (schema: Schema | undefined, value: unknown): boolean =>
    ((schema && fields?.(schema)) ?? []).every(
      ([key, part]) => literals?.(part)?.includes(Object(value)[key]) ?? true,
    );
  return (reported, root) =>
    blame(findingsOf(reported, root), (branches, value) => ({
      fits: (index) => holds(branches[index]?.schema, value),
    }));
}

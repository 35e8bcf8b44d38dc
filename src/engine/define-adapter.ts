import { demand, demandOptions } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import { isObject } from "../api/values.js";
import { pairsFor, schemaFor, typeFor, typeToNest } from "../core/pairs.js";
import { guestFor } from "./guest.js";
import type { Guest, Host, ReadHost } from "./host.js";

/** Both directions between a host and the protocol. The caller states the static types. */
export interface Adapter<Schema> {
  /** A schema as a type: always the same one. Anything else is refused. */
  from<T = unknown, Out = T, In = unknown>(schema: Schema): Type<T, Out, In>;
  /** A constraint as a native schema: always the same one. The inverse of `from`. */
  to<Native extends Schema = Schema>(constraint: Constraint): Native;
  /** What `embed` is given, for a schema with options that `to` should not remember. */
  guest(constraint: Constraint): Guest;
}

const REQUIRED = ["isSchema", "parse"] as const;
const OPTIONAL = [
  "parseAsync",
  "isAsyncError",
  "check",
  "explain",
  "encode",
  "shape",
  "converts",
  "nameOf",
  "compile",
  "inline",
  "jsonSchema",
  "literals",
  "fields",
  "embed",
  "guestOf",
] as const;

/**
 * Gives an adapter its memoising, ids, round trips and issue rules.
 *
 * @example
 * const { from } = defineAdapter<RegExp>({
 *   name: "regexp",
 *   isSchema: (value) => value instanceof RegExp,
 *   parse: (pattern, value) =>
 *     typeof value === "string" && pattern.test(value)
 *       ? { value }
 *       : { issues: [{ message: `Expected text like ${pattern}` }] },
 * });
 */
export function defineAdapter<Schema extends object>(host: Host<Schema>): Adapter<Schema> {
  demand(isObject(host), "defineAdapter: the host", "an object", host);
  const { name } = host;
  demand(name && typeof name === "string", "defineAdapter: the name", "a string", name);
  demandOptions(host, "defineAdapter", ["name", ...REQUIRED, ...OPTIONAL]);
  for (const key of [...REQUIRED, ...OPTIONAL.filter((own) => host[own] !== undefined)]) {
    demand(typeof host[key] === "function", `defineAdapter: ${key}`, "a function", host[key]);
  }
  return adapterFor(host);
}

/** `defineAdapter`, for this package's own hosts. */
export function adapterFor<Schema extends object>(host: ReadHost<Schema>): Adapter<Schema> {
  const { name } = host;
  const pairs = pairsFor(host);
  const embed = (guest: Guest): Schema => {
    demand(host.embed, `The ${name} adapter's embed`, "a function", host.embed);
    return host.embed(guest);
  };
  return {
    from: (schema) => typeFor(pairs, schema),
    to: (constraint) => schemaFor(pairs, constraint, embed),
    guest: (constraint) => guestFor(typeToNest(constraint, name)),
  } as Adapter<Schema>;
}

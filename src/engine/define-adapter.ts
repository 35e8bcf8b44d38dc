import { demand, now } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { cached } from "../api/values.js";
import { canGenerate, guardedCode } from "../compiler/compile.js";
import { adapterOf, type CoreAdapter, checkedHost, checkedIssues } from "../core/define-adapter.js";
import type { Listing } from "../core/unions.js";
import { listingIn, literalsOf, tagsAmong } from "../shapes/tags.js";
import type { Tree } from "../shapes/tree.js";
import { certainOf } from "./certain.js";
import { checkedDraft } from "./draft.js";
import { type Amend, generating } from "./generate.js";
import type { CompiledSchema, FullHost, Guest, Host } from "./host.js";
import { type HostShape, readerOf } from "./host-shape.js";
import { type FullPairs, fullPairs, type OnlyCore } from "./pairs.js";
import { finisher } from "./steps.js";

/** Both directions between a host and the protocol. The caller states the static types. */
export interface Adapter<Schema> extends CoreAdapter<Schema> {
  /** A schema, or its core type, as a type: always the same one. Anything else is refused. */
  from<T = unknown, Out = T, In = unknown>(schema: Schema | OnlyCore<T, Out, In>): Type<T, Out, In>;
  guest(constraint: Constraint): Guest;
}

/** A host whose `check` and `parse` are those of its compiler, wherever it has compiled them. */
function withCompiler<Schema extends object>(host: Host<Schema>): Host<Schema> {
  const { compile, check } = host;
  if (!compile) return host;
  const known = new WeakMap<Schema, CompiledSchema<Schema>>();
  const compiled = (schema: Schema): CompiledSchema<Schema> =>
    cached(known, schema, () => (canGenerate() ? compile(schema) : {}));
  const parse: Host<Schema>["parse"] = (schema, value) =>
    compiled(schema).parse?.(value) ?? host.parse(schema, value);
  const byParse = (schema: Schema, value: unknown): boolean => !now(parse(schema, value)).issues;
  return {
    ...host,
    parse,
    check: (schema, value) => compiled(schema).check?.(value) ?? (check ?? byParse)(schema, value),
    inline(schema, value, code) {
      const fast = compiled(schema).check;
      return host.inline?.(schema, value, code) ?? (fast ? `${code.bind(fast)}(${value})` : "");
    },
  };
}

/** A host whose shapes are refused if they are malformed. */
function withCheckedShapes<Schema extends object>(host: Host<Schema>): Host<Schema> {
  const { name, shape } = host;
  const author = `The ${name} adapter`;
  const checked = (draft: HostShape<Schema>): HostShape<Schema> => {
    if (draft?.kind !== "lazy") checkedDraft(draft as Tree<unknown>, author);
    else
      demand(
        typeof draft.inner === "function",
        `${author}: a lazy shape's inner`,
        "a function",
        draft.inner,
      );
    return draft;
  };
  return { ...host, shape: shape && ((schema, route) => checked(shape(schema, route))) };
}

/** What a host with no `shape` tells for the tags of unions. */
function listHost<S extends object>(
  host: Host<S>,
  schema: S,
  route: Route,
  typeOf: (part: S) => Type,
): Listing {
  const guest = host.guestOf?.(schema);
  // The host may have added to the guest, but what that lists still holds.
  if (guest) return listingIn(guest.type, route);
  const fields = host.fields?.(schema)?.filter(([, part]) => host.isSchema(part)) ?? [];
  return {
    literals: host.literals?.(schema),
    tags: tagsAmong(fields.map(([key, part]) => [key, literalsOf(typeOf(part), route)])),
  };
}

/** The core's `defineAdapter`, for full types: a host may also tell its shapes, and compile. */
export function defineAdapter<Schema extends object>(given: Host<Schema>): Adapter<Schema> {
  const { generate = false } = Object(given) as Host<Schema>;
  demand(typeof generate === "boolean", "defineAdapter: generate", "a boolean", generate);
  const host = withCompiler(
    checkedHost(
      given,
      ["shape", "encoderOf", "compile", "inline", "jsonSchema", "guestOf"],
      ["generate"],
    ),
  );
  demand(host.shape || !generate, "defineAdapter: shape", "given beside generate", host.shape);
  const { inline } = host;
  const plain: FullHost<Schema> = {
    ...host,
    guard:
      inline &&
      ((schema, { check, translate }, code) =>
        code.define(check, (value) => {
          const call = inline(schema, value, code) || `${code.bind(check)}(${value})`;
          return guardedCode(code, `return ${call}`, translate);
        })),
    checked: (issues) => checkedIssues(host.name, issues),
    shape: readerOf(withCheckedShapes(host), (part) => pairs.from(part)),
    listing: (schema, route) => listHost(host, schema, route, pairs.from),
  };
  const amend: Amend<Schema> = (tree, schema, way) => {
    if (way?.encodes && (host.encoderOf?.(schema) ?? "parts") !== "parts") return false;
    return tree.kind === "object" ? certainOf(tree, pairs.from, way) : tree;
  };
  const pairs: FullPairs<Schema> = fullPairs(
    generate ? generating(plain, { amend, finisher }) : plain,
  );
  return adapterOf(host, pairs) as Adapter<Schema>;
}

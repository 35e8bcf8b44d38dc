import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { blame } from "../core/blame.js";
import type { HostBranch } from "../core/host.js";
import { findingsOf } from "../core/issues.js";
import type { Findings } from "../core/run.js";
import { judge, type Suspects, suspectsOf } from "../core/unions.js";
import { listingIn } from "../shapes/tags.js";
import type { FullHost } from "./host.js";

/** By a union's first member, the last one that was met: a host lists its branches anew each time. */
const known = /* @__PURE__ */ new WeakMap<object, readonly [key: unknown[], Suspects]>();

function suspectsAmong<Schema extends object>(
  branches: readonly HostBranch<Schema>[],
  route: Route,
  typeOf: (schema: Schema) => Type,
): Suspects {
  const schemas = branches.map(({ schema }) => schema);
  const [owner, key] = [schemas[0] ?? branches, [...schemas, route]];
  const last = known.get(owner);
  if (last?.[0].every((part, index) => part === key[index])) return last[1];
  const suspects = suspectsOf(
    schemas.map((schema) => (schema ? listingIn(typeOf(schema), route) : { tags: [] })),
  );
  known.set(owner, [key, suspects]);
  return suspects;
}

/** The core's rules for issues, with the tags that the members' own types tell. */
export function blamingByTypes<Schema extends object>(
  { checked, settled }: FullHost<Schema>,
  typeOf: (schema: Schema) => Type,
): Findings<Schema> {
  return (reported, value, route) =>
    settled?.(reported) ||
    blame(findingsOf(checked?.(reported) ?? reported, value), (branches, own) =>
      judge(suspectsAmong(branches, route, typeOf), own),
    );
}

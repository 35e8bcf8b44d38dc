import type { Issue, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { cached } from "../api/values.js";
import { blame } from "../core/blame.js";
import type { HostBranch } from "../core/host.js";
import { findingsOf } from "../core/issues.js";
import type { Findings } from "../core/run.js";
import { judge, type Suspects, suspectsOf } from "../core/unions.js";
import { listingIn } from "../shapes/tags.js";
import type { FullHost } from "./host.js";

/** Issues that an adapter of this package has already brought in line with the protocol. */
export class Settled {
  constructor(readonly issues: Issue[]) {}

  [Symbol.iterator](): Iterator<Issue> {
    return this.issues.values();
  }
}

interface Known {
  readonly schemas: readonly unknown[];
  readonly route: Route;
  readonly suspects: Suspects;
}

/** By a union's first member: a host gives a new list of branches for each value. */
const known = /* @__PURE__ */ new WeakMap<object, Known[]>();

function suspectsAmong<Schema extends object>(
  branches: readonly HostBranch<Schema>[],
  route: Route,
  typeOf: (schema: Schema) => Type,
): Suspects {
  const unions = cached(known, branches[0]?.schema ?? branches, () => []);
  const isThis = (union: Known): boolean =>
    union.route === route &&
    union.schemas.length === branches.length &&
    branches.every(({ schema }, index) => schema === union.schemas[index]);
  const found = unions.find(isThis);
  if (found) return found.suspects;
  const schemas = branches.map(({ schema }) => schema);
  const suspects = suspectsOf(
    schemas.map((schema) => (schema ? listingIn(typeOf(schema), route) : { tags: [] })),
  );
  // A shared first member must not keep every union that it was ever in alive.
  if (unions.unshift({ schemas, route, suspects }) > 8) unions.pop();
  return suspects;
}

/** The core's rules for issues, with the tags that the members' own types tell. */
export function blamingByTypes<Schema extends object>(
  { checked }: FullHost<Schema>,
  typeOf: (schema: Schema) => Type,
): Findings<Schema> {
  return (reported, value, route) =>
    reported instanceof Settled
      ? reported.issues
      : blame(findingsOf(checked?.(reported) ?? reported, value), (branches, own) =>
          judge(suspectsAmong(branches, route, typeOf), own),
        );
}

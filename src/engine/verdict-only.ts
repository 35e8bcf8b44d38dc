import { deriveId } from "../api/identity.js";
import type { Type } from "../api/protocol.js";
import type { Check, Route } from "../api/shape.js";
import { cached } from "../api/values.js";
import { routeOf, type Tree, treeOf } from "../shapes/tree.js";
import { createType } from "./create-type.js";
import { mapParts } from "./draft.js";
import { Failure } from "./failure.js";
import { nodeOf } from "./lift.js";

const views = {
  check: /* @__PURE__ */ new WeakMap<Type, Type>(),
  validate: /* @__PURE__ */ new WeakMap<Type, Type>(),
};

function withoutOutput(type: Type, route: Route, test: (value: unknown) => boolean): Tree {
  const view = (part: Type): Type => verdictOnly(part, route);
  const { default: fill, ...tree } = mapParts(treeOf(type, route), view, route);
  // A refinement is owed the converted value, so the whole type is asked in its place.
  const checks = (tree.checks ?? []).map(
    (check): Check => (check.kind === "opaque" ? { ...check, test } : check),
  );
  const own = { ...tree, checks, converts: false, ...(fill && { optional: true }) };
  if (own.kind === "conversion") {
    if (own.wider || !own.input) return { kind: "opaque", notes: own.notes };
    const label = own.filter ?? `the conversion of ${type.name}`;
    return {
      kind: "wrapper",
      inner: own.input,
      notes: own.notes,
      checks: [{ kind: "opaque", test, label }],
    };
  }
  if (own.kind === "wrapper" && own.absent === "filled") return { ...own, absent: "kept" };
  return "rest" in own && own.rest === "strip" ? { ...own, rest: "keep" } : own;
}

/**
 * A type with the verdicts of one member of `type`, which converts nothing. It is the part that a
 * shape shows where only `check` is asked, as in an intersection.
 */
export function verdictOnly(type: Type, asked: Route = "check"): Type {
  if (!type.hasCoercion) return type;
  const route = routeOf(type, asked);
  return cached(views[route], type, () => {
    const node = nodeOf(type);
    const test = route === "check" ? type.check : (value: unknown) => !type.validate(value).issues;
    const view = createType({
      id: deriveId(`verdict:${route}`, [type.id]),
      name: type.name,
      opaque: true,
      recursive: node.recursive,
      test,
      read: () => withoutOutput(type, route, test),
      jsonSchema: (_, context) => context.of(type, route === "check" ? "check" : "input"),
      *walk(value) {
        const output = yield [node, value, route === "check" ? "check" : "convert"];
        return output instanceof Failure ? output : value;
      },
    });
    return Object.assign(view, { "~of": type });
  });
}

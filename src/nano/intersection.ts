import { nameOf } from "../api/describe.js";
import type { Constraint, Infer, Issue, Type } from "../api/protocol.js";
import { once } from "../api/values.js";
import { isWithin, MAX_ISSUES } from "../core/issues.js";
import { createType } from "../engine/create-type.js";
import { Failure, repeats } from "../engine/failure.js";
import { nodeOf } from "../engine/lift.js";
import type { TypeNode } from "../engine/node.js";
import { verdictOnly } from "../engine/verdict-only.js";
import { intersectionSchema } from "../json-schema/intersection.js";
import { treeOf } from "../shapes/tree.js";
import { builtFrom, membersOf, named } from "./members.js";
import { domainOf, inlineRemembering, mayRevisit, remembering } from "./recursion.js";

type AllOf<Members> = Members extends readonly [infer First, ...infer Rest]
  ? Infer<First> & AllOf<Rest>
  : unknown;

/** Lists that are only to show which keys have failed. */
const keysOnly = /* @__PURE__ */ new WeakSet<Issue[]>();

function refusedKeys(failure: Failure): unknown[] {
  const issues: Issue[] = [];
  keysOnly.add(issues);
  failure.write([], issues);
  return issues.map(({ path }) => path[0]);
}

/** The issues of all, with none repeated. As with any failure, they are written only on request. */
function merged(failures: readonly Failure[]): Failure {
  let last: readonly [Issue[], readonly PropertyKey[]] | undefined;
  const write: Failure["write"] = (path, issues) => {
    if (keysOnly.has(issues) && path.length > 0)
      return void issues.push({ path, message: "", code: "invalid" });
    // The members of an outer intersection may both lead here.
    if (last?.[0] === issues && last[1].length === path.length && isWithin(path, last[1])) return;
    last = [issues, path];
    const start = issues.length;
    for (const failure of failures) {
      const end = issues.length;
      if (end < MAX_ISSUES) failure.write(path, issues);
      if (end === start) continue;
      const earlier = issues.slice(start, end);
      issues.push(...issues.splice(end).filter((issue) => !repeats(issue, earlier)));
    }
  };
  return new Failure(
    write,
    Math.max(...failures.map(({ count }) => count)),
    failures.some(({ deep }) => deep),
  );
}

/** A predicate may rely on the members before it, so it must not see what they have refused. */
function mayFollow(member: TypeNode, failures: readonly Failure[]): boolean {
  if (member.hostParse) return true;
  if (!domainOf(member.type)) return false;
  const tree = treeOf(member.type, "check");
  if (!member.opaque || tree.kind !== "object") return !member.opaque;
  const refused = new Set(failures.flatMap(refusedKeys));
  const isHarmless = (part: Type | string): boolean =>
    typeof part === "string" || !nodeOf(part).opaque || Boolean(nodeOf(part).hostParse);
  return (
    isHarmless(tree.rest) &&
    tree.fields.every(({ key, type }) => !refused.has(key) || isHarmless(type))
  );
}

/**
 * All of the members, tried in order. It does not convert.
 *
 * @example
 * const Employee = intersection([Person, dict({ salary: Num })]);
 */
export function intersection<const Members extends readonly Constraint[]>(
  ...args: [members: Members] | [name: string, members: Members]
): Type<AllOf<Members>, AllOf<Members>, AllOf<Members>>;
export function intersection(...args: unknown[]): Type {
  const [name, list] = named("intersection", args);
  const members = membersOf(list, "intersection");
  const names = members.map(nameOf).map((own) => (own.includes(" | ") ? `(${own})` : own));
  const revisits = once(() => mayRevisit(members));
  const allPass = (value: unknown): boolean => {
    for (const member of members) if (!member.test(value)) return false;
    return true;
  };

  return createType(builtFrom("Intersection", members, name ?? names.join(" & ")), {
    parent: (list as Constraint[])[0],
    converts: false,
    read: () => ({ kind: "intersection", members: members.map(({ type }) => verdictOnly(type)) }),
    jsonSchema: intersectionSchema,
    test: (value) => (revisits() ? remembering(allPass, value) : allPass(value)),

    inline: inlineRemembering(
      revisits,
      (value, code) => `return ${members.map(({ type }) => code.check(type, value)).join("&&")}`,
    ),

    *walk(value, _, run) {
      if (revisits()) run.visits ??= new Map();
      const failures: Failure[] = [];
      for (const member of members) {
        if (failures[0] && !mayFollow(member, failures)) continue;
        const output = yield [member, value, "check"];
        if (!(output instanceof Failure)) continue;
        failures.push(output);
        if (!output.deep) break;
      }
      return failures.length < 2 ? (failures[0] ?? value) : merged(failures);
    },
  });
}

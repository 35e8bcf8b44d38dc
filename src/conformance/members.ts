import type { Issue, Result, Type } from "../index.js";
import { expect } from "./expect.js";

// Each member of a constraint that takes a value, so that a rule can go through all that it binds.

export const GUARDS = ["the call", "check", "getMessage", "issues"] as const;

/** The members that convert. */
const PARSERS = ["validate", "validateAsync", "coerce", "~standard.validate"] as const;
export const MEMBERS = [...GUARDS, ...PARSERS, "encode"] as const;

/** The members that say why an input fails. */
const REPORTERS = ["issues", "the call", ...PARSERS] as const;
export const REPORTERS_AND_ENCODE = [...REPORTERS, "encode"] as const;

export type MemberName = (typeof MEMBERS)[number];

export interface Member {
  readonly name: MemberName;
  attached(...args: unknown[]): unknown;
  readonly detached: (...args: unknown[]) => unknown;
}

function ownerAndKey(type: Type, name: MemberName): [unknown, string] {
  if (name === "the call") return [{ type }, "type"];
  // Without `validate`, the Standard Schema may be the host's own, which no rule binds.
  if (name === "~standard.validate") return ["validate" in type && type["~standard"], "validate"];
  return [type, name];
}

/** Those of `names` that a constraint has. */
export function membersOf(type: Type, names: readonly MemberName[] = MEMBERS): Member[] {
  return names.flatMap((name): Member[] => {
    const [owner, key] = ownerAndKey(type, name);
    const detached: Member["detached"] | undefined = Object(owner)[key];
    if (detached === undefined) return [];
    return [{ name, detached, attached: (...args) => Reflect.apply(detached, owner, args) }];
  });
}

/** What an action returned or threw, once any promise has settled. */
export async function settle(action: () => unknown): Promise<{ threw: boolean; value: unknown }> {
  try {
    return { threw: false, value: await action() };
  } catch (value) {
    return { threw: true, value };
  }
}

/** Errors are known by name, so that an adapter need not import this package. */
export function isNamed(error: unknown, name: string): boolean {
  return Object(error).name === name;
}

/** The issues that a member gives or throws. Another library's error keeps its own kind of issue. */
async function issuesFrom(member: Member, value: unknown): Promise<readonly Issue[] | undefined> {
  const { name } = member;
  if (name === "the call" || name === "coerce" || name === "encode") {
    const { threw, value: error } = await settle(() => member.attached(value));
    return threw && isNamed(error, "ConstraintError") ? Object(error).issues : undefined;
  }
  const answer = await member.attached(value);
  const issues = name === "issues" ? answer : ((answer as Result<unknown>).issues ?? []);
  expect(Array.isArray(issues), name, "a list of issues", issues);
  return issues;
}

/**
 * Runs `test` on the issues from each member. `from` goes after what a failure is about, and is
 * empty for `issues` itself.
 */
export async function eachReport(
  type: Type,
  value: unknown,
  test: (issues: readonly Issue[], from: string) => void,
  names: readonly MemberName[] = REPORTERS,
): Promise<void> {
  for (const member of membersOf(type, names)) {
    const issues = await issuesFrom(member, value);
    if (issues) test(issues, member.name === "issues" ? "" : ` from ${member.name}`);
  }
}

/** Runs `test` on the output of each member that converts. The value is one that must pass. */
export async function eachOutput(
  type: Type,
  value: unknown,
  test: (output: unknown, what: string) => void,
): Promise<void> {
  for (const { name, attached } of membersOf(type, PARSERS)) {
    const what = `the output of ${name}`;
    if (name === "coerce") {
      test(attached(value), what);
      continue;
    }
    const result = (await attached(value)) as Result<unknown>;
    expect(!result.issues && "value" in result, name, "a value", result);
    test(result.value, what);
  }
}

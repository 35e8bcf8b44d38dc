import type { AST } from "effect/SchemaAST";
import * as SchemaIssue from "effect/SchemaIssue";
import type { Issue } from "../../api/protocol.js";
import type { HostBranch, HostIssue } from "../../core/host.js";

const format = SchemaIssue.makeFormatterStandardSchemaV1();

/** The annotation in which a guest's issue keeps its code. */
export const CODE = "~code";

function unionIssue({ ast, issues }: SchemaIssue.AnyOf, path: PropertyKey[]): HostIssue<AST> {
  const [only] = issues.length === 1 ? issuesOf(issues[0]) : [];
  const [whole] = only?.path?.length === 0 ? [only] : format(new SchemaIssue.AnyOf(ast, [])).issues;
  // effect tries only the members whose kind and tags fit. An issue tells its member, unless it is suspended.
  const issueOf = (member: AST) => issues.find((issue) => "ast" in issue && issue.ast === member);
  const branches: HostBranch<AST>[] =
    ast.types.filter(issueOf).length === issues.length
      ? ast.types.map((schema) => ({ schema, issues: issuesOf(issueOf(schema)) }))
      : issues.map((issue) => ({ issues: issuesOf(issue) }));
  const isWorded = ast.annotations?.message && issues.length === 0;
  return { path, message: `${whole?.message}`, branches: isWorded ? undefined : branches };
}

export function* issuesOf(
  issue: SchemaIssue.Issue | undefined,
  path: PropertyKey[] = [],
): Generator<HostIssue<AST>> {
  if (!issue) return;
  switch (issue._tag) {
    case "Pointer":
      return yield* issuesOf(issue.issue, [...path, ...issue.path]);
    case "Encoding":
      return yield* issuesOf(issue.issue, path);
    case "Composite":
      for (const inner of issue.issues) yield* issuesOf(inner, path);
      return;
    case "AnyOf":
      return yield unionIssue(issue, path);
  }
  const code = "annotations" in issue ? (issue.annotations?.[CODE] as Issue["code"]) : undefined;
  for (const { path: below = [], message } of format(issue).issues) {
    // An item too many is a mistake of the tuple. Unasked, effect refuses no key.
    if (issue._tag === "UnexpectedKey") yield { path: path.slice(0, -1), message, alone: true };
    else {
      const distinct = issue._tag === "Filter" || code !== undefined;
      yield { path: [...path, ...(below as PropertyKey[])], message, code, distinct };
    }
  }
}

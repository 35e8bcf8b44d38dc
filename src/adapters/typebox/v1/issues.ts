import type { TLocalizedValidationError } from "typebox/error";
import type { HostIssue } from "../../../core/host.js";
import type { Root } from "../root.js";
import { parsePointer, type Schema } from "../schema.js";
import { moduleOf } from "./schema.js";

/** The keyword whose `false` has refused a key or an item, if that is what happened. */
const closedBy = ({ keyword, schemaPath }: TLocalizedValidationError): string | undefined =>
  keyword === "boolean" ? schemaPath.split("/").at(-1) : undefined;

/** One of TypeBox's errors, at `path`. It reports missing and forbidden keys together, at their object. */
export function issuesFrom(
  error: TLocalizedValidationError,
  path: PropertyKey[],
  message: string,
): HostIssue<Schema>[] {
  const at = (keys: readonly PropertyKey[], code: HostIssue["code"]): HostIssue<Schema>[] =>
    keys.map((key) => ({ path: [...path, key], message, code }));
  switch (error.keyword) {
    case "required":
      return at(error.params.requiredProperties, "missing");
    case "unevaluatedProperties":
      return at(error.params.unevaluatedProperties, "unexpected");
    case "additionalProperties":
      // Each key has an error of its own.
      return [];
    default:
      return [
        {
          path,
          message,
          code: closedBy(error) === "additionalProperties" ? "unexpected" : undefined,
        },
      ];
  }
}

/** A keyword that leads one level into the value. */
const STEP =
  /\/(patternP|p)roperties\/[^/]*|\/(items|prefixItems|additional|unevaluated|contains)/g;

/** TypeBox's own errors. It stops at eight, even in the middle of a union, which is one issue. */
export function* reportedIssues(root: Root, value: unknown): Generator<HostIssue<Schema>> {
  const { Errors } = moduleOf(root);
  /** TypeBox's words for a small mistake of the same kind. */
  const wording = (schema: Schema, mistake: unknown): string =>
    `${Errors(schema, mistake).at(-1)?.message}`;
  for (const error of Errors(root.outerScope, root.schema, value)) {
    const path = parsePointer(error.instancePath);
    const [, above = "", union] = /^(.*?)\/(anyOf|oneOf)\/\d/s.exec(error.schemaPath) ?? [];
    const closed = closedBy(error);
    if (union) {
      yield {
        path: path.slice(0, above.match(STEP)?.length ?? 0),
        message: wording({ [union]: [] }, 0),
      };
    } else if (closed === "additionalItems") {
      yield { path: path.slice(0, -1), message: "must have fewer items", alone: true };
    } else if (error.keyword === "const") yield { path, message: error.message, alone: true };
    else
      yield* issuesFrom(
        error,
        path,
        closed === "additionalProperties"
          ? wording({ [closed]: false }, { key: 0 })
          : error.message,
      );
  }
}

import type { TLocalizedValidationError } from "typebox/error";
import type { HostIssue } from "../../../core/host.js";
import type { Root } from "../root.js";
import { parsePointer, type Schema } from "../schema.js";
import { moduleOf } from "./schema.js";

/** One of TypeBox's errors. It reports missing and forbidden keys together, at their object. */
export function issuesFrom(
  error: TLocalizedValidationError,
  outer: readonly PropertyKey[],
  message = error.message,
): HostIssue<Schema>[] {
  const path = [...outer, ...parsePointer(error.instancePath)];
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
    default: {
      const forbidden =
        error.keyword === "boolean" && error.schemaPath.endsWith("/additionalProperties");
      return [{ path, message, code: forbidden ? "unexpected" : undefined }];
    }
  }
}

/** A keyword that leads one level into the value. */
const STEP =
  /\/(patternP|p)roperties\/[^/]*|\/(items|prefixItems|additional|unevaluated|contains)/g;

/** TypeBox's own errors. It stops at eight, even in the middle of a union, which is one issue. */
export function* reportedIssues(root: Root, value: unknown): Generator<HostIssue<Schema>> {
  const { Errors } = moduleOf(root);
  for (const error of Errors(root.outerScope, root.schema, value)) {
    const { keyword, schemaPath, instancePath, message } = error;
    const path = parsePointer(instancePath);
    const [, above, union] = /^(.*?)\/(anyOf|oneOf)\/\d/s.exec(schemaPath) ?? [];
    if (union) {
      const depth = above?.match(STEP)?.length ?? 0;
      yield { path: path.slice(0, depth), message: `${Errors({ [union]: [] }, 0)[0]?.message}` };
    } else if (keyword === "boolean" && schemaPath.endsWith("/additionalItems")) {
      yield { path: path.slice(0, -1), message: "must have fewer items", alone: true };
    } else if (keyword === "const") yield { path, message, alone: true };
    else yield* issuesFrom(error, []);
  }
}

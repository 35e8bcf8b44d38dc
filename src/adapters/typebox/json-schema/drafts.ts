import type { JsonSchema } from "../../../api/keywords.js";
import type { Place } from "../../../json-schema/context.js";

// TypeBox obeys the keywords of every draft at once. A document has those of one.

type Table = Record<string, unknown>;

const tableOf = (entries: [string, unknown][]): Table | undefined =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

function withDependencies(schema: JsonSchema, isModern: boolean): JsonSchema {
  const { dependencies, dependentRequired, dependentSchemas, ...own } = schema;
  const [first, ...others] = [dependencies, dependentRequired, dependentSchemas]
    .filter((table) => table !== undefined)
    .map((table): JsonSchema => {
      const entries = Object.entries(table as Table);
      if (!isModern) return { dependencies: table };
      return {
        dependentRequired: tableOf(entries.filter(([, need]) => Array.isArray(need))),
        dependentSchemas: tableOf(entries.filter(([, need]) => !Array.isArray(need))),
      };
    });
  const allOf = [...((own.allOf ?? []) as unknown[]), ...others];
  return { ...own, ...first, ...(others.length > 0 && { allOf }) };
}

/** One level of a schema, for the context's draft. OpenAPI 3.0 starts from draft-07. */
export function inDraft(schema: JsonSchema, context: Place): JsonSchema {
  const isModern = context.target === "draft-2020-12";
  const own = withDependencies(schema, isModern);
  const drop = (...names: string[]): void => {
    for (const name of names) delete own[name];
  };
  if (own.minContains === 0 && !("maxContains" in own)) drop("contains");
  if (!("contains" in own)) drop("minContains", "maxContains");
  if (!("if" in own) || !("then" in own || "else" in own)) drop("if", "then", "else");
  if (isModern) return own;

  if (own.minContains === 0) drop("contains");
  if (Number(own.minContains) <= 1) drop("minContains");
  for (const name of ["minContains", "maxContains", "unevaluatedProperties", "unevaluatedItems"]) {
    if (name in own && own[name] !== true) context.unrepresentable(`${name} in ${context.target}`);
    drop(name);
  }
  return own;
}

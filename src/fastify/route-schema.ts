import { isObject, isReference, type Keyed } from "../api/values.js";
import { isConstraint, shapeOf, type Type, type TypeLike, toType } from "../index.js";
import { isPlainOrArray } from "./values.js";

/** In the order in which Fastify validates them. */
export const REQUEST_PARTS = ["params", "body", "querystring", "headers"] as const;

export type RouteSchema = Keyed & { response?: Keyed | undefined };

/** A place in a route's schema that holds a type. */
export interface Use {
  readonly part: (typeof REQUEST_PARTS)[number] | "response";
  /** As the route writes it: `200`, `2xx` or `default`. */
  readonly status?: string;
  /** Set under `content`. */
  readonly mediaType?: string | undefined;
  /** What holds that `content`, with its description and examples. */
  readonly outer?: WithContent;
  readonly type: Type;
}

export interface WithContent {
  readonly content?: Record<string, Keyed | undefined>;
}

/** For which side the app has set a compiler, which may be meant for its Standard Schemas. */
export interface OwnCompilers {
  readonly requests: boolean;
  readonly responses: boolean;
}

/** What `z.toJSONSchema` gives has a hidden `~standard`, and is plain JSON Schema all the same. */
export function isStandardSchema(given: unknown): given is TypeLike {
  if (!isReference(given)) return false;
  const props = given["~standard"];
  if (!isObject(props) || typeof props.validate !== "function") return false;
  return !isPlainOrArray(given) || Object.keys(given).includes("~standard");
}

export function isOurs(given: unknown, hasOwnCompiler: boolean): given is TypeLike {
  // `toType` names the adapter for an effect schema, of which Fastify would make nothing.
  const isSchema = isStandardSchema(given) || "~effect/Schema/Schema" in Object(given);
  return isConstraint(given) || (!hasOwnCompiler && isSchema);
}

/** The types in a route's schema, and a copy of the schema without them. */
export function splitSchema(
  schema: RouteSchema,
  own: OwnCompilers,
): { uses: Use[]; plain: RouteSchema } {
  const uses: Use[] = [];

  const take = (given: unknown, place: Omit<Use, "type">): boolean => {
    if (!isOurs(given, place.part === "response" ? own.responses : own.requests)) return false;
    uses.push({ ...place, type: toType(given) });
    return true;
  };

  const takeFrom = (parent: Keyed, key: string, place: Omit<Use, "type">): void => {
    const given = parent[key];
    if (take(given, place)) delete parent[key];
    else if (isObject(given) && isObject(given.content)) {
      const all = Object.entries(given.content);
      const content = all.filter(
        ([mediaType, media]) =>
          !(isObject(media) && take(media.schema, { ...place, mediaType, outer: given })),
      );
      if (content.length === all.length) return;
      if (content.length === 0) delete parent[key];
      else parent[key] = { ...given, content: Object.fromEntries(content) };
    }
  };

  const plain = { ...schema };
  // Fastify's other name for it. Given both, it refuses the route, if it still sees both.
  const query = schema.querystring === undefined ? "query" : "querystring";
  const isDoubled = query === "querystring" && schema.query !== undefined;
  for (const part of REQUEST_PARTS)
    takeFrom(plain, part === "querystring" ? query : part, { part });
  if (isDoubled) plain.querystring ??= {};
  if (isObject(schema.response)) {
    const response = { ...schema.response };
    for (const status of Object.keys(response))
      takeFrom(response, status, { part: "response", status });
    plain.response = response;
  }
  return { uses, plain };
}

/** A copy of `plain`, with a schema wherever a type was. */
export function withSchemas(
  plain: RouteSchema,
  uses: readonly Use[],
  schemaFor: (use: Use) => unknown,
): RouteSchema {
  const schema: RouteSchema = {
    ...plain,
    ...(plain.response && { response: { ...plain.response } }),
  };
  for (const use of uses) {
    const { part, status, mediaType, outer } = use;
    const document = schemaFor(use);
    if (status !== undefined) schema.response ??= {};
    const parent = (status === undefined ? schema : schema.response) as Keyed;
    const key = status ?? part;
    if (mediaType === undefined) parent[key] = document;
    else {
      const held = (parent[key] ?? { ...outer, content: {} }) as WithContent;
      const media = { ...outer?.content?.[mediaType], schema: document };
      parent[key] = { ...held, content: { ...held.content, [mediaType]: media } };
    }
  }
  return schema;
}

/** Whether `fromForm` made it. */
export function isForm(type: Type): boolean {
  const shape = shapeOf(type);
  return shape.kind === "conversion" && shape.via === "form";
}

/** `text/html` of `Text/HTML; charset=utf-8`. */
export function mediaTypeOf(header: unknown): string {
  return String(header).replace(/;.*/s, "").trim().toLowerCase();
}

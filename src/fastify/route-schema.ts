import { isConstraint, type JsonSchema, type Type, type TypeLike, toType } from "../index.js";

export type Keyed = Record<string, unknown>;

export function isObject(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null;
}

/** In the order in which Fastify validates them. */
export const REQUEST_PARTS = ["params", "body", "querystring", "headers"] as const;

export type RouteSchema = Keyed & { response?: Keyed };

/** A place in a route's schema that holds a type. */
export interface Use {
  readonly part: (typeof REQUEST_PARTS)[number] | "response";
  /** As the route writes it: `200`, `2xx` or `default`. */
  readonly status?: string;
  /** Set under `content`. */
  readonly mediaType?: string;
  readonly type: Type;
}

/** For which side the app has set a compiler, which may be meant for its Standard Schemas. */
export interface OwnCompilers {
  readonly requests: boolean;
  readonly responses: boolean;
}

function isStandardSchema(value: unknown): value is TypeLike {
  return (isObject(value) || typeof value === "function") && "~standard" in value;
}

/** The types in a route's schema, and a copy of the schema without them. */
export function splitSchema(
  schema: RouteSchema,
  own: OwnCompilers,
): { uses: Use[]; plain: RouteSchema } {
  const uses: Use[] = [];

  const take = (given: unknown, place: Omit<Use, "type">): boolean => {
    const isOthers = place.part === "response" ? own.responses : own.requests;
    if (!isConstraint(given) && (isOthers || !isStandardSchema(given))) return false;
    uses.push({ ...place, type: toType(given as TypeLike) });
    return true;
  };

  const sift = (holder: Keyed, key: string, place: Omit<Use, "type">): void => {
    const given = holder[key];
    if (take(given, place)) delete holder[key];
    else if (isObject(given) && isObject(given.content)) {
      const content = Object.entries(given.content).filter(
        ([mediaType, media]) => !(isObject(media) && take(media.schema, { ...place, mediaType })),
      );
      holder[key] = { ...given, content: Object.fromEntries(content) };
    }
  };

  const plain = { ...schema };
  // Fastify's other name for it. Given both, it refuses the route.
  const query = schema.querystring === undefined ? "query" : "querystring";
  for (const part of REQUEST_PARTS) sift(plain, part === "querystring" ? query : part, { part });
  if (isObject(schema.response)) {
    const response = { ...schema.response };
    for (const status of Object.keys(response))
      sift(response, status, { part: "response", status });
    plain.response = response;
  }
  return { uses, plain };
}

/** A copy of `plain`, with a JSON Schema wherever a type was. */
export function withDocuments(
  plain: RouteSchema,
  documents: readonly (Use & { document: JsonSchema })[],
): RouteSchema {
  const schema = { ...plain, ...(plain.response && { response: { ...plain.response } }) };
  for (const { part, status, mediaType, document } of documents) {
    const holder: Keyed = status === undefined ? schema : (schema.response ?? {});
    const key = status ?? part;
    const outer = holder[key] as { content?: Keyed } | undefined;
    holder[key] =
      mediaType === undefined
        ? document
        : { ...outer, content: { ...outer?.content, [mediaType]: { schema: document } } };
  }
  return schema;
}

/** `text/html` of `Text/HTML; charset=utf-8`. */
export function mediaTypeOf(header: unknown): string {
  return String(header).replace(/;.*/s, "").trim().toLowerCase();
}

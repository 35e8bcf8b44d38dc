import type {
  FastifyInstance,
  FastifyPluginCallback,
  FastifyTypeProvider,
  RouteOptions,
} from "fastify";
import { type InferOutput, type TypeLike, toType } from "../index.js";
import { refuseCoreTypes } from "./core-types.js";
import { serializerCompilerOf } from "./internals.js";
import { refuseMisplaced } from "./misplaced.js";
import { oneWayStepIn } from "./one-way.js";
import { requestHook } from "./requests.js";
import { noteThrown, responseHook, serializerFor } from "./responses.js";
import {
  isOurs,
  mediaTypeOf,
  type OwnCompilers,
  type RouteSchema,
  splitSchema,
  type Use,
  withSchemas,
} from "./route-schema.js";
import { withDocuments } from "./swagger.js";

/** What `Static` of TypeBox 0.34 gives, without an import of that optional peer. */
type StaticOf<Schema> = Schema extends { static: unknown; params: unknown[] }
  ? (Schema & { params: [] })["static"]
  : unknown;

type OutputOf<Schema> = Schema extends TypeLike ? InferOutput<Schema> : StaticOf<Schema>;

type PartOf<Schema> = Schema extends { content: Record<string, { schema: infer Each }> }
  ? OutputOf<Each>
  : OutputOf<Schema>;

/**
 * Gives a handler the outputs of its route's types, and demands them of its replies.
 *
 * @example
 * const app = Fastify().withTypeProvider<TypeProtocolProvider>();
 */
export interface TypeProtocolProvider extends FastifyTypeProvider {
  readonly validator: PartOf<this["schema"]>;
  readonly serializer: OutputOf<this["schema"]>;
}

// Requests run in a hook, not in a compiler. Fastify drops the output of an async validator, stops
// at the first bad part, and gives a route with a compiler of its own no way to Ajv for other parts.

/** Wraps the compiler that a route has, so that it takes types too. */
function takeTypesAsResponses(
  route: RouteOptions,
  scope: FastifyInstance,
  own: OwnCompilers,
): void {
  const theirs = route.serializerCompiler;
  route.serializerCompiler = (given) =>
    isOurs(given.schema, own.responses)
      ? serializerFor(toType(given.schema))
      : (theirs ?? serializerCompilerOf(scope))(given);
}

function warnOfOneWaySteps(responses: readonly Use[], place: string, scope: FastifyInstance): void {
  for (const { status, type } of responses) {
    const path = oneWayStepIn(type);
    if (!path) continue;
    scope.log.warn(
      `${place}: ${["schema.response", status, ...path].join(".")} is one-way, so the codec in the same schema can't encode, and the response fails. ` +
        "Give that step an encoder, or keep the two apart as fields of a struct from type-protocol/nano",
    );
  }
}

const plugin: FastifyPluginCallback = (app, _options, done) => {
  app.addHook("onRoute", function (route) {
    if (!route.schema) return;
    const own = {
      requests: Boolean(route.validatorCompiler ?? this.validatorCompiler),
      responses: Boolean(route.serializerCompiler ?? this.serializerCompiler),
    };
    const place = `${route.method} ${route.url}`;
    refuseMisplaced(route.schema as RouteSchema, own, place);
    const { uses, plain } = splitSchema(route.schema as RouteSchema, own);
    if (uses.length === 0) return;

    const requests = uses.filter(({ part }) => part !== "response");
    const responses = uses.filter(({ part }) => part === "response");
    for (const { status, type } of responses)
      refuseCoreTypes(type, `${place}: schema.response.${status}`);
    const checkRequest = requestHook(requests);
    if (route.method !== "HEAD") warnOfOneWaySteps(responses, place, this);
    route.schema = plain;
    // Now for `reply.compileSerializationSchema`, and again below, as a later hook may replace it.
    if (responses.length > 0) takeTypesAsResponses(route, this, own);

    // Fastify takes the schema as soon as all these hooks return, and the rest only when it starts.
    // So in between, no other plugin can undo this, or get behind it.
    queueMicrotask(() => {
      const compiled = (route.schema ?? {}) as RouteSchema;
      route.schema = withDocuments(compiled, uses, this) as RouteOptions["schema"];
      if (requests.length > 0)
        route.preValidation = [route.preValidation ?? [], checkRequest].flat();
      if (responses.length === 0) return;
      const typed = responses.map((use) => ({
        ...use,
        mediaType: use.mediaType && mediaTypeOf(use.mediaType),
      }));
      compiled.response = withSchemas(compiled, typed, ({ type }) => type).response;
      takeTypesAsResponses(route, this, own);
      route.onError = [route.onError ?? [], noteThrown].flat();
      route.preSerialization = [route.preSerialization ?? [], responseHook(responses)].flat();
    });
  });
  done();
};

/**
 * Lets the routes that follow take types for their body, query, params, headers and responses.
 *
 * @example
 * await app.register(typeProtocol);
 * app.post("/users", { schema: { body: NewUser, response: { 200: User } } }, handler);
 */
export const typeProtocol: FastifyPluginCallback = /* @__PURE__ */ Object.assign(plugin, {
  // What fastify-plugin would set: the hook belongs to the instance that registers it.
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: "type-protocol",
  [Symbol.for("plugin-meta")]: { name: "type-protocol", fastify: ">=5" },
});

import type { FastifyPluginCallback, FastifyTypeProvider, RouteOptions } from "fastify";
import type { InferOutput, TypeLike } from "../index.js";
import { documenterFor } from "./keywords.js";
import { requestHook } from "./requests.js";
import { responseHook, shieldTypedStatuses } from "./responses.js";
import { type RouteSchema, splitSchema, withDocuments } from "./route-schema.js";
import { refuseStrays } from "./strays.js";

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

// Types run in hooks, not in compilers. Fastify drops the output of an async validator, stops at
// the first bad part, and gives a route with a compiler of its own no way to Ajv for other parts.

const plugin: FastifyPluginCallback = (app, _options, done) => {
  app.addHook("onRoute", function (route) {
    if (!route.schema) return;
    const own = {
      requests: Boolean(route.validatorCompiler ?? this.validatorCompiler),
      responses: Boolean(route.serializerCompiler ?? this.serializerCompiler),
    };
    refuseStrays(route.schema as RouteSchema, own, `${route.method} ${route.url}`);
    const { uses, plain } = splitSchema(route.schema as RouteSchema, own);
    if (uses.length === 0) return;

    const requests = uses.filter(({ part }) => part !== "response");
    const responses = uses.filter(({ part }) => part === "response");
    if (requests.length > 0) {
      const hook = requestHook(requests, route.attachValidation === true);
      route.preValidation = [route.preValidation ?? [], hook].flat();
    }
    if (responses.length > 0) {
      const hook = responseHook(responses);
      route.preSerialization = [route.preSerialization ?? [], hook].flat();
    }

    // Fastify takes the schema that it compiles as soon as the hooks return. Documentation is
    // written later, from these options, whichever plugin was registered first.
    const documentOf = documenterFor(this);
    const documents = uses.map((use) => ({ ...use, document: documentOf(use) }));
    route.schema = plain;
    queueMicrotask(() => {
      const compiled = route.schema as RouteSchema;
      route.schema = withDocuments(compiled, documents) as RouteOptions["schema"];
      shieldTypedStatuses(compiled, responses);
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

import type { FastifyInstance, FastifySerializerCompiler } from "fastify";

// The two things that Fastify has, and gives a plugin no way to.

function internal<Value>(scope: FastifyInstance, name: string): Value {
  for (let owner = scope; owner; owner = Object.getPrototypeOf(owner)) {
    const key = Object.getOwnPropertySymbols(owner).find(({ description }) => description === name);
    if (key) return Reflect.get(scope, key);
  }
  throw new Error(`type-protocol/fastify can't find ${name} in this version of Fastify`);
}

type Compiler = FastifySerializerCompiler<unknown>;

/** What a scope compiles plain schemas with. Fastify does not set it up for a route that has its own. */
export function serializerCompilerOf(scope: FastifyInstance): Compiler {
  const controller = internal<{
    setupSerializer(options: unknown): void;
    serializerCompiler: Compiler;
  }>(scope, "fastify.schemaController");
  controller.setupSerializer(internal(scope, "fastify.options"));
  return controller.serializerCompiler;
}

export function routeHooksOf(scope: FastifyInstance): readonly ((route: object) => void)[] {
  return internal<{ onRoute: [] }>(scope, "fastify.hooks").onRoute;
}

import type { FastifyReply, FastifyRequest } from "fastify";
import { AsyncConstraintError, ConstraintError, type Type } from "../index.js";
import { keepDeclared } from "./declared.js";
import { type Keyed, mediaTypeOf, type Use } from "./route-schema.js";

async function encode(type: Type, payload: unknown): Promise<unknown> {
  try {
    return type.encode(payload);
  } catch (error) {
    if (!(error instanceof AsyncConstraintError)) throw error;
    // No encoder is async, but a value that is valid input needs none.
    const { issues } = await type.validateAsync(payload);
    if (issues) throw new ConstraintError(type, payload, issues);
    return payload;
  }
}

/** The type for this reply, by Fastify's order: the status, then its class, then the default. */
function typeFor(uses: readonly Use[], plain: Keyed, reply: FastifyReply): Type | undefined {
  const code = String(reply.statusCode);
  for (const status of [code, `${code[0]}xx`, "default"]) {
    const isIt = (key: string | undefined): boolean => key?.toLowerCase() === status;
    const own = uses.filter((use) => isIt(use.status));
    if (own.length === 0 && !Object.keys(plain).some(isIt)) continue;
    const sent = mediaTypeOf(reply.getHeader("content-type"));
    const use =
      own.find(({ mediaType = sent }) => mediaType === sent) ??
      own.find(({ mediaType }) => mediaType === "*/*");
    return use?.type;
  }
  return undefined;
}

/** Keeps a plain schema for `2xx` or `default` off a payload that a type has already encoded. */
function serializeAsIs(reply: FastifyReply): void {
  reply.serializer((payload) => {
    // An error may yet be sent in its place. Fastify's own value for "none" is not in its types.
    reply.serializer(null as never);
    return JSON.stringify(payload);
  });
}

/** Encodes a payload by the type for its status. Only the log learns why one was refused. */
export function responseHook(
  uses: readonly Use[],
): (request: FastifyRequest, reply: FastifyReply, payload: unknown) => Promise<unknown> {
  let plain: Keyed | undefined;
  return async (request, reply, payload) => {
    plain ??= (request.routeOptions.schema?.response ?? {}) as Keyed;
    const type = typeFor(uses, plain, reply);
    if (!type) return payload;
    try {
      const encoded = keepDeclared([type])(await encode(type, payload));
      if (Object.keys(plain).length > 0) serializeAsIs(reply);
      return encoded;
    } catch (cause) {
      throw Object.assign(new Error("The response does not match its type", { cause }), {
        statusCode: 500,
        code: "ERR_RESPONSE_TYPE",
      });
    }
  };
}

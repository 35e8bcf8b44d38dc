import type { FastifyReply, preSerializationHookHandler } from "fastify";
import { AsyncConstraintError, ConstraintError, type Type } from "../index.js";
import { changesValues, withoutDropped } from "./changes.js";
import { keepDeclared } from "./declared.js";
import { needsEncoder } from "./encoders.js";
import { awaited, isLater, Later } from "./later.js";
import {
  type Keyed,
  mediaTypeOf,
  type RouteSchema,
  type Use,
  type WithContent,
} from "./route-schema.js";

/** In Fastify's order: the status, then its class, then the default. */
const statusesFor = (code: string): string[] => [code.toLowerCase(), `${code[0]}xx`, "default"];

/**
 * Keeps a plain schema for `2xx` or `default` off the payloads of a typed status. Fastify stops at
 * an entry with no media type, and then serializes as if there were no schema.
 */
export function shieldTypedStatuses(compiled: RouteSchema, uses: readonly Use[]): void {
  const plain = Object.keys(compiled.response ?? {}).map((status) => status.toLowerCase());
  for (const { status } of uses) {
    if (status === undefined || !statusesFor(status).some((own) => plain.includes(own))) continue;
    compiled.response = { [status]: { content: {} }, ...compiled.response };
  }
}

function typeFor(uses: readonly Use[], plain: Keyed, reply: FastifyReply): Type | undefined {
  for (const status of statusesFor(String(reply.statusCode))) {
    const isIt = (key: string | undefined): boolean => key?.toLowerCase() === status;
    const own = uses.filter((use) => isIt(use.status));
    const plainKey = Object.keys(plain).find(isIt);
    if (own.length === 0 && plainKey === undefined) continue;
    const sent = mediaTypeOf(reply.getHeader("content-type"));
    const use = own.find(({ mediaType = sent }) => mediaTypeOf(mediaType) === sent);
    if (use || (plainKey && (plain[plainKey] as WithContent).content?.[sent])) return use?.type;
    return own.find(({ mediaType }) => mediaType === "*/*")?.type;
  }
  return undefined;
}

/** These are not tried synchronously again, as zod would leave a rejection unhandled. */
const waiting = /* @__PURE__ */ new WeakSet<Type>();

function sifted(type: Type, payload: unknown): unknown {
  const sift = keepDeclared([type]);
  try {
    if (!waiting.has(type)) return sift(type.encode(payload));
  } catch (error) {
    if (!(error instanceof AsyncConstraintError)) throw error;
    waiting.add(type);
  }
  // No encoder is async, but valid input that the type leaves as it is, both ways, needs none.
  return new Later(async () => {
    const { value, issues } = await type.validateAsync(payload);
    const isUnchanged = !issues && !changesValues(payload, value);
    if (isUnchanged && !(await needsEncoder(type, payload))) {
      return withoutDropped(await awaited(sift(payload)), payload, value);
    }
    try {
      // This value may need an encoder, and reach no async step.
      return sift(type.encode(payload));
    } catch {
      if (issues) throw new ConstraintError(type, payload, issues);
      throw new TypeError("An async type changes a value in it, and can't encode it");
    }
  });
}

/** Only the log learns why. */
function refusal(cause: unknown): Error {
  const error = new Error("The response does not match its type", { cause });
  return Object.assign(error, { statusCode: 500, code: "ERR_RESPONSE_TYPE" });
}

/**
 * Encodes a payload by the type for its status. It waits only for an async type: while it does,
 * Fastify takes the reply for unsent, and goes on past a hook that has called `reply.send`.
 */
export function responseHook(uses: readonly Use[]): preSerializationHookHandler {
  let plain: Keyed | undefined;
  return (request, reply, payload, done) => {
    plain ??= (request.routeOptions.schema?.response ?? {}) as Keyed;
    const type = typeFor(uses, plain, reply);
    if (!type) return done(null, payload);
    let sent: unknown;
    try {
      sent = sifted(type, payload);
    } catch (error) {
      return done(refusal(error));
    }
    // Fastify would take `undefined` to mean the payload as it was.
    if (!isLater(sent)) return done(null, sent ?? null);
    return awaited(sent).then(
      (own) => own ?? null,
      (cause) => Promise.reject(refusal(cause)),
    );
  };
}

import type { FastifyReply, onErrorHookHandler, preSerializationHookHandler } from "fastify";
import { andThen, type Eventually, isObject, type Keyed } from "../api/values.js";
import { ConstraintError, type Result, type Type } from "../index.js";
import { refuseCoreTypes } from "./core-types.js";
import { forJson } from "./json.js";
import { oneWayStepIn } from "./one-way.js";
import { mediaTypeOf, type Use, type WithContent } from "./route-schema.js";
import { responseOf, unlessMisfit } from "./send.js";
import { textOf } from "./text.js";
import { Misfit } from "./values.js";

const REFUSED = "ERR_RESPONSE_TYPE";

/** Only the log learns why. */
function refusal(cause: unknown): Error {
  const error = new Error("The response does not match its type", { cause });
  return Object.assign(error, { statusCode: 500, code: REFUSED });
}

/** The data to write, boxed, as it may itself have a `then`. Its text may be known already. */
type Data = [data: unknown, text?: string];

const written = ([data, text]: Data): string => text ?? JSON.stringify(data);

function dataFor(type: Type, payload: unknown, waits: boolean): Eventually<Data> {
  return andThen(responseOf(type, payload, waits), (sent): Data => {
    const text = !sent.issues && textOf(type, sent.value);
    if (text) return [sent.value, text];
    const { value, issues } = (
      sent.issues ? sent : unlessMisfit(() => ({ value: forJson(sent.value) }))
    ) as Result<unknown>;
    if (!issues) return [value ?? null];
    // A schema that can't encode names no field.
    const step = issues[0]?.message.endsWith("one-way") ? oneWayStepIn(type) : undefined;
    throw new ConstraintError(
      type,
      payload,
      step ? [new Misfit(issues[0]?.message ?? "", step)] : issues,
    );
  });
}

const textFor = (type: Type, payload: unknown): string =>
  written(dataFor(type, payload, false) as Data);

/** What Fastify tells of an error. */
function usualOf({ statusCode, code, error, message }: Keyed): Keyed {
  const plain = (own: unknown): unknown => (isObject(own) ? undefined : own);
  return {
    statusCode,
    code: code === undefined ? code : String(code),
    error: plain(error),
    message: plain(message),
  };
}

/** An error that its type does not take keeps its status. */
function untaken(usual: Keyed): Keyed {
  const isTold = Number(usual.statusCode) < 500 || usual.code === REFUSED;
  return isTold ? usual : { ...usual, message: undefined };
}

/** Fastify has added the status and its name. */
function textOfError(type: Type, error: Error & Keyed): string {
  const usual = usualOf(error);
  try {
    return textFor(type, Object.create(error, { toJSON: { value: () => usual } }));
  } catch {
    return JSON.stringify(untaken(usual));
  }
}

/** Fastify sends what is thrown, and is no `Error`, as it does any payload. */
const thrown = /* @__PURE__ */ new WeakMap<FastifyReply, unknown>();

export const noteThrown: onErrorHookHandler = (_request, reply, error, done) => {
  thrown.set(reply, error);
  done();
};

/** What the hook has just made, for the serializer that Fastify calls next. */
let ready: Data | undefined;

/** What goes in Fastify's slot for a status. */
export function serializerFor(type: Type): (payload: unknown) => string {
  refuseCoreTypes(type, "The response's type");
  return (payload) => {
    const made = ready;
    ready = undefined;
    if (made && Object.is(made[0], payload)) return written(made);
    if (payload instanceof Error) return textOfError(type, payload as Error & Keyed);
    try {
      return textFor(type, payload);
    } catch (cause) {
      throw refusal(cause);
    }
  };
}

/** In Fastify's order: the status, then its class, then the default. */
function typeFor(uses: readonly Use[], compiled: Keyed, reply: FastifyReply): Type | undefined {
  const code = String(reply.statusCode);
  for (const status of [code, `${code[0]}xx`, "default"]) {
    const isIt = (key: string | undefined): boolean => key?.toLowerCase() === status;
    const own = uses.filter((use) => isIt(use.status));
    const key = Object.keys(compiled).find(isIt);
    if (own.length === 0 && key === undefined) continue;
    const sent = mediaTypeOf(reply.getHeader("content-type"));
    const use = own.find(({ mediaType = sent }) => mediaTypeOf(mediaType) === sent);
    if (use || (key && (compiled[key] as WithContent).content?.[sent])) return use?.type;
    return own.find(({ mediaType }) => mediaType === "*/*")?.type;
  }
  return undefined;
}

/** Fastify would go on to the handler, past a hook that has replied, for as long as we wait. */
function holdWhile(reply: FastifyReply, waiting: Promise<unknown>): void {
  const then: FastifyReply["then"] = (fulfilled, rejected) => {
    const next = (): void => reply.then(fulfilled, rejected);
    waiting.then(next, next);
  };
  Object.defineProperties(reply, {
    sent: { value: true, configurable: true },
    // biome-ignore lint/suspicious/noThenProperty: a reply has one, which goes by `sent`
    then: { value: then, configurable: true },
  });
  const release = (): void => {
    for (const key of ["sent", "then"]) Reflect.deleteProperty(reply, key);
  };
  waiting.then(release, release);
}

/** Does the serializer's work ahead of it: that can't wait, and a reply may have one of its own. */
export function responseHook(uses: readonly Use[]): preSerializationHookHandler {
  return (request, reply, payload, done) => {
    const type = typeFor(uses, (request.routeOptions.schema?.response ?? {}) as Keyed, reply);
    if (!type) return done(null, payload);
    const hand = (data: Data): void => {
      ready = data;
      done(null, data[0]);
      ready = undefined;
    };
    const refuse = (cause: unknown): void => {
      if (thrown.has(reply) && thrown.get(reply) === payload) {
        hand([untaken(usualOf({ ...Object(payload), statusCode: reply.statusCode }))]);
      } else done(refusal(cause));
    };
    let data: Eventually<Data>;
    try {
      data = dataFor(type, payload, true);
    } catch (cause) {
      return refuse(cause);
    }
    if (!(data instanceof Promise)) return hand(data);
    holdWhile(reply, data);
    data.then(hand, refuse).catch((error) => reply.send(error));
  };
}

import Fastify from "fastify";
import { typeProtocol } from "type-protocol/fastify";

export async function appWith(options) {
  const app = Fastify(options);
  await app.register(typeProtocol);
  return app;
}

export async function ask(app, request) {
  const response = await app.inject(request);
  return [response.statusCode, response.body && response.json()];
}

export const post = (app, payload, url = "/") => ask(app, { method: "POST", url, payload });

/** What a route sends, whose handler returns `payload`. */
export async function sent(type, payload) {
  const app = await appWith();
  app.get("/", { schema: { response: { 200: type } } }, async () => payload);
  return ask(app, "/");
}

export const REFUSED = [
  500,
  {
    statusCode: 500,
    code: "ERR_RESPONSE_TYPE",
    error: "Internal Server Error",
    message: "The response does not match its type",
  },
];

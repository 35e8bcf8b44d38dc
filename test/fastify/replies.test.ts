import { Type as T } from "@sinclair/typebox";
import * as n from "type-protocol/nano";
import * as zod3 from "type-protocol/zod3";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { appWith, ask, REFUSED, sent } from "./app.js";

const [id, row] = [{ id: 1 }, { id: 1, passwordHash: "x" }];
const User = z.object({ id: z.number() });

async function answer(response, handler, options) {
  const app = await appWith();
  app.get("/", { schema: { response }, ...options }, handler);
  return ask(app, "/");
}

describe("a thrown error", () => {
  const thrown = (status, type, fields) =>
    answer({ [status]: type }, async () => {
      throw Object.assign(new Error("no login for admin"), fields);
    });

  it.each([
    [500, {}, { statusCode: 500 }],
    [409, { statusCode: 409, field: "email", query: "…" }, { field: "email", error: "Conflict" }],
    [404, { statusCode: 404, code: "E_GONE" }, { code: "E_GONE", message: "no login for admin" }],
  ])("with %d is sent as by plain JSON Schema", async (status, fields, body) => {
    const each = (schemaOf) =>
      Object.fromEntries(Object.entries(body).map(([key, own]) => [key, schemaOf(typeof own)]));
    const plain = { type: "object", properties: each((type) => ({ type })) };
    for (const type of [
      plain,
      z.object(each((type) => (type === "number" ? z.number() : z.string()))),
    ]) {
      expect(await thrown(status, type, fields)).toEqual([status, body]);
    }
  });

  it("that its type does not take keeps its status, and as a 4xx its message", async () => {
    expect(await thrown("4xx", User, { statusCode: 403, query: "…" })).toEqual([
      403,
      { statusCode: 403, error: "Forbidden", message: "no login for admin" },
    ]);
    expect(await thrown("default", User, { statusCode: 503, query: "…" })).toEqual([
      503,
      { statusCode: 503, error: "Service Unavailable" },
    ]);
  });

  it("shows an open type none of its own fields", async () => {
    const [, body] = await thrown(500, z.looseObject({}), { query: "…" });
    expect(Object.keys(body)).toEqual(["statusCode", "error", "message"]);
  });

  it.each([User, User.refine(async () => true)])(
    "that is no Error, and fails its type, keeps its status too: %#",
    async (type) => {
      const raising = (statusCode) => () =>
        Promise.reject({ statusCode, message: "m", query: "…" });
      expect(await answer({ 409: type }, raising(409))).toEqual([
        409,
        { statusCode: 409, message: "m" },
      ]);
      expect(await answer({ 503: type }, raising(503))).toEqual([503, { statusCode: 503 }]);
    },
  );
});

describe("reply.serialize", () => {
  const by = (serialize) => async (_, reply) => {
    reply.type("application/json");
    return serialize(reply);
  };

  it("takes a type as serializeInput takes a schema", async () => {
    for (const type of [User, n.dict({ id: n.Int })]) {
      const handler = by((reply) => reply.serializeInput(row, type));
      expect(await answer({ 201: n.Any }, handler)).toEqual([200, id]);
    }
  });

  it("refuses what the type refuses, and a type that must wait", async () => {
    expect(
      await answer(
        { 200: User },
        by((reply) => reply.serialize({})),
      ),
    ).toEqual(REFUSED);
    const Known = User.refine(async () => true);
    expect(
      await answer(
        { 200: Known },
        by((reply) => reply.serialize(row)),
      ),
    ).toEqual(REFUSED);
  });
});

it("a step runs once for a response", async () => {
  const step = vi.fn((number) => number + 1);
  expect(await sent(z.object({ id: z.number().transform(step) }), row)).toEqual([200, { id: 2 }]);
  expect(step).toHaveBeenCalledTimes(1);
});

it("a rejecting step is awaited from the first response on", async () => {
  const step = vi.fn(() => Promise.reject(new Error("down")));
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  expect(await sent(z.object({ id: z.number().refine(step) }), row)).toEqual(REFUSED);
  await new Promise((resolve) => setTimeout(resolve, 10));
  process.off("unhandledRejection", unhandled);
  expect([step.mock.calls.length, unhandled.mock.calls.length]).toEqual([1, 0]);
});

it.each([
  User.refine(async () => true),
  zod3.fromZod(z3.object({ id: z3.number().refine(Boolean) })),
  n.where(n.dict({ id: n.Int }), () => new Promise((resolve) => setTimeout(resolve, 5, true))),
])("a hook that replies keeps the handler from running, while its type waits: %#", async (type) => {
  const hooks = [
    async (_, reply) => void reply.code(401).send(row),
    async (_, reply) => reply.code(401).send(row),
  ];
  for (const preHandler of hooks) {
    const handler = vi.fn(async () => ({}));
    expect(await answer({ 401: type }, handler, { preHandler })).toEqual([401, id]);
    expect(handler).not.toHaveBeenCalled();
  }
});

it("a plain status beside a type finds the shared schemas of its scope", async () => {
  const app = await appWith();
  await app.register(async (scope) => {
    scope.addSchema({ $id: "user", ...T.Object({ id: T.Number() }) });
    const response = { 200: User, 201: { $ref: "user#" } };
    scope.get("/", { schema: { response } }, (_, reply) => reply.code(201).send(row));
  });
  expect(await ask(app, "/")).toEqual([201, id]);
});

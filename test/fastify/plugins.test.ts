import multipart from "@fastify/multipart";
import swagger from "@fastify/swagger";
import { Type as T } from "@sinclair/typebox";
import Fastify from "fastify";
import * as provider from "fastify-type-provider-zod";
import { typeProtocol } from "type-protocol/fastify";
import * as n from "type-protocol/nano";
import { fromForm } from "type-protocol/tools";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { appWith, ask, post } from "./app.js";

const User = fromZod(z.object({ id: z.number() }));
const row = { id: 1, passwordHash: "x" };
const echo = async ({ body }) => body;

describe.each(["before", "after"])("an onRoute hook that is added %s ours", (order) => {
  async function appBeside(onRoute, handler = async () => row) {
    const app = Fastify();
    if (order === "before") app.addHook("onRoute", onRoute);
    await app.register(typeProtocol);
    if (order === "after") app.addHook("onRoute", onRoute);
    app.post("/", { schema: { body: User, response: { 200: User } } }, handler);
    return app;
  }

  it.each([
    { preValidation: async () => {} },
    { preValidation: [], preSerialization: [] },
    { preSerialization: async () => row },
    { validatorCompiler: () => () => true, serializerCompiler: () => JSON.stringify },
    { attachValidation: false, preHandler: [] },
  ])("can't switch a type off with %o", async (options) => {
    const app = await appBeside((route) => void Object.assign(route, options));
    expect((await post(app, { id: "x" }))[0]).toBe(400);
    expect(await post(app, { id: 1 })).toEqual([200, { id: 1 }]);
  });

  it("adds hooks that run before the types", async () => {
    const deny = async (_, reply) => reply.code(401).send({});
    const app = await appBeside((route) => {
      route.preValidation = [route.preValidation ?? [], deny].flat();
    });
    expect(await post(app, { id: "x" })).toEqual([401, {}]);
  });

  it("may copy the schema", async () => {
    const app = await appBeside((route) => {
      route.schema = { ...route.schema, response: { ...route.schema.response }, tags: ["a"] };
    });
    expect((await post(app, { id: "x" }))[0]).toBe(400);
    expect(await post(app, { id: 1 })).toEqual([200, { id: 1 }]);
  });
});

describe("as with plain JSON Schema", () => {
  const plain = T.Object({ id: T.Number() });

  it.each([
    ["a response's key that is no status", "POST", (own) => ({ response: { user: own } })],
    ["a body for GET", "GET", (body) => ({ body })],
    ["both names of the query", "GET", (own) => ({ query: own, querystring: own })],
  ])("%s stops the server", async (_, method, schemaOf) => {
    for (const own of [plain, User]) {
      const app = await appWith();
      const start = async () =>
        app.route({ method, url: "/", schema: schemaOf(own), handler: echo }).ready();
      await expect(start()).rejects.toThrow();
    }
  });

  it("a hook's write to a header lasts", async () => {
    const app = await appWith();
    const preHandler = async ({ headers }) => void Object.assign(headers, { "x-tenant": "b" });
    const schema = { headers: z.object({ "x-tenant": z.string() }) };
    app.get("/", { schema, preHandler }, async ({ headers }) => [headers["x-tenant"]]);
    expect(await ask(app, { url: "/", headers: { "x-tenant": "a" } })).toEqual([200, ["b"]]);
  });

  it("a body's advised defaults are filled in", async () => {
    const Page = T.Object({ take: T.Integer({ default: 25 }) });
    const Search = T.Object({
      first: T.Object(Page.properties, { default: {} }),
      more: T.Array(Page),
    });
    for (const body of [Search, fromTypeBox(Search)]) {
      const app = await appWith();
      app.post("/", { schema: { body } }, echo);
      expect(await post(app, { more: [{}, { take: 1 }] })).toEqual([
        200,
        { first: { take: 25 }, more: [{ take: 25 }, { take: 1 }] },
      ]);
    }
  });

  it("so are those in the one member of a union that a value may be meant for", async () => {
    const Page = T.Object({ by: T.Literal("page"), take: T.Integer({ default: 25 }) });
    const body = fromTypeBox(T.Union([T.Object({ by: T.Literal("id") }), Page, T.Null()]));
    const app = await appWith();
    app.post("/", { schema: { body } }, echo);
    expect(await post(app, { by: "page" })).toEqual([200, { by: "page", take: 25 }]);
  });

  it("what z.toJSONSchema gives goes to Ajv", async () => {
    const querystring = z.toJSONSchema(z.object({ page: z.number() }), { target: "draft-7" });
    const app = await appWith();
    app.get("/", { schema: { querystring } }, async ({ query }) => query);
    expect(await ask(app, "/?page=2&other=1")).toEqual([200, { page: 2 }]);
    expect((await ask(app, "/"))[1].message).toBe("querystring must have required property 'page'");
  });
});

describe.each([true, "keyValues"])("@fastify/multipart with attachFieldsToBody: %s", (mode) => {
  const Upload = z.object({
    count: z.int(),
    tags: z.array(z.string()),
    news: z.boolean(),
    photo: z.file().max(5).optional(),
  });

  async function upload(form) {
    const app = await appWith();
    await app.register(multipart, { attachFieldsToBody: mode });
    app.post(
      "/",
      { schema: { body: fromForm(Upload) } },
      async ({ body: { photo, ...others } }) => ({
        ...others,
        photo: photo && [photo.name, await photo.text()],
      }),
    );
    const data = new FormData();
    for (const entry of form) data.append(...entry);
    const encoded = new Response(data);
    const headers = { "content-type": encoded.headers.get("content-type") };
    const payload = Buffer.from(await encoded.arrayBuffer());
    return ask(app, { method: "POST", url: "/", headers, payload });
  }

  it("gives fields, lists and files", async () => {
    const form = [
      ["count", "2"],
      ["tags", "a"],
      ["tags", "b"],
      ["photo", new File(["hi"], "a.png")],
    ];
    const photo = [mode === true ? "a.png" : "blob", "hi"];
    expect(await upload(form)).toEqual([200, { count: 2, tags: ["a", "b"], news: false, photo }]);
  });

  it("takes a file input that was left alone for absent", async () => {
    const form = [
      ["count", "2"],
      ["news", "on"],
      ["photo", new File([], "")],
    ];
    expect(await upload(form)).toEqual([200, { count: 2, tags: [], news: true }]);
  });

  it("names each bad field", async () => {
    const [, { message }] = await upload([
      ["count", "x"],
      ["photo", new File(["too long"], "a")],
    ]);
    expect(message).toMatch(/^body\.count: .*; body\.photo: /);
  });
});

it("fastify-type-provider-zod keeps its routes, and its transform describes ours", async () => {
  const app = Fastify()
    .setValidatorCompiler(provider.validatorCompiler)
    .setSerializerCompiler(provider.serializerCompiler);
  await app.register(typeProtocol);
  await app.register(swagger, {
    openapi: {},
    transform: provider.jsonSchemaTransform,
    transformObject: provider.jsonSchemaTransformObject,
  });
  const Theirs = z.object({ id: z.number() });
  const Named = fromZod(z.object({ id: z.number() }).meta({ title: "Named" }));
  const querystring = n.dict({ page: n.optional(n.Int) });
  app.post("/theirs", { schema: { body: Theirs, response: { 200: Theirs } } }, async () => row);
  app.post(
    "/ours",
    { schema: { querystring, body: User, response: { 200: Named, 404: Theirs } } },
    async () => row,
  );
  for (const url of ["/theirs", "/ours"]) {
    expect(await post(app, { id: 1 }, url)).toEqual([200, { id: 1 }]);
    expect((await post(app, {}, url))[0]).toBe(400);
  }
  const { paths, components } = app.swagger();
  const { parameters, requestBody, responses } = paths["/ours"].post;
  expect(parameters).toMatchObject([{ name: "page", schema: { type: "integer" } }]);
  expect(requestBody.content["application/json"].schema.required).toEqual(["id"]);
  expect(responses[200].content["application/json"].schema).toEqual({
    $ref: "#/components/schemas/Named",
  });
  expect(components.schemas.Named.required).toEqual(["id"]);
});

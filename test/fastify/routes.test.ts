import { parse as parseQuery } from "node:querystring";
import { Type as T } from "@sinclair/typebox";
import Fastify from "fastify";
import * as t from "io-ts";
import { annotate } from "type-protocol";
import { typeProtocol } from "type-protocol/fastify";
import * as n from "type-protocol/nano";
import { fromForm } from "type-protocol/tools";
import { toTypeBox } from "type-protocol/typebox";
import { toTypeBox as toTypeBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import * as T1 from "typebox";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { everyHost } from "../support/every-host.js";
import { appWith, ask, post, REFUSED, sent } from "./app.js";

describe.each(Object.entries(everyHost))("%s", (_, host) => {
  const { from, string, number, boolean, array, object, optional, union, literal } = host;

  async function shop() {
    const app = await appWith();
    const schema = {
      params: from(object({ id: number() })),
      querystring: from(object({ page: optional(number()), tags: array(string()) })),
      headers: from(object({ "X-Dry-Run": boolean(), "x-ids": optional(array(number())) })),
      body: from(object({ name: string(), lines: array(object({ qty: number() })) })),
    };
    return app.post("/:id", { schema }, async ({ params, query, headers, body }) => ({
      params,
      query,
      body,
      headers: [headers["x-dry-run"], headers["x-ids"], headers.host],
    }));
  }

  it("converts the params, the query and the headers", async () => {
    const body = { name: "Ada", lines: [{ qty: 1 }] };
    const headers = { "x-dry-run": "yes", "X-Ids": "1, 2" };
    const request = { method: "POST", url: "/7?page=2&tags=a", headers, body };
    expect(await ask(await shop(), request)).toEqual([
      200,
      {
        params: { id: 7 },
        query: { page: 2, tags: ["a"] },
        body,
        headers: [true, [1, 2], "localhost:80"],
      },
    ]);
  });

  it("names every bad field of every part, and does not read a body as a form", async () => {
    const [status, error] = await post(
      await shop(),
      { lines: [{ qty: "1" }] },
      "/x?page=1,5&tags=a",
    );
    expect([status, error.code]).toEqual([400, "FST_ERR_VALIDATION"]);
    expect(error.message.match(/(?<=^|; )\S+(?=: )/g).sort()).toEqual([
      "body.lines[0].qty",
      "body.name",
      "headers.X-Dry-Run",
      "params.id",
      "querystring.page",
    ]);
  });

  it("sends no key that the response's type does not declare", async () => {
    const User = object({ name: string(), nick: optional(string()) });
    const Found = union([
      object({ is: literal("users"), users: array(User) }),
      object({ is: literal("hash"), passwordHash: string() }),
    ]);
    const users = [{ name: "Ada", nick: "A", passwordHash: "x" }];
    expect(await sent(from(Found), { is: "users", users, passwordHash: "x" })).toEqual([
      200,
      { is: "users", users: [{ name: "Ada", nick: "A" }] },
    ]);
  });

  it("answers 500 and leaks nothing if the response fails its type", async () => {
    expect(await sent(from(object({ pin: number() })), { pin: "hunter2" })).toEqual(REFUSED);
  });
});

describe("requests", () => {
  const echo = async ({ body, query }) => ({ body, query });

  it("may have async types, whose output arrives and whose steps run once", async () => {
    const find = vi.fn(async (id) => (id === 1 ? "Ada" : undefined));
    const User = z.object({ user: z.number().transform(find).pipe(z.string("No such user")) });
    const app = await appWith();
    app.post("/", { schema: { body: User, querystring: User } }, echo);
    const found = { user: "Ada" };
    expect(await post(app, { user: 1 }, "/?user=1")).toEqual([200, { body: found, query: found }]);
    expect(find).toHaveBeenCalledTimes(2);
    expect(await post(app, { user: 2 }, "/?user=1")).toMatchObject([
      400,
      { message: "body.user: No such user" },
    ]);
  });

  it("give each issue its reason, and run no step again to find it", async () => {
    const isFree = vi.fn(async () => false);
    const convert = vi.fn((text) => text);
    const schema = {
      body: z.object({ email: z.email().refine(isFree), name: z.string().transform(convert) }),
      querystring: n.struct({ page: n.withDefault(fromZod(z.int().min(1)), 1), on: n.Bool }),
      headers: z.object({ "X-Mode": z.enum(["a", "b"]) }),
    };
    const app = await appWith();
    app.post("/", { schema, attachValidation: true }, async ({ validationError }) =>
      validationError.issues.map(({ path, reason }) => `${path.join(".")} ${reason.kind}`),
    );
    expect((await post(app, { email: "a@b.co", name: "A" }, "/?page=0&on=x"))[1]).toEqual([
      "body.email opaque",
      "querystring.page min",
      "querystring.on type",
      "headers.X-Mode literal",
    ]);
    expect([isFree.mock.calls.length, convert.mock.calls.length]).toEqual([1, 1]);
  });

  it.each([
    ["application/x-www-form-urlencoded", (text) => parseQuery(text)],
    ["application/x-www-form-urlencoded", (text) => new URLSearchParams(text)],
    ["multipart/form-data", (text) => ({ ...parseQuery(text) })],
  ])("have unticked boxes and empty lists if posted as %s: %#", async (mediaType, parse) => {
    const Form = fromForm(n.struct({ news: n.Bool, topics: n.arrayOf(n.Str), id: n.Int }));
    const app = await appWith();
    app.addContentTypeParser(mediaType, { parseAs: "string" }, async (_, text) => parse(text));
    app.post("/", { schema: { body: Form } }, echo);
    app.post("/noted", { schema: { body: annotate(Form, { title: "Form" }) } }, echo);
    const headers = { "content-type": `${mediaType}; charset=utf-8` };
    const form = async (url, payload) =>
      (await ask(app, { method: "POST", url, headers, payload }))[1].body;
    for (const url of ["/", "/noted"]) {
      expect(await form(url, "id=1")).toEqual({ news: false, topics: [], id: 1 });
    }
    const ticked = { news: true, topics: ["a", "b"], id: 1 };
    expect(await form("/", "id=1&news=on&topics=a&topics=b")).toEqual(ticked);
    expect((await post(app, { id: 1 }))[1].message).toMatch(/^body.news: .*; body.topics: /);
  });

  it("give 500 for an exception in a type, and 400 for input past a limit", async () => {
    const app = await appWith();
    const body = n.where(n.Any, () => JSON.parse("{"));
    app.post("/", { schema: { body } }, echo);
    app.get("/", { schema: { query: z.object({ a: z.array(z.string()) }) } }, echo);
    expect((await post(app, {}))[0]).toBe(500);
    expect(await ask(app, "/?a[99999]=x")).toMatchObject([
      400,
      { message: expect.stringMatching(/^querystring: An index is above/) },
    ]);
  });

  it("may lack an optional body, and hold keys named value or error", async () => {
    const app = await appWith();
    app.post("/", { schema: { body: z.looseObject({}).optional() } }, echo);
    expect(await post(app)).toEqual([200, { query: {} }]);
    expect((await post(app, { value: 1, error: 2 }))[1].body).toEqual({ value: 1, error: 2 });
  });

  it("take a blank header for absent, and a header's name for one key", async () => {
    const headers = n.struct({ "x-n": n.optional(n.Int), "x-ids": n.maybe(n.arrayOf(n.Int)) });
    const app = await appWith();
    app.get("/", { schema: { headers } }, async (request) => request.headers);
    const given = { "x-n": "", "x-ids": "1,2", "x-ids.a": "b" };
    const [status, seen] = await ask(app, { url: "/", headers: given });
    expect([status, seen["x-n"], seen["x-ids"], seen["x-ids.a"]]).toEqual([
      200,
      undefined,
      [1, 2],
      "b",
    ]);
  });

  it("go by the content type", async () => {
    const FORM = "application/x-www-form-urlencoded";
    const app = await appWith();
    app.addContentTypeParser(
      FORM,
      { parseAs: "string" },
      async (_, text) => new URLSearchParams(text),
    );
    const content = {
      "application/json": { schema: T.Object({ json: T.Number() }) },
      [FORM]: { schema: fromForm(n.dict({ form: n.Int })) },
    };
    app.post("/", { schema: { body: { content } } }, echo);
    const headers = { "content-type": `${FORM}; charset=utf-8` };
    const form = (payload) => ask(app, { method: "POST", url: "/", headers, payload });
    expect((await form("form=1"))[1].body).toEqual({ form: 1 });
    expect((await post(app, { json: 1 }))[1].body).toEqual({ json: 1 });
    expect([(await form("json=1"))[0], (await post(app, { form: 1 }))[0]]).toEqual([400, 400]);
  });

  it("are converted after preValidation and before preHandler, and can attach their error", async () => {
    const seen = [];
    const look = async ({ query }) => seen.push(query.page);
    const app = await appWith();
    app.addHook("preHandler", look);
    const schema = { querystring: n.dict({ page: n.Int }) };
    app.get("/", { schema, preValidation: look, attachValidation: true }, async (request) => ({
      ...request.validationError,
    }));
    await ask(app, "/?page=1");
    expect(seen).toEqual(["1", 1]);
    expect((await ask(app, "/"))[1]).toMatchObject({
      validationContext: "querystring",
      validation: [{ instancePath: "/page", keyword: "missing" }],
      issues: [{ path: ["querystring", "page"], code: "missing" }],
    });
  });

  it("are checked for HEAD, under a prefix, and with a schema that routes share", async () => {
    const schema = Object.freeze({ querystring: n.dict({ page: n.Int }) });
    const app = await appWith();
    app.register(async (child) => child.get("/", { schema }, echo).put("/", { schema }, echo), {
      prefix: "/v1",
    });
    for (const method of ["GET", "HEAD", "PUT"]) {
      const statusOf = async (url) => (await app.inject({ method, url })).statusCode;
      const urls = ["/v1?page=1", "/v1/?page=1", "/v1?page=x", "/v1/?page=x"];
      expect(await Promise.all(urls.map(statusOf))).toEqual([200, 200, 400, 400]);
    }
  });
});

describe("plain schemas", () => {
  const plain = {
    querystring: T.Object({ page: T.Integer({ default: 1 }) }),
    headers: T.Object({ "X-Key": T.String() }),
    response: { 200: { $ref: "Page#" } },
  };

  async function answers(app, schema) {
    app.addSchema(T.Object({ page: T.Integer() }, { $id: "Page" }));
    app.post("/", { schema }, async ({ query }) => ({ ...query, passwordHash: "x" }));
    const headers = { "x-key": "k" };
    return Promise.all(
      [
        { url: "/", headers },
        { url: "/?page=2", headers },
        { url: "/?page=x", headers },
        { url: "/" },
      ].map((request) => ask(app, { method: "POST", payload: {}, ...request })),
    );
  }

  it("answer as without the plugin, on a route of their own or beside a type", async () => {
    const before = await answers(Fastify(), { ...plain });
    expect(before.map(([status]) => status)).toEqual([200, 200, 400, 400]);
    expect(await answers(await appWith(), { ...plain })).toEqual(before);
    expect(await answers(await appWith(), { ...plain, body: n.dict({}) })).toEqual(before);
  });

  it("of another library stay with the compiler that the app has set for them", async () => {
    const app = await appWith();
    app.setValidatorCompiler(() => () => ({ value: "own" }));
    const schema = { body: z.string(), querystring: n.dict({ page: n.Int }) };
    app.post("/", { schema }, async ({ body, query }) => [body, query]);
    expect(await post(app, {}, "/?page=1")).toEqual([200, ["own", { page: 1 }]]);
  });
});

describe("a type that would not run stops the server", () => {
  const [Codec, User] = [t.type({ id: t.number }), n.struct({ id: n.Int })];
  const add = (app, schema) => () => app.post("/", { schema }, async () => ({}));
  const json = (media) => ({ content: { "application/json": media } });

  it.each([
    [{ response: { 200: Codec } }, /^POST \/: schema.response.200 is an io-ts codec: .*io-ts$/],
    [{ body: json({ schema: Codec }) }, /json.schema is an io-ts codec: wrap it in fromIoTs/],
    [{ query: { id: t.string } }, /schema.query.id is an io-ts codec: .*struct/],
    [{ response: { 200: { user: User } } }, /schema.response.200.user is a type .*struct/],
    [{ response: { 200: [User] } }, /schema.response.200.0 is a type/],
    [{ body: { type: "array", items: { anyOf: [z.string()] } } }, /items.anyOf.0 is a type/],
    [{ params: { id: v.string() } }, /schema.params.id is a type/],
    [{ response: { 200: json(User) } }, /write { schema: type }/],
    [{ response: z.object({}) }, /put it under a status/],
    [User, /schema is a type .*put it under body/],
  ])("%#", async (schema, message) => {
    expect(add(await appWith(), schema)).toThrow(message);
  });

  it("unless it is JSON Schema, or the app has a compiler for it", async () => {
    const app = await appWith();
    const properties = {
      a: z.toJSONSchema(z.string()),
      b: toTypeBox(User),
      c: toTypeBox1(n.IntLike),
      d: T1.Codec(T1.String()).Decode(Number).Encode(String),
      decode: { type: "string" },
      "~standard": { type: "object" },
    };
    expect(add(app, { body: { type: "object", properties }, meta: User })).not.toThrow();
    const own = (await appWith()).setValidatorCompiler(() => () => true);
    expect(add(own, { response: { 200: Codec } })).toThrow("io-ts");
    expect(add(own, { body: Codec, query: { id: z.string() } })).not.toThrow();
  });
});

it("a route that came before the plugin stops the server, rather than going unchecked", async () => {
  const app = Fastify();
  app.register(typeProtocol);
  app.post("/", { schema: { body: n.dict({ a: n.Int }) } }, async () => ({}));
  await expect(app.ready()).rejects.toMatchObject({
    code: "FST_ERR_SCH_VALIDATION_BUILD",
    message: expect.stringContaining("schema must be object or boolean"),
  });
});

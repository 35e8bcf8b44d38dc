import swagger from "@fastify/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Type as T } from "@sinclair/typebox";
import { Ajv2020 } from "ajv/dist/2020.js";
import Fastify from "fastify";
import * as t from "io-ts";
import { DateFromISOString, NumberFromString } from "io-ts-types";
import { annotate } from "type-protocol";
import { typeProtocol } from "type-protocol/fastify";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromForm } from "type-protocol/tools";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { CATALOGS, samplesOf } from "../differential/catalog/index.ts";
import { everyHost } from "../support/every-host.js";

const handler = async () => ({});
const validator = new Validator();

/** The app's description, which has passed the validator with all its references resolved. */
async function described(options, addRoutes, swaggerFirst = true) {
  const app = Fastify();
  if (swaggerFirst) await app.register(swagger, options);
  await app.register(typeProtocol);
  if (!swaggerFirst) await app.register(swagger, options);
  await app.register(async (child) => addRoutes(child));
  await app.ready();
  const document = JSON.parse(JSON.stringify(app.swagger()));
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  return document;
}

const contentOf = (message) => message.content["application/json"].schema;

const Point = z.object({ x: z.number().gt(0).lt(1) }).meta({ title: "Point" });
const Comment = z.object({
  text: z.string().nullable(),
  get replies() {
    return z.array(Comment);
  },
});
const Post = z.object({
  title: z.string().describe("The headline").refine(Boolean),
  stars: z.int().positive(),
  from: Point,
  to: Point.nullable(),
  span: z.tuple([z.number(), z.number()]),
  labels: z.record(z.string().min(2), z.literal([1, "a"])),
  comments: z.array(Comment),
});
const post = {
  title: "a",
  stars: 1,
  from: { x: 0.5 },
  to: null,
  span: [1, 2],
  labels: { ab: 1 },
  comments: [{ text: null, replies: [{ text: "b", replies: [] }] }],
};

function blog(app) {
  const querystring = fromTypeBox(
    T.Object({
      page: T.Integer({ default: 1, description: "From 1" }),
      tags: T.Array(T.String()),
    }),
  );
  const Saved = annotate(fromIoTs(t.type({ at: DateFromISOString })), { description: "Saved" });
  const schema = {
    params: n.dict({ id: n.Int }),
    querystring,
    headers: z.object({ "x-key": z.string().optional() }),
    body: fromZod(Post),
    response: { 200: Saved, 204: z.undefined(), 404: T.Object({ why: T.String() }) },
  };
  app.put("/posts/:id", { schema: { ...schema, tags: ["posts"] } }, handler);
  app.post("/comments", { schema: { body: Comment, response: { 200: Comment } } }, handler);
  app.get("/plain", { schema: { querystring: T.Object({ q: T.String() }) } }, handler);
}

describe.each(["3.0.3", "3.1.0"])("OpenAPI %s", (version) => {
  const options = { openapi: { openapi: version } };

  it("lists the parameters, bodies and responses, whichever plugin came first", async () => {
    const document = await described(options, blog);
    expect(await described(options, blog, false)).toEqual(document);
    const { tags, parameters, requestBody, responses } = document.paths["/posts/{id}"].put;
    expect(tags).toEqual(["posts"]);
    expect(parameters).toMatchObject([
      { in: "query", name: "page", required: false, description: "From 1", schema: { default: 1 } },
      { in: "query", name: "tags", required: true, schema: { type: "array" } },
      { in: "path", name: "id", required: true, schema: { type: "integer" } },
      { in: "header", name: "x-key", required: false },
    ]);
    expect(contentOf(requestBody).properties.title.description).toBe("The headline");
    expect(responses[200].description).toBe("Saved");
    expect(contentOf(responses[200]).properties.at).toMatchObject({ format: "date-time" });
    expect(responses[204]).not.toHaveProperty("content");
    expect(contentOf(responses[404]).required).toEqual(["why"]);
    expect(Object.values(document.components.schemas).map(({ title }) => title)).toContain("Point");
    expect(document.paths["/plain"].get.parameters).toMatchObject([{ name: "q", required: true }]);
  });

  it("has a body that takes and refuses what the type does", async () => {
    const { paths, components } = await described(options, blog);
    const schema = { ...contentOf(paths["/posts/{id}"].put.requestBody), components };
    const admits = new Ajv2020({ strict: false }).compile(schema);
    const changes = [
      {},
      { stars: 0 },
      { from: { x: 0 } },
      { to: { x: 1 } },
      { span: [1] },
      { comments: [{ text: "", replies: [{ text: 1, replies: [] }] }] },
    ];
    const verdicts = changes.map((change) => admits({ ...post, ...change }));
    expect(verdicts).toEqual([true, false, false, false, false, false]);
  });

  it("lists the fields of every host, and nothing else, as parameters", async () => {
    const { paths } = await described(options, (app) => {
      for (const [name, host] of Object.entries(everyHost)) {
        const { from, object, optional, number, nullable, choices, array } = host;
        const querystring = from(
          object({ sort: choices(["up", "down"]), page: optional(number()) }),
        );
        const body = from(
          host.recursive((self) => object({ a: nullable(number()), b: array(self) })),
        );
        app.post(`/${name}`, { schema: { querystring, body, response: { 200: body } } }, handler);
      }
    });
    for (const name of Object.keys(everyHost)) {
      expect(paths[`/${name}`].post.parameters, name).toMatchObject([
        { name: "sort", required: true },
        { name: "page", required: false },
      ]);
    }
  });

  it("is valid for every kind and check of every host", async () => {
    const { paths } = await described(options, (app) => {
      for (const [name, { from }] of Object.entries(CATALOGS)) {
        const types = Array.from(samplesOf(CATALOGS[name], { count: 0, size: 1 }), ({ schema }) =>
          from(schema),
        );
        const type = n.dict(Object.fromEntries(types.map((own, index) => [`f${index}`, own])));
        app.post(`/${name}`, { schema: { body: type, response: { 200: type } } }, handler);
      }
    });
    expect(
      Object.keys(contentOf(paths["/zod"].post.requestBody).properties).length,
    ).toBeGreaterThan(100);
  });

  it("promises nothing of what a response's transform gives", async () => {
    const Row = z.object({ id: z.int(), passwordHash: z.string() }).meta({ id: "Row" });
    const Safe = z.object({ row: Row }).transform(({ row: { id } }) => ({ row: { id } }));
    const type = fromZod(z.object({ safe: Safe, whole: Row }));
    const { paths, components } = await described(options, (app) =>
      app.get("/", { schema: { response: { 200: type } } }, handler),
    );
    const schema = { ...contentOf(paths["/"].get.responses[200]), components };
    const admits = new Ajv2020({ strict: false }).compile(schema);
    const whole = { id: 1, passwordHash: "" };
    const values = [
      { safe: { row: { id: 1 } }, whole },
      { safe: { row: { id: "1" } }, whole },
      { safe: {}, whole: { id: 1 } },
      { whole },
    ];
    expect(values.map((value) => admits(value))).toEqual([true, true, false, true]);
  });

  it("shows a Date, a Set and a Map of a response as they are sent", async () => {
    const [time, day] = ["date-time", "date"].map((format) => ({ type: "string", format }));
    const When = n.classType(Date);
    const type = n.struct({
      zod: fromZod(z.date().min(new Date(0)).describe("Then")),
      coerced: fromZod(z.coerce.date()),
      typebox: fromTypeBox(T.Array(T.Date())),
      set: n.optional(n.setOf(When)),
      map: fromZod(z.map(z.string(), z.date())),
      vouched: annotate(When, { jsonSchema: day }),
      opaque: n.type("Date", Boolean),
    });
    const { paths } = await described(options, (app) =>
      app.post("/", { schema: { body: type, response: { 200: type } } }, handler),
    );
    const { requestBody, responses } = paths["/"].post;
    expect(contentOf(responses[200]).properties).toEqual({
      zod: { ...time, description: "Then" },
      coerced: time,
      typebox: { type: "array", items: time },
      set: { type: "array", items: time },
      map: { type: "object", additionalProperties: time },
      vouched: day,
      opaque: {},
    });
    // No JSON body holds one.
    expect(contentOf(requestBody).properties.set).toEqual({});
  });

  it("shows a parameter by what its text means", async () => {
    const type = n.struct({
      page: n.withDefault(n.where(n.IntLike, Boolean), 1),
      on: n.BoolLike,
      sizes: n.arrayOf(n.NumLike),
      ratio: fromIoTs(NumberFromString),
      width: fromZod(z.string().transform(Number.parseFloat).pipe(z.number())),
    });
    const schema = { querystring: type, headers: fromForm(type), params: type, body: type };
    const { paths } = await described(options, (app) => app.post("/", { schema }, handler));
    const { parameters, requestBody } = paths["/"].post;
    for (const place of ["query", "path", "header"]) {
      const own = parameters.filter((parameter) => parameter.in === place);
      const types = own.map((parameter) => parameter.schema.type);
      expect(types, place).toEqual(["integer", "boolean", "array", "number", "string"]);
    }
    expect(parameters[0].schema.default).toBe(1);
    expect(JSON.stringify(parameters)).not.toContain("pattern");
    expect(JSON.stringify(requestBody)).toContain("pattern");
  });

  it("shows a date, a bigint and a file of a query or a form as they are sent", async () => {
    const querystring = z.object({ since: z.date(), after: z.bigint() });
    const body = fromForm(fromZod(z.object({ photo: z.file() })));
    const { paths } = await described(options, (app) =>
      app.post("/", { schema: { querystring, body } }, handler),
    );
    const { parameters, requestBody } = paths["/"].post;
    expect(parameters.map(({ schema }) => schema)).toMatchObject([
      { type: "string", format: "date-time" },
      { type: "integer" },
    ]);
    expect(contentOf(requestBody).properties.photo).toMatchObject({ type: "string" });
  });

  it("keeps what stands beside a type under content, and gives a void response none", async () => {
    const media = { schema: n.dict({ a: n.Int }), examples: { one: { value: { a: 1 } } } };
    const response = {
      200: { description: "Found", content: { "application/json": media } },
      202: z.void(),
    };
    const { paths } = await described(options, (app) =>
      app.get("/", { schema: { response } }, handler),
    );
    const { responses } = paths["/"].get;
    expect(responses[200]).toMatchObject({
      description: "Found",
      content: { "application/json": { examples: media.examples } },
    });
    expect(responses[202]).not.toHaveProperty("content");
  });

  it("keeps apart the definitions of scopes that each register the plugin", async () => {
    const app = Fastify();
    await app.register(swagger, options);
    for (const key of ["a", "b"]) {
      const Tree = n.dict({ [key]: n.arrayOf(n.lazy(() => Tree)) });
      await app.register(async (scope) => {
        await scope.register(typeProtocol);
        scope.post(`/${key}`, { schema: { body: n.dict({ tree: Tree }) } }, handler);
      });
    }
    await app.ready();
    const { schemas } = app.swagger().components;
    expect(Object.values(schemas).map(({ required }) => required)).toEqual([["a"], ["b"]]);
  });

  it("lists the parameters of a recursive query", async () => {
    const { paths } = await described(options, (app) =>
      app.get("/", { schema: { querystring: Comment } }, handler),
    );
    expect(paths["/"].get.parameters.map(({ name }) => name)).toEqual(["text", "replies"]);
  });

  it("leaves out what would spoil the whole page", async () => {
    const name = T.String({ errorMessage: "No name", "x-order": 1 });
    const body = fromTypeBox(T.Object({ $ref: T.String(), $id: T.String(), name }));
    const { paths } = await described(options, (app) =>
      app.post("/", { schema: { body } }, handler),
    );
    expect(contentOf(paths["/"].post.requestBody).properties).toEqual({
      name: { type: "string", "x-order": 1 },
    });
  });

  it("leaves out data and parameters that would be misread, and keeps the rest", async () => {
    const data = (own) => T.Unknown({ default: own, example: [own] });
    const body = fromTypeBox(
      T.Object({
        feature: data({ type: "Feature", properties: null }),
        link: data({ to: { $ref: "x" } }),
        plain: data({ properties: { a: null } }),
        notes: T.Record(T.String(), T.Unknown({ default: null })),
      }),
    );
    const querystring = n.dict({ const: n.Str, patternProperties: n.Str, page: n.Int });
    const { paths } = await described(options, (app) =>
      app.post("/", { schema: { body, querystring } }, handler),
    );
    expect(contentOf(paths["/"].post.requestBody).properties).toEqual({
      feature: {},
      link: {},
      plain: { default: { properties: { a: null } }, example: [{ properties: { a: null } }] },
      notes: { type: "object", additionalProperties: { allOf: [{ default: null }] } },
    });
    expect(paths["/"].post.parameters.map(({ name }) => name)).toEqual(["page"]);
  });

  it("flattens a query of alternatives, and has no parameters for a record", async () => {
    const Search = z.discriminatedUnion("by", [
      z.object({ by: z.literal("id"), id: z.number() }),
      z.object({ by: z.literal("name") }),
    ]);
    const { paths } = await described(options, (app) => {
      app.get("/union", { schema: { query: Search } }, handler);
      app.get("/record", { schema: { query: z.record(z.string(), z.string()) } }, handler);
    });
    expect(paths["/union"].get.parameters).toMatchObject([
      { name: "by", required: true, schema: { anyOf: [{ enum: ["id"] }, { enum: ["name"] }] } },
      { name: "id", required: false },
    ]);
    expect(paths["/record"].get).not.toHaveProperty("parameters");
  });
});

it("works with no option at all, and hands JSON Schema to a transform", async () => {
  const schema = { querystring: n.dict({ page: n.Int }), body: n.dict({ name: n.Str }) };
  const add = (app) => app.post("/", { schema }, handler);
  const { paths } = await described(undefined, add);
  expect(paths["/"].post.parameters.map(({ name }) => name)).toEqual(["page", "body"]);
  const transform = ({ schema, url }) => ({ url, schema: { summary: schema.body.type } });
  expect((await described({ openapi: {}, transform }, add)).paths["/"].post.summary).toBe("object");
});

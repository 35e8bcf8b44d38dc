import swagger from "@fastify/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Type as T } from "@sinclair/typebox";
import { annotate, defineType, toType } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { appWith, ask } from "./app.js";

const handler = async () => ({});
const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Each refers to the next two. */
function relatedModels(count) {
  const models = range(count, (index) => {
    const next = (step) => z.lazy(() => models[(index + step) % count]);
    const fields = { name: z.string(), next: next(1).optional(), others: z.array(next(2)) };
    return z.object(fields).meta({ title: `Model${index}` });
  });
  return models;
}

describe.each([
  ["3.0", { openapi: { openapi: "3.0.3" } }, "components/schemas"],
  ["3.1", { openapi: { openapi: "3.1.0" } }, "components/schemas"],
  ["2.0", { swagger: {} }, "definitions"],
])("OpenAPI %s", (_, options, folder) => {
  const ref = (name) => ({ $ref: `#/${folder}/${name}` });
  const schemaIn = (message) => message.schema ?? message.content["application/json"].schema;

  /** Each route's body and response, and the components. */
  async function described(schemas, prepare = () => {}) {
    const app = await appWith();
    await app.register(swagger, options);
    prepare(app);
    for (const [index, schema] of schemas.entries()) {
      await app.register(async (scope) => scope.post(`/${index}`, { schema }, handler));
    }
    await app.ready();
    const document = JSON.parse(JSON.stringify(app.swagger()));
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(app.swagger({ yaml: true })).not.toContain("~");
    const routes = Object.values(document.paths).map(({ post }) => ({
      body: () => schemaIn(post.requestBody ?? post.parameters[0]),
      response: () => schemaIn(post.responses[200]),
    }));
    return { routes, components: document.definitions ?? document.components.schemas };
  }

  it.each([
    ["an id", z.strictObject({ id: z.number() }).meta({ id: "User" })],
    ["a title", annotate(n.dict({ id: n.Int }), { title: "User" })],
    ["an $id", fromTypeBox(T.Object({ id: T.Number() }, { $id: "User" }))],
  ])("has one component for a part with %s, and always refers to it", async (_, User) => {
    const around = (key) => n.struct({ [key]: n.arrayOf(toType(User)) });
    const { routes, components } = await described([
      { body: User, response: { 200: around("a") } },
      { response: { 200: around("b") } },
    ]);
    expect(Object.keys(components)).toEqual(["User"]);
    expect(routes[0].body()).toEqual(ref("User"));
    expect(routes[1].response().properties.b.items).toEqual(ref("User"));
  });

  it("names the request's side Input where it differs, up through what holds it", async () => {
    const Line = z.object({ unit: z.string().default("kg") }).meta({ title: "Line" });
    const Order = z.object({ lines: z.array(Line) }).meta({ title: "Order" });
    const { routes, components } = await described([{ body: Order, response: { 200: Order } }]);
    expect([routes[0].body(), routes[0].response()]).toEqual([ref("OrderInput"), ref("Order")]);
    expect(components.OrderInput.properties.lines.items).toEqual(ref("LineInput"));
    expect([components.LineInput.required, components.Line.required]).toEqual([
      undefined,
      ["unit"],
    ]);
  });

  it("numbers different parts of one name, and takes no name of the app's", async () => {
    const named = (key) => ({
      response: { 200: annotate(n.dict({ [key]: n.Int }), { title: "Row" }) },
    });
    const { routes } = await described([named("a"), named("b"), named("a")]);
    expect(routes.map(({ response }) => response())).toEqual(["Row", "Row2", "Row"].map(ref));
    const shared = (app) => app.addSchema({ $id: "own", type: "string" });
    const { components } = await described([named("a")], shared);
    expect(Object.keys(components)).toEqual(["def-0", "Row"]);
  });

  it("has thirty components for thirty related models", async () => {
    const schemas = relatedModels(30).map((body) => ({ body, response: { 200: body } }));
    const { components } = await described(schemas);
    expect(Object.keys(components).sort()).toEqual(range(30, (index) => `Model${index}`).sort());
  });

  it("lists no component that only a hidden route uses", async () => {
    const Secret = annotate(n.dict({}), { title: "Secret" });
    const { components } = await described([{ hide: true, body: Secret }, { body: n.dict({}) }]);
    expect(components).toEqual({});
  });

  it("has an end for a type that has none", async () => {
    const chain = () => z.object({ next: z.lazy(chain).optional() });
    const { routes } = await described([{ body: chain() }]);
    expect(routes[0].body().properties.next.type).toBe("object");
  });
});

it("an object in a query is a deepObject, and a list is not", async () => {
  const app = await appWith();
  await app.register(swagger, { openapi: {} });
  const querystring = z.object({ filter: z.object({ a: z.string() }), ids: z.array(z.int()) });
  await app.get("/", { schema: { querystring } }, handler).ready();
  const { parameters } = app.swagger().paths["/"].get;
  expect(parameters.map(({ style }) => style)).toEqual(["deepObject", undefined]);
});

it("nothing is written until swagger asks", async () => {
  const jsonSchema = vi.fn(() => ({ type: "object" }));
  const body = defineType({ parent: n.dict({}), jsonSchema });
  const app = await appWith();
  await app.register(swagger, { openapi: {} });
  app.post("/", { schema: { body, response: { 200: body } } }, handler);
  expect(await ask(app, { method: "POST", url: "/", payload: {} })).toEqual([200, {}]);
  expect(jsonSchema).not.toHaveBeenCalled();
  app.swagger();
  expect(jsonSchema).toHaveBeenCalled();
});

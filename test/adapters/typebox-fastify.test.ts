import { Type as T0 } from "@sinclair/typebox";
import Fastify from "fastify";
import * as n from "type-protocol/nano";
import { toTypeBox as to0 } from "type-protocol/typebox";
import { toTypeBox as to1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import T1 from "typebox";
import { describe, expect, it } from "vitest";
import * as z from "zod";

/** Routes that give back what they are sent, one for each schema. A failure gives its status. */
function echo(...schemas) {
  const app = Fastify({ ajv: { customOptions: { logger: false } } });
  for (const [index, schema] of schemas.entries()) {
    app.post(`/${index}`, { schema }, async ({ body, query }) => body ?? query);
  }
  return async (payload, url = "/0") => {
    const response = await app.inject({ method: "POST", url, payload });
    return response.statusCode === 200 ? response.json() : response.statusCode;
  };
}
const bothWays = (schema) => ({ body: schema, response: { 200: schema } });

const Tree = n.lazy(() => n.dict({ name: n.maybe(n.Str), kids: n.arrayOf(Tree) }));
const List = n.lazy(() => n.maybe(n.dict({ n: n.Int, next: List })));
const Forest = n.dict({ left: Tree, right: Tree });
const tree = (name) => ({ name: "a", kids: [{ name: null, kids: [{ name, kids: [] }] }] });
const list = (last) => ({ n: 1, next: { n: last, next: null } });

const Address = z
  .object({ city: z.string(), zip: z.string().nullable() })
  .meta({ title: "Address" });
const Move = fromZod(z.object({ from: Address, to: Address }));
const move = (city) => ({ from: { city: "a", zip: null }, to: { city, zip: "" } });

describe.each([
  ["TypeBox 0.34", T0, to0],
  ["TypeBox 1", T1, to1],
])("%s in Fastify", (_, T, to) => {
  const SAMPLES = [
    ["a shared part", Move, move("b"), move({})],
    ["a tree", Tree, tree(null), tree({})],
    ["a list", List, list(2), list("x")],
    [
      "two trees",
      Forest,
      { left: tree(""), right: tree(null) },
      { left: tree({}), right: tree("") },
    ],
  ];

  it.each(SAMPLES)("%s, as a field and as the whole, in two routes", async (_, type, good, bad) => {
    const post = echo(bothWays(T.Object({ a: to(type) })), bothWays(to(type)));
    expect([await post({ a: good }), await post({ a: bad })]).toEqual([{ a: good }, 400]);
    expect([await post(good, "/1"), await post(bad, "/1")]).toEqual([good, 400]);
  });

  it.each(SAMPLES)("%s, twice in one schema", async (_, type, good, bad) => {
    const post = echo(bothWays(T.Object({ a: to(type), b: T.Array(to(type)) })));
    expect(await post({ a: good, b: [good] })).toEqual({ a: good, b: [good] });
    expect(await post({ a: good, b: [bad] })).toBe(400);
  });

  it("a response drops other keys at any depth", async () => {
    const post = echo({ response: { 200: T.Object({ a: to(Tree) }) } });
    const a = { name: "", kids: [{ name: null, kids: [], secret: 1 }] };
    expect(await post({ a })).toEqual({ a: { name: "", kids: [{ name: null, kids: [] }] } });
  });

  it.each([
    ["text", n.maybe(n.Str), ""],
    ["a number", n.maybe(n.Num), 0],
    ["a list", n.maybe(n.arrayOf(n.Str)), []],
    ["null first", fromZod(z.union([z.null(), z.boolean()])), false],
    ["a choice", fromZod(z.enum(["", "a"]).nullable()), ""],
  ])("keeps null apart from what is empty: %s", async (_, type, empty) => {
    const post = echo(bothWays(T.Object({ a: to(type), b: to(type) })));
    expect(await post({ a: null, b: empty })).toEqual({ a: null, b: empty });
  });

  it("fills in defaults, and starts where it can't", async () => {
    const Page = z.object({ size: z.number().default(5) });
    const fields = { page: Page, size: Page.shape.size, maybe: Page.nullable() };
    const entries = Object.entries(fields).map(([key, own]) => [key, to(fromZod(own))]);
    const post = echo(bothWays(T.Object(Object.fromEntries(entries))));
    expect(await post({ page: {}, maybe: {} })).toEqual({ page: { size: 5 }, size: 5, maybe: {} });
  });

  it.each([
    ["numbered keys", n.recordOf(n.IntLike, n.Str), { 1: "a" }, { x: "a" }],
    ["anything but null", n.Defined, "", null],
  ])("is not misled by coercion: %s", async (_, type, good, bad) => {
    const post = echo(bothWays(T.Object({ a: to(type) })));
    expect([await post({ a: good }), await post({ a: bad })]).toEqual([{ a: good }, 400]);
  });

  it("reads a query", async () => {
    const Query = z.object({
      page: z.int().default(1),
      tags: z.array(z.string().startsWith("k")),
      max: z.number().nullable(),
    });
    const post = echo({ querystring: to(fromZod(Query)) });
    expect(await post(undefined, "/0?tags=k1&max=2")).toEqual({ page: 1, tags: ["k1"], max: 2 });
    expect(await post(undefined, "/0?tags=x&max=2")).toBe(400);
  });
});

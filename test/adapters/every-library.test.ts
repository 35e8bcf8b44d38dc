// One record from each of the later hosts, through all that reads a shape.
import swagger from "@fastify/swagger";
import { type } from "arktype";
import * as Effect from "effect/Effect";
import * as S from "effect/Schema";
import { fieldsOf, shapeOf, toType } from "type-protocol";
import { fromArkType } from "type-protocol/arktype";
import { fromEffect } from "type-protocol/effect";
import { fromJsonSchema } from "type-protocol/json-schema";
import * as n from "type-protocol/nano";
import { explainIssues, fromForm } from "type-protocol/tools";
import { fromValibot } from "type-protocol/valibot";
import { toNativeZod } from "type-protocol/zod";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { appWith, ask, post } from "../fastify/app.js";
import { census } from "../support/native-zod.ts";

const valibot = v.pipe(
  v.object({
    name: v.pipe(v.string(), v.minLength(2)),
    page: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
    admin: v.boolean(),
    tags: v.array(v.picklist(["a", "b"])),
  }),
  v.title("User"),
);

const arktype = type({
  name: "string >= 2",
  "page?": "number.integer >= 1",
  admin: "boolean",
  tags: "('a' | 'b')[]",
}).configure({ title: "User" });

const effect = S.Struct({
  name: S.String.check(S.isMinLength(2)),
  page: S.optionalKey(S.Int.check(S.isGreaterThanOrEqualTo(1))),
  admin: S.Boolean,
  tags: S.Array(S.Literals(["a", "b"])),
}).annotate({ identifier: "User" });

const openApi = {
  openapi: "3.0.3",
  components: {
    schemas: {
      Named: { required: ["name"], properties: { name: { type: "string", minLength: 2 } } },
      User: {
        allOf: [{ $ref: "#/components/schemas/Named" }],
        type: "object",
        required: ["admin", "tags"],
        properties: {
          page: { type: "integer", minimum: 1 },
          admin: { type: "boolean" },
          tags: { type: "array", items: { type: "string", enum: ["a", "b"] } },
        },
      },
    },
  },
};

const user = { name: "Ada", page: 2, admin: true, tags: ["a"] };
const QUERY = "name=Ada&page=2&admin=true&tags=a";

describe.each(
  Object.entries({
    valibot: fromValibot(valibot),
    "raw valibot": valibot,
    arktype: fromArkType(arktype),
    "raw arktype": arktype,
    effect: fromEffect(effect),
    "JSON Schema": fromJsonSchema(openApi, { pointer: "#/components/schemas/User" }),
  }),
)("a record of %s", (_, User) => {
  it("has fields", () => {
    expect(
      fieldsOf(User)
        .map(({ key, type, optional }) => [key, shapeOf(type).kind, optional])
        .sort(),
    ).toEqual([
      ["admin", "boolean", false],
      ["name", "string", false],
      ["page", "number", true],
      ["tags", "array", false],
    ]);
  });

  it("is read from a form", () => {
    expect(fromForm(User).coerce(new URLSearchParams(QUERY))).toEqual(user);
  });

  it("is explained", () => {
    const issues = explainIssues(User, { name: "A", page: 0, tags: ["c"] });
    expect(
      Object.fromEntries(issues.map(({ path, reason }) => [path.join(), reason])),
    ).toMatchObject({
      name: { kind: "minLength", value: 2 },
      page: { kind: "min", value: 1 },
      admin: { kind: "type", expected: "boolean" },
      "tags,0": { kind: "literal", values: ["a", "b"] },
    });
  });

  it("is made partial", () => {
    const Patch = n.partial(toType(User), { rest: "strip" });
    expect(Patch.coerce({ page: 3, other: 1 })).toEqual({ page: 3 });
    expect(Patch.validate({ name: "A" }).issues).toMatchObject([{ path: ["name"] }]);
  });

  it("serves a route, holds back other keys, and is described", async () => {
    const app = await appWith();
    await app.register(swagger, { openapi: {} });
    const response = { 200: User };
    const stored = (given) => ({ ...given, passwordHash: "hunter2" });
    app.get("/", { schema: { querystring: User, response } }, async ({ query }) => stored(query));
    app.post("/", { schema: { body: User, response } }, async ({ body }) => stored(body));

    expect([await ask(app, `/?${QUERY}`), await post(app, user)]).toEqual([
      [200, user],
      [200, user],
    ]);
    expect((await post(app, { ...user, page: 0 }))[0]).toBe(400);

    const { paths, components } = app.swagger();
    expect(paths["/"].get.parameters.find(({ name }) => name === "page")).toMatchObject({
      required: false,
      schema: { type: "integer", minimum: 1 },
    });
    expect(paths["/"].post.responses[200].content["application/json"].schema).toEqual({
      $ref: "#/components/schemas/User",
    });
    expect(components.schemas.User.properties.name).toEqual({ type: "string", minLength: 2 });
  });

  it("is translated into zod's own", () => {
    const native = toNativeZod(User);
    expect([native instanceof z.ZodObject, census(native).nested]).toEqual([true, []]);
    expect(native.parse(user)).toEqual(user);
    expect(native.safeParse({ ...user, page: 1.5 }).success).toBe(false);
  });
});

describe.each(
  Object.entries({
    valibot: fromValibot(v.object({ id: v.string(), size: v.exactOptional(v.number(), 20) })),
    arktype: fromArkType(type({ id: "string", size: "number = 20" })),
    effect: fromEffect(
      S.Struct({ id: S.String, size: S.Number.pipe(S.withDecodingDefaultKey(Effect.succeed(20))) }),
    ),
  }),
)("a default of a key in %s, whose type refuses undefined,", (_, Page) => {
  it("shows in the shape and in the document", () => {
    const { type, optional } = fieldsOf(Page)[1];
    expect([optional, shapeOf(type).default()]).toEqual([true, 20]);
    expect(Page["~standard"].jsonSchema.input({ target: "draft-07" })).toMatchObject({
      properties: { size: { type: "number", default: 20 } },
      required: ["id"],
    });
  });

  it("is filled in by pick, a form and zod, but not by partial", () => {
    expect(n.pick(Page, ["size"]).coerce({})).toEqual({ size: 20 });
    expect(fromForm(Page).coerce({ id: "a" })).toEqual({ id: "a", size: 20 });
    expect(toNativeZod(Page).parse({ id: "a" })).toEqual({ id: "a", size: 20 });
    expect(n.partial(Page).coerce({})).toEqual({});
  });
});

it.each([
  [S.String, "an effect schema: use type-protocol/effect"],
  [{ type: "string" }, "a JSON Schema: use type-protocol/json-schema"],
  [{ $ref: "#/a" }, "a JSON Schema: use type-protocol/json-schema"],
  [openApi, "a JSON Schema: use type-protocol/json-schema"],
])("toType names the adapter for what it can't take: %#", (schema, advice) => {
  expect(() => toType(schema)).toThrow(advice);
});

it.each([fromValibot, fromArkType, fromEffect])("%o refuses another host's schema", (from) => {
  expect(() => from(z.string())).toThrow("a zod 4 schema: use type-protocol/zod");
});

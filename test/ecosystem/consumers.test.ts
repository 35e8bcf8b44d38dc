import { sValidator } from "@hono/standard-validator";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { createEnv } from "@t3-oss/env-core";
import { FieldApi, FormApi } from "@tanstack/form-core";
import { initTRPC } from "@trpc/server";
import Fastify from "fastify";
import { Hono } from "hono";
import { createFormControl } from "react-hook-form";
import { ConstraintError } from "type-protocol";
import * as n from "type-protocol/nano";
import { toTypeBox } from "type-protocol/typebox";
import { toTypeBox as toTypeBox1 } from "type-protocol/typebox1";
import { describe, expect, it, vi } from "vitest";
import { ages, signups } from "./signups.js";

const good = { age: "41", pets: [{ name: "Rex" }] };
const converted = { ...good, age: 41 };
const bad = { age: "41", pets: [{ name: "Rex" }, { name: null }] };
const path = ["pets", 1, "name"];

function fastifyWith(route) {
  const app = Fastify().post("/", route, async (request) => request.body);
  return async (payload) => {
    const response = await app.inject({ method: "POST", url: "/", payload });
    return [response.statusCode, response.json()];
  };
}

describe.each(Object.entries(signups))("%s", (kind, Signup) => {
  const { message } = Signup.validate(bad).issues[0];

  it("in tRPC", async () => {
    const { router, procedure, createCallerFactory } = initTRPC.create();
    const api = createCallerFactory(
      router({ signUp: procedure.input(Signup).mutation(({ input }) => input) }),
    )({});
    expect(await api.signUp(good)).toEqual(converted);
    await expect(api.signUp(bad)).rejects.toMatchObject({
      code: "BAD_REQUEST",
      cause: { issues: [{ path, message }] },
    });
  });

  it("in Hono", async () => {
    const app = new Hono().post("/", sValidator("json", Signup), (context) =>
      context.json(context.req.valid("json")),
    );
    const post = (body) =>
      app.request("/", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });
    expect(await (await post(good)).json()).toEqual(converted);
    const refusal = await post(bad);
    expect([refusal.status, (await refusal.json()).error]).toMatchObject([
      400,
      [{ path, message }],
    ]);
  });

  it("in React Hook Form", async () => {
    const [onValid, onInvalid] = [vi.fn(), vi.fn()];
    for (const defaultValues of [good, bad]) {
      await createFormControl({
        defaultValues,
        resolver: standardSchemaResolver(Signup),
      }).handleSubmit(onValid, onInvalid)();
    }
    expect(onValid.mock.calls.map(([values]) => values)).toEqual([converted]);
    expect(onInvalid.mock.calls[0][0].pets[1].name.message).toBe(message);
  });

  it("in TanStack Form, which hands over the input as it is", async () => {
    const onSubmit = vi.fn(({ value }) => Signup.coerce(value));
    const form = new FormApi({ defaultValues: bad, validators: { onSubmit: Signup }, onSubmit });
    const field = new FieldApi({ form, name: "pets[1].name" });
    form.mount();
    field.mount();
    await form.handleSubmit();
    expect([field.state.meta.errors, onSubmit.mock.calls]).toMatchObject([[{ message }], []]);
    field.handleChange("Tom");
    await form.handleSubmit();
    expect(onSubmit).toHaveReturnedWith({ age: 41, pets: [{ name: "Rex" }, { name: "Tom" }] });
  });

  it("in t3-env", () => {
    const onValidationError = (issues) => {
      throw new Error(issues.map((issue) => issue.path).join());
    };
    const load = (AGE) =>
      createEnv({ server: { AGE: ages[kind] }, runtimeEnv: { AGE }, onValidationError });
    expect(load("41").AGE).toBe(41);
    expect(() => load("old")).toThrow(/^AGE$/);
  });

  it("in Fastify, with a validatorCompiler that runs the whole type", async () => {
    const post = fastifyWith({
      schema: { body: Signup },
      validatorCompiler:
        ({ schema }) =>
        (data) => {
          const { value, issues } = schema.validate(data);
          return issues ? { error: new ConstraintError(schema, data, issues) } : { value };
        },
    });
    expect(await post(good)).toEqual([200, converted]);
    expect(await post(bad)).toMatchObject([400, { message: `pets[1].name: ${message}` }]);
  });

  it.each([toTypeBox, toTypeBox1])(
    "in Fastify, whose Ajv sees the carried structure: %#",
    async (embed) => {
      const post = fastifyWith({
        schema: { body: { type: "object", properties: { signup: embed(Signup) } } },
      });
      expect((await post({ signup: good }))[0]).toBe(200);
      const refusal = await post({ signup: { age: "41", pets: [{}] } });
      expect(refusal).toMatchObject([
        400,
        {
          message: expect.stringContaining("body/signup/pets/0 must have required property 'name'"),
        },
      ]);
    },
  );
});

it.each([toTypeBox, toTypeBox1])(
  "Fastify takes a nested recursive type with a tuple: %#",
  async (embed) => {
    const Tree = n.dict({ at: n.tuple([n.Int, n.Int]), kids: n.arrayOf(n.lazy(() => Tree)) });
    const post = fastifyWith({
      schema: { body: { type: "object", properties: { b: embed(Tree) } } },
    });
    const treeAt = (at) => ({ b: { at: [0, 0], kids: [{ at, kids: [] }] } });
    expect([(await post(treeAt([1, 2])))[0], (await post(treeAt([1])))[0]]).toEqual([200, 400]);
  },
);

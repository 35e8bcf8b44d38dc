import { sValidator } from "@hono/standard-validator";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { createEnv } from "@t3-oss/env-core";
import { FormApi } from "@tanstack/form-core";
import { initTRPC } from "@trpc/server";
import Fastify from "fastify";
import { Hono } from "hono";
import { createFormControl } from "react-hook-form";
import type { InferOutput } from "type-protocol";
import { toStandard } from "type-protocol/standard";
import { typeOf } from "../types/expect.js";
import { ages, signups } from "./signups.js";

type Output = { age: number; pets: { name: string }[] };
const { ioTs, typeBox, mixed } = signups;

const { router, procedure, createCallerFactory } = initTRPC.create();
const api = createCallerFactory(
  router({
    ioTs: procedure.input(ioTs).query(({ input }) => typeOf(input).is<Output>()),
    typeBox: procedure.input(typeBox).query(({ input }) => typeOf(input).is<Output>()),
    mixed: procedure.input(mixed).query(({ input }) => typeOf(input).is<Output>()),
  }),
)({});
api.ioTs({ age: "41", pets: [] });
// @ts-expect-error: the client sends the input
api.typeBox({ age: 41, pets: [] });

new Hono().post(
  "/",
  sValidator("json", ioTs),
  sValidator("form", typeBox),
  sValidator("query", mixed),
  ({ req, text }) => {
    typeOf([req.valid("json"), req.valid("form"), req.valid("query")]).is<Output[]>();
    return text("");
  },
);

createFormControl({ resolver: standardSchemaResolver(ioTs) }).handleSubmit((values) =>
  typeOf(values).is<Output>(),
);
createFormControl({ resolver: standardSchemaResolver(typeBox) }).handleSubmit((values) =>
  typeOf(values).is<Output>(),
);
createFormControl({ resolver: standardSchemaResolver(mixed) }).handleSubmit((values) =>
  typeOf(values).is<Output>(),
);

const defaultValues = { age: "41", pets: [{ name: "" }] };
new FormApi({ defaultValues, validators: { onChange: ioTs, onSubmit: typeBox } });
new FormApi({
  defaultValues: mixed.encode(mixed.coerce(defaultValues)),
  validators: { onChange: mixed },
});
// TanStack takes a callable for a validator function, so the types need `toStandard`.
const form = new FormApi({ defaultValues, validators: { onChange: toStandard(ioTs) } });
typeOf(form.state.errorMap.onChange?.age?.[0]?.message).is<string | undefined>();
// @ts-expect-error: the form has other fields
new FormApi({ defaultValues: { name: "" }, validators: { onChange: toStandard(ioTs) } });

const env = createEnv({ server: { A: ages.ioTs, B: ages.typeBox, C: ages.mixed }, runtimeEnv: {} });
typeOf([env.A, env.B, env.C]).is<number[]>();

interface Provider {
  readonly schema: unknown;
  readonly validator: InferOutput<this["schema"]>;
  readonly serializer: InferOutput<this["schema"]>;
}
Fastify()
  .withTypeProvider<Provider>()
  .post(
    "/",
    { schema: { body: ioTs, querystring: typeBox, params: mixed } },
    ({ body, query, params }) => {
      typeOf([body, query, params]).is<Output[]>();
    },
  );

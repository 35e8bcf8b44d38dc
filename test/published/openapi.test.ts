import swagger from "@fastify/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import Fastify from "fastify";
import { typeProtocol } from "type-protocol/fastify";
import { describe, expect, it } from "vitest";
import { PACKAGES, schemas } from "./schemas.js";

describe.each(Object.keys(PACKAGES))("the schemas of %s", (name) => {
  it.each(["3.0.3", "3.1.0"])("make routes with a valid OpenAPI %s document", async (openapi) => {
    const own = schemas.filter((entry) => entry.package === name);
    const app = Fastify();
    await app.register(typeProtocol);
    await app.register(swagger, { openapi: { openapi } });
    for (const [index, { type }] of own.entries()) {
      app.post(`/${index}`, { schema: { body: type } }, async () => ({}));
    }
    await app.ready();
    // Some schemas describe JSON Schema, and the validator takes their fields for its keywords.
    const text = JSON.stringify(app.swagger()).replace(/"\$(anchor|dynamic\w+|schema)":/g, '"$1":');
    const document = JSON.parse(text);
    expect(Object.keys(document.paths)).toHaveLength(own.length);
    const { valid, errors } = await new Validator().validate(document);
    expect(valid, JSON.stringify(errors)?.slice(0, 500)).toBe(true);
  });
});

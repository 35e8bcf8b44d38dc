import { Validator } from "@seriousme/openapi-schema-validator";
import { generateText, tool } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { Hono } from "hono";
import { describeRoute, generateSpecs, resolver, validator } from "hono-openapi";
import * as t from "io-ts";
import { DateFromISOString, NonEmptyString, NumberFromString } from "io-ts-types";
import { annotate, configure } from "type-protocol";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { toStandard } from "type-protocol/standard";
import { fromForm } from "type-protocol/tools";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it, onTestFinished } from "vitest";
import * as z from "zod";

// Frameworks that ask a type for its JSON Schema, and show it to someone.

const described = (codec) => toIoTs(annotate(fromIoTs(codec), { description: "Where to" }));
const isEven = (number) => number % 2 === 0;
const iso = "2026-03-04T00:00:00.000Z";

const cases = {
  "an intersection of type and partial": {
    type: fromIoTs(
      t.intersection([t.type({ city: described(t.string) }), t.partial({ days: t.number })]),
    ),
    input: { city: "Oslo", days: 2 },
  },
  "the codecs of io-ts-types": {
    type: fromIoTs(
      t.type({ city: described(NonEmptyString), days: NumberFromString, from: DateFromISOString }),
    ),
    input: { city: "Oslo", days: "2", from: iso },
    output: { city: "Oslo", days: 2, from: new Date(iso) },
  },
  "an io-ts refinement": {
    type: fromIoTs(t.type({ city: described(t.string), days: t.refinement(t.number, isEven) })),
    input: { city: "Oslo", days: 2 },
  },
  "refinements of zod and nano": {
    type: n.where(
      n.dict({
        city: fromZod(z.string().describe("Where to").refine(Boolean)),
        days: n.where(n.Int, isEven),
      }),
      () => true,
    ),
    input: { city: "Oslo", days: 2 },
  },
};

const lenient = (type) => toStandard(type, { unrepresentable: "any" });

/** What the model is shown of a tool, and what becomes of its call. */
async function callTool(inputSchema, input) {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [
        { type: "tool-call", toolCallId: "1", toolName: "trip", input: JSON.stringify(input) },
      ],
      finishReason: { unified: "tool-calls" },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });
  const tools = { trip: tool({ inputSchema, execute: (given) => given }) };
  const { content } = await generateText({ model, tools, prompt: "Plan a trip" });
  return { shown: model.doGenerateCalls[0].tools[0].inputSchema, outcome: content.at(-1) };
}

function expectToDescribe(schema, input, AjvClass) {
  expect(schema).toMatchObject({
    type: "object",
    properties: { city: { description: "Where to" } },
  });
  expect(Object.keys(schema.properties)).toEqual(Object.keys(input));
  const admits = addFormats(new AjvClass()).compile(schema);
  expect(
    [input, { ...input, city: 1 }, { ...input, days: [] }, {}].map((own) => admits(own)),
  ).toEqual([true, false, false, false]);
}

describe.each(Object.entries(cases))("%s", (_, { type, input, output = input }) => {
  it("is a tool in the Vercel AI SDK", async () => {
    const { shown, outcome } = await callTool(lenient(type), input);
    expectToDescribe(shown, input, Ajv);
    expect(outcome).toMatchObject({ type: "tool-result", output });
    const refused = await callTool(lenient(type), { ...input, city: 1 });
    expect(refused.outcome).toMatchObject({
      type: "tool-error",
      error: expect.stringContaining("city"),
    });
  });

  it("is a body, a query and a response in hono-openapi", async () => {
    const content = {
      "application/json": { schema: resolver(lenient(type), { options: { io: "input" } }) },
    };
    const app = new Hono().post(
      "/",
      describeRoute({ responses: { 200: { description: "Planned", content } } }),
      validator("json", lenient(type)),
      validator("query", lenient(fromForm(type))),
      (context) => {
        expect([context.req.valid("json"), context.req.valid("query")]).toEqual([output, output]);
        return context.json(type.encode(output));
      },
    );
    const document = JSON.parse(JSON.stringify(await generateSpecs(app)));
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    const { requestBody, responses, parameters } = document.paths["/"].post;
    expectToDescribe(requestBody.content["application/json"].schema, input, Ajv2020);
    expectToDescribe(responses[200].content["application/json"].schema, input, Ajv2020);
    expect(parameters.map(({ name }) => name)).toEqual(Object.keys(input));
    expect(parameters[0].description).toBe("Where to");

    const post = (body) =>
      app.request(`/?${new URLSearchParams(input)}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });
    expect(await (await post(input)).json()).toEqual(input);
    expect((await post({ ...input, city: 1 })).status).toBe(400);
  });
});

it("a type that JSON Schema can say needs no wrapper", async () => {
  const { type, input } = cases["an intersection of type and partial"];
  expectToDescribe((await callTool(type, input)).shown, input, Ajv);
});

it("a refinement stops the SDK with an error that names the setting, which mends it", async () => {
  const { type, input } = cases["an io-ts refinement"];
  await expect(callTool(type, input)).rejects.toThrow(/days.*configure/s);
  onTestFinished(() => configure({ unrepresentable: "throw" }));
  configure({ unrepresentable: "any" });
  expectToDescribe((await callTool(type, input)).shown, input, Ajv);
});

import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { Type as Box } from "@sinclair/typebox";
import * as t from "io-ts";
import { DateFromISOString, optionFromNullable } from "io-ts-types";
import { annotate } from "type-protocol";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { toNativeZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import { describe, expect, it, onTestFinished } from "vitest";
import * as z3 from "zod3";

const City = annotate(n.Str, { description: "Where" });

const TOOLS = {
  "an io-ts codec": fromIoTs(
    t.intersection([
      t.type({ city: toIoTs(City), at: DateFromISOString }),
      t.partial({ days: t.Int }),
    ]),
  ),
  "a TypeBox schema": fromTypeBox(
    Box.Object({
      city: Box.String({ description: "Where" }),
      at: Box.Transform(Box.String())
        .Decode((text) => new Date(text))
        .Encode((date) => date.toISOString()),
      days: Box.Optional(Box.Integer()),
    }),
  ),
  "a mixed struct": n.struct({
    city: fromTypeBox(Box.String({ description: "Where" })),
    at: fromIoTs(DateFromISOString),
    days: fromZod3(z3.number().int().optional()),
  }),
};

async function connect(type) {
  const calls = [];
  const server = new McpServer({ name: "weather", version: "1.0.0" });
  server.registerTool("forecast", { inputSchema: toNativeZod(type) }, (args) => {
    calls.push(args);
    return { content: [] };
  });
  const client = new Client({ name: "test", version: "1.0.0" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());
  return { client, calls };
}

describe.each(Object.entries(TOOLS))("an MCP tool made from %s", (_, type) => {
  const at = "2020-01-02T03:04:05.000Z";

  it("lists its parameters and their descriptions", async () => {
    const { client } = await connect(type);
    const [{ inputSchema }] = (await client.listTools()).tools;
    expect(inputSchema).toMatchObject({
      type: "object",
      properties: {
        city: { type: "string", description: "Where" },
        at: { type: "string" },
        days: { type: "integer" },
      },
      required: ["city", "at"],
    });
  });

  it("gets converted arguments, and no wrong ones", async () => {
    const { client, calls } = await connect(type);
    const call = (args) => client.callTool({ name: "forecast", arguments: args });
    await call({ city: "Oslo", at, days: 2 });
    const refusal = await call({ city: "Oslo", at, days: 2.5 });
    expect(calls).toEqual([{ city: "Oslo", at: new Date(at), days: 2 }]);
    expect([refusal.isError, refusal.content[0].text]).toEqual([
      true,
      expect.stringContaining("days"),
    ]);
  });
});

it("lists a parameter that a conversion fills in when it is absent", async () => {
  const { client, calls } = await connect(fromIoTs(t.type({ city: optionFromNullable(t.string) })));
  const [{ inputSchema }] = (await client.listTools()).tools;
  await client.callTool({ name: "forecast", arguments: {} });
  expect([Object.keys(inputSchema.properties), inputSchema.required]).toEqual([
    ["city"],
    undefined,
  ]);
  expect(calls).toEqual([{ city: { _tag: "None" } }]);
});

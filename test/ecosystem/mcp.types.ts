import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { fromIoTs } from "type-protocol/io-ts";
import { toNativeZod } from "type-protocol/zod";
import { typeOf } from "../types/expect.js";

const server = new McpServer({ name: "weather", version: "1.0.0" });
const Forecast = toNativeZod(
  fromIoTs(t.intersection([t.type({ at: DateFromISOString }), t.partial({ days: t.number })])),
);

server.registerTool("whole", { inputSchema: Forecast }, (args) => {
  typeOf(args).is<{ at: Date; days?: number }>();
  return { content: [] };
});

server.registerTool("by its shape", { inputSchema: Forecast.shape }, ({ at, days }) => {
  typeOf(at).is<Date>();
  typeOf(days).is<number | undefined>();
  return { content: [] };
});

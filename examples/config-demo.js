// node examples/config-demo.js --help
import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { annotate } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import { fromTypeBox } from "type-protocol/typebox";
import { toZod } from "type-protocol/zod";
import * as z from "zod";
import { defineConfig } from "./config.js";

const Database = Type.Object({
  url: Type.String({ description: "Where the database is" }),
  poolSize: Type.Integer({ minimum: 1, default: 4, description: "Connections to keep open" }),
});
const Level = annotate(fromIoTs(t.keyof({ debug: null, info: null, error: null })), {
  description: "The least that is logged",
});

const config = defineConfig(
  "server",
  z.object({
    port: z.int().min(1).max(65535).default(8080).describe("The port to listen on"),
    origin: z.array(z.url()).default([]).describe("A site that may call"),
    verbose: z.boolean().default(false),
    logLevel: toZod(Level).default("info"),
    db: toZod(fromTypeBox(Database)),
  }),
);

const args = process.argv.slice(2);
try {
  console.log(args.includes("--help") ? config.help() : config.load(args, process.env));
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}

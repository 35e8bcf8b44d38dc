// Every schema that six published packages export, with its own host's ways to run it.
import { readdirSync } from "node:fs";
import { fromIoTs } from "type-protocol/io-ts";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZodMini } from "type-protocol/zod-mini";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import { load } from "./packages/load.js";

const { Value } = await load("@scalar/typebox/value");

const zod = (isSchema, from) => ({
  isSchema,
  from,
  guard: (schema, value) => schema.safeParse(value).success,
  parse(schema, value) {
    const { success, data } = schema.safeParse(value);
    return success ? { value: data } : undefined;
  },
});

/** By the adapter's entry point. `parse` gives `{ value }`, or `undefined` for a refusal. */
const HOSTS = {
  zod: zod((value) => value._zod?.traits?.has("ZodType"), fromZod),
  "zod-mini": zod((value) => value._zod?.traits?.has("ZodMiniType"), fromZodMini),
  zod3: zod((value) => value._def?.typeName, fromZod3),
  "io-ts": {
    isSchema: (value) => [value.is, value.validate].every((own) => typeof own === "function"),
    from: fromIoTs,
    guard: (codec, value) => codec.is(value),
    parse(codec, value) {
      const result = codec.decode(value);
      return result._tag === "Right" ? { value: result.right } : undefined;
    },
  },
  typebox: {
    isSchema: (value) => Symbol.for("TypeBox.Kind") in value,
    from: (schema) => fromTypeBox(schema, { using: Value }),
    guard: (schema, value) => Value.Check(schema, value),
    parse: (schema, value) =>
      Value.Check(schema, value) ? { value: Value.Decode(schema, value) } : undefined,
  },
};

function modulesIn(folder) {
  const files = readdirSync(new URL(`packages/node_modules/${folder}`, import.meta.url), {
    recursive: true,
  });
  return files
    .filter((file) => file.endsWith(".js"))
    .map((file) => file.slice(0, -3))
    .sort();
}

const PAGOPA = "booleans dates encrypt http-user-agent jwk numbers responses strings types url";

/** The modules of each package that export schemas. */
export const PACKAGES = {
  "@modelcontextprotocol/sdk": ["/types.js"],
  "@prismicio/types-internal": ["/zod4", "/io-ts"],
  "@bitgo/public-types": [""],
  "@pagopa/ts-commons": PAGOPA.split(" ").map((name) => `/lib/${name}.js`),
  "@anthropic-ai/mcpb": ["0.1", "0.2", "0.3", "0.4", "any"].map((name) => `/schemas/${name}`),
  "@scalar/workspace-store": modulesIn("@scalar/workspace-store/dist/schemas").map(
    (name) => `/schemas/${name}`,
  ),
};

async function schemasOf(name) {
  const found = new Map();
  for (const path of PACKAGES[name]) {
    const module = `${name}${path}`;
    for (const [exported, schema] of Object.entries(await load(module))) {
      if (typeof schema !== "object" || schema === null || found.has(schema)) continue;
      const host = Object.keys(HOSTS).find((host) => HOSTS[host].isSchema(schema));
      if (!host) continue;
      const { from, guard, parse } = HOSTS[host];
      found.set(schema, {
        package: name,
        module,
        name: exported,
        host,
        schema,
        // Not before it is asked for, so that a benchmark can time the first use.
        get type() {
          return from(schema);
        },
        guard: (value) => guard(schema, value),
        parse: (value) => parse(schema, value),
      });
    }
  }
  return [...found.values()];
}

/** Each schema once, as `{ package, module, name, host, schema, type, guard, parse }`. */
export const schemas = (await Promise.all(Object.keys(PACKAGES).map(schemasOf))).flat();

import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { CATALOGS, samplesOf } from "../differential/catalog/index.ts";
import { projectOf, tsc } from "../support/compiler.js";
import { root } from "../support/helpers.js";
import { compareOn, unlessHostThrew } from "../support/native-zod.ts";
import { compiled, migrate } from "./support.ts";

// A slice of each catalog. With DIFFERENTIAL_SCALE, every kind and check and more mixtures.
const STRIDE = process.env.DIFFERENTIAL_SCALE ? 1 : 16;

const HOSTS = ["zod3", "io-ts", "typebox", "typebox1", "valibot", "arktype", "effect"];
const samples = HOSTS.flatMap((host) =>
  [...samplesOf(CATALOGS[host], { count: 40, json: true, promised: true })]
    .filter((_, index) => index % STRIDE === 0)
    .map((sample) => ({ host, ...sample })),
);

const folder = projectOf({});

it("random schemas of each host are printed as code that compiles and answers as they do", async () => {
  const lines = samples.map(
    ({ host, recipe }, index) =>
      `export const Sample${index} = build(CATALOGS["${host}"], JSON.parse(${JSON.stringify(JSON.stringify(recipe))}), "Part${index}_");`,
  );
  const contents = `
    import { CATALOGS } from "./hosts.ts";
    import { build } from "./recipes.ts";
    ${lines.join("\n")}`;
  buildSync({
    stdin: { contents, resolveDir: join(root, "test/differential/catalog") },
    outfile: join(folder, "old.mjs"),
    bundle: true,
    packages: "external",
    format: "esm",
  });

  const { status, stderr } = migrate(folder, "old.mjs", "--out", "new.ts");
  const named = (text) => text.replace(/Sample(\d+)/g, (_, index) => samples[index].text);
  expect(named(stderr).match(/.*DIFFERS.*\n.*\n.*/g)).toBeNull();
  expect(status, stderr).toBe(0);
  expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });

  const twins = await import(compiled(join(folder, "new.ts")));
  for (const [index, { host, schema, values, text, uses }] of samples.entries()) {
    // The old module has made a class of its own.
    if (host === "effect" && uses(/class/)) continue;
    for (const value of values) {
      await compareOn(CATALOGS[host].from(schema), twins[`Sample${index}`], value)
        .catch(unlessHostThrew)
        .catch((cause) => expect.fail(`${text}: ${cause.message}`));
    }
  }
}, 600_000);

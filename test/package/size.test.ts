import { expect, it } from "vitest";
import { inCheckout, runScript } from "./support/project.js";
import { manifest } from "./support/versions.js";

const { programs, adapters } = await runScript(inCheckout(""), "scripts/size.js", "--json");

const filesWith = (adapter: string) =>
  Object.keys(adapters.find(({ name }: { name: string }) => name === adapter).adapted.files);

it("every entry point has a budget", () => {
  const measured = [...programs, ...adapters].map(({ name }) => (name ? `./${name}` : "."));
  expect(new Set([...measured, "./package.json"])).toEqual(new Set(Object.keys(manifest.exports)));
});

it.each(programs)("$what of /$name is at most $budget bytes", ({ gzipped, budget, files }) => {
  const largest = Object.entries(files).slice(0, 8).join("; ");
  expect(gzipped, `The largest files, minified: ${largest}`).toBeLessThanOrEqual(budget);
});

it.each(adapters)("/$name adds at most $budget bytes to its host", ({ alone, adapted, budget }) => {
  expect(adapted.gzipped - alone.gzipped).toBeLessThanOrEqual(budget);
});

it("zod's compiler comes with neither /zod nor /zod-mini", () => {
  const compiler = expect.stringMatching(/zod\/v4\/core\/compile\.js$/);
  expect(filesWith("zod")).not.toContainEqual(compiler);
  expect(filesWith("zod-mini")).not.toContainEqual(compiler);
});

const TRANSLATION = /^dist\/translate\//;
const EXTRAS =
  /^dist\/(command|compat|conformance|fast-check|fastify|migrate|tools)\/|node_modules\/fast/;

it.each(adapters)(
  "a program that only wraps with /$name bundles no translation or tool",
  ({ adapted }) => {
    const files = Object.keys(adapted.files);
    expect(files).toContainEqual(expect.stringMatching(/^dist\/adapters\//));
    expect(files.filter((path) => TRANSLATION.test(path) || EXTRAS.test(path))).toEqual([]);
  },
);

it("that test knows translation code when it is there", () => {
  const translating = adapters.filter(({ whole }) =>
    Object.keys(whole.files).some((path) => TRANSLATION.test(path)),
  );
  expect(translating.map(({ name }) => name)).toEqual(["zod", "typebox", "typebox1"]);
});

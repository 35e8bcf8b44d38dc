import { expect, it } from "vitest";
import { inCheckout, runScript } from "./support/project.js";

const { nano, adapters } = await runScript(inCheckout(""), "scripts/size.js", "--json");

const filesWith = (adapter: string) =>
  Object.keys(adapters.find(({ name }: { name: string }) => name === adapter).adapted.files);

it("a small nano type is at most 8,000 bytes gzipped", () => {
  const largest = Object.entries(nano.files).slice(0, 8).join("; ");
  expect(nano.gzipped, `The largest files, minified: ${largest}`).toBeLessThanOrEqual(8000);
});

it("zod's compiler comes with neither /zod nor /zod-mini", () => {
  const compiler = expect.stringMatching(/zod\/v4\/core\/compile\.js$/);
  expect(filesWith("zod")).not.toContainEqual(compiler);
  expect(filesWith("zod-mini")).not.toContainEqual(compiler);
});

const TRANSLATION = /^dist\/translate\//;
const EXTRAS = /^dist\/(conformance|fast-check|fastify|migrate|tools)\/|node_modules\/fast/;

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

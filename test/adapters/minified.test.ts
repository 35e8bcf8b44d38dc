// A shape must not depend on how the user's program was bundled.
import { buildSync } from "esbuild";
import { shapeOf } from "type-protocol";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import { expect, it } from "vitest";
import { root } from "../support/helpers.js";

function bundled(source, minify) {
  const stdin = { contents: source, resolveDir: root };
  const { outputFiles } = buildSync({
    stdin,
    minify,
    bundle: true,
    write: false,
    globalName: "own",
  });
  return new Function(`${outputFiles[0].text}; return own.schemas`)();
}

/** Functions show only as being there. */
const outlineOf = (type) =>
  JSON.stringify(shapeOf(type), (_, own) => (typeof own === "function" ? "function" : own));

it.each([
  [
    "zod",
    fromZod,
    `z.string("Text"), z.string({ error: () => text }), z.string().min(1, { error: () => text }),
     z.string().min(1, "Long"), z.string().trim(), z.number().default(5), z.number().default(() => five)`,
  ],
  ["zod/mini", fromZod, `z.string("Text"), z.string({ error: () => text })`],
  [
    "zod3",
    fromZod3,
    `z.number().default(5), z.number().default(() => five), z.number().catch(5),
     z.object({ a: z.string() }).extend({ b: z.number() })`,
  ],
])("%s has the same shapes in a minified bundle", (name, from, list) => {
  const source = `import * as z from "${name}";
    export let [text, five] = ["Text", 5];
    export const schemas = [${list}];`;
  const [plain, minified] = [false, true].map((minify) =>
    bundled(source, minify).map((schema) => outlineOf(from(schema))),
  );
  expect(minified).toEqual(plain);
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { root } from "../support/helpers.js";

const paths = readdirSync(join(root, "docs")).map((name) => `docs/${name}`);

/** The text of each page of the manual, by path. */
export const pages = Object.fromEntries(
  ["README.md", "CONTRIBUTING.md", ...paths].map((path) => [
    path,
    readFileSync(join(root, path), "utf8"),
  ]),
);

/** Each block of code is a module of its own, named after its page and line. */
export const snippets = Object.entries(pages).flatMap(([path, text]) =>
  Array.from(text.matchAll(/^```(ts|js)\n(.*?)^```/gms), ({ 1: language, 2: code, index }) => ({
    name: `${path.match(/([\w-]+)\.md/)[1]}-${text.slice(0, index).split("\n").length}.${language}`,
    code,
  })),
);

/** A snippet as JavaScript that asserts what its comments claim. */
export function asserting(code) {
  const checked = code
    .replace(
      /^(.+);\s\/\/ => (.*(?:\n\/\/(?: {3}| \]).*)*)/gm,
      (_, actual, expected) => `assert.deepEqual(${actual}, ${expected.replace(/^\/\//gm, "")});`,
    )
    .replace(
      /^(.+); \/\/ throws: (.*)/gm,
      (_, action, text) =>
        `assert.throws(() => ${action}, (error) => error.message.includes(${JSON.stringify(text)}));`,
    );
  if (/\/\/ *(=>|throws)/.test(checked)) throw new Error(`A claim is not checked in:\n${code}`);
  const module = `import assert from "node:assert/strict";\n${checked}`;
  return transformSync(module, { loader: "ts" }).code;
}

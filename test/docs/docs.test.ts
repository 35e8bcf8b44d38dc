import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";
import { node, root } from "../support/helpers.js";
import { asserting, pages, snippets } from "./snippets.js";

/** An example without its first line, which is a comment. */
const example = (name) => readFileSync(join(root, "examples", name), "utf8").replace(/.*\n/, "");
const shown = {
  "superstruct-adapter.js": example("superstruct-adapter.js"),
  "subject.js": example("superstruct-subject.js"),
};

const folder = projectOf({
  ...shown,
  ...Object.fromEntries(snippets.map(({ name, code }) => [name, code])),
});

function run(name, code) {
  const file = join(folder, `${name}.mjs`);
  writeFileSync(file, asserting(code));
  return node(file);
}

it("the snippets compile", () => {
  const { status, stdout } = tsc("-p", folder, "--listFiles");
  expect(stdout.match(/.*error TS.*/g)).toBeNull();
  expect([status, stdout.match(/\/README-\d+\.ts$/gm).length]).toEqual([0, 3]);
});

it.each(snippets)("$name does what it claims", ({ name, code }) => {
  expect(run(name, code)).toMatchObject({ stderr: "", status: 0 });
});

it.each(["1 + 1; // => 3", "1 + 1; // throws: two", "JSON.parse(''); // throws: two"])(
  "a false claim fails: %s",
  (code) => expect(run("false", code).stderr).toContain("AssertionError"),
);

it("the adapter and the subject in the manual are those in examples/", () => {
  for (const code of Object.values(shown)) {
    expect(pages["docs/writing-an-adapter.md"]).toContain(code);
  }
});

it("every link leads to a file and a heading", () => {
  const anchorsOf = (text) =>
    text.match(/(?<=^#+ ).*/gm).map((title) => title.toLowerCase().replaceAll(" ", "-"));
  const links = Object.entries(pages).flatMap(([path, text]) =>
    (text.match(/(?<=\w`?\]\()[\w./#-]+(?=\))/g) ?? []).map((to) =>
      posix.join(posix.dirname(path), to),
    ),
  );
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    return !existsSync(join(root, file)) || (anchor && !anchorsOf(pages[file]).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(30);
  expect(broken).toEqual([]);
});

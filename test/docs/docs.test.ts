import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";
import { node, root } from "../support/helpers.js";
import { asserting, pages, snippets } from "./snippets.js";

/** The files that the manual shows, by the names that it gives them. */
const shownWith = (text) => snippets.find(({ code }) => code.includes(text)).code;
const shown = {
  "superstruct-adapter.js": shownWith("} = defineAdapter({"),
  "subject.js": shownWith("export default {"),
};

const folder = projectOf({
  ...shown,
  ...Object.fromEntries(snippets.map(({ name, code }) => [name, code])),
});

/** Runs these in one process, and gives by name what each has thrown. */
function errorsOf(blocks) {
  const files = blocks.map(({ name, code }) => {
    const file = join(folder, `${name}.mjs`);
    writeFileSync(file, asserting(code));
    return [name, pathToFileURL(file).href];
  });
  const report = join(folder, "errors.json");
  const script = `
    import { writeFileSync } from "node:fs";
    const errors = {};
    for (const [name, url] of ${JSON.stringify(files)}) {
      errors[name] = await import(url).then(() => "none", String);
    }
    writeFileSync(${JSON.stringify(report)}, JSON.stringify(errors));`;
  expect(node("--input-type=module", "-e", script)).toMatchObject({ stderr: "", status: 0 });
  return JSON.parse(readFileSync(report, "utf8"));
}

it("the snippets compile", () => {
  const { status, stdout } = tsc("-p", folder, "--listFiles");
  expect(stdout.match(/.*error TS.*/g)).toBeNull();
  expect([status, stdout.match(/\/README-\d+\.ts$/gm).length]).toEqual([0, 3]);
});

describe("a snippet does what it claims:", () => {
  const errors = {};
  // To load the hosts takes most of the time, so only one that changes a setting runs alone.
  beforeAll(() => {
    const alone = snippets.filter(({ code }) => code.includes("configure("));
    const together = snippets.filter((snippet) => !alone.includes(snippet));
    Object.assign(errors, errorsOf(together), ...alone.map((snippet) => errorsOf([snippet])));
  }, 120_000);

  it.each(snippets)("$name", ({ name }) => expect(errors[name]).toBe("none"));
});

it.each(["1 + 1; // => 3", "1 + 1; // throws: two", "JSON.parse(''); // throws: two"])(
  "a false claim fails: %s",
  (code) => expect(errorsOf([{ name: "claim", code }]).claim).toContain("AssertionError"),
);

it("the manual's subject is that in examples/", () => {
  const example = readFileSync(join(root, "examples/superstruct-subject.js"), "utf8");
  expect(example).toContain(shown["subject.js"]);
});

it("every link leads to a file and a heading", () => {
  const anchorsOf = (text) =>
    text
      .match(/(?<=^#+ ).*/gm)
      .map((title) => title.toLowerCase().replaceAll("`", "").replaceAll(" ", "-"));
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

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";
import { root } from "../support/helpers.js";

const HEAD = `
  import { dict, IntLike, Str } from "type-protocol/nano";
  import { sidesOf, typeOf } from "../../test/types/expect.js";
`;

it("inferred types are exact, and what must not compile does not", () => {
  const { status, stdout } = tsc("-p", "test/types", "--listFiles");
  expect(stdout.split("\n").filter((line) => !/^\S+\.[cm]?ts$|^$/.test(line))).toEqual([]);
  expect([status, stdout.match(/\.types\.ts$/gm).length]).toEqual([0, 13]);
});

const wrong = projectOf({
  "wrong.ts": `${HEAD}
    typeOf(Str("")).is<"a">();
    typeOf(JSON.parse("")).is<string>();
    typeOf({ a: JSON.parse("") }).is<{ a: string }>();
    sidesOf(dict({ a: IntLike })).is<[{ a: number }, { a: number }, { a: number }]>();`,
});

it("those assertions can fail", () => {
  expect(tsc("-p", wrong).stdout.match(/error TS2554/g)).toHaveLength(4);
});

const fields = (type) =>
  Array.from({ length: 200 }, (_, index) => `field${index}: ${type}`).join(", ");
const nested = (open, leaf, close) => open.repeat(20) + leaf + close.repeat(20);
const sides = (shape) => `[${["number", "number", "number | string"].map(shape)}]`;
const large = projectOf({
  "large.ts": `${HEAD}
    sidesOf(dict({ ${fields("IntLike")} })).is<${sides((type) => `{ ${fields(type)} }`)}>();
    const Deep = ${nested("dict({ a: ", "IntLike", " })")};
    sidesOf(Deep).is<${sides((type) => nested("{ a: ", type, " }"))}>();
    typeOf(Deep(0)${".a".repeat(20)}).is<number>();`,
});

it("a dict of 200 fields, and one nested 20 deep, infer their types", () => {
  expect(tsc("-p", large)).toMatchObject({ status: 0, stdout: "" });
});

const declarations = readdirSync(join(root, "dist"), { recursive: true })
  .filter((name) => name.endsWith(".d.ts"))
  .map((name) => readFileSync(join(root, "dist", name), "utf8"));

it("no declaration holds any", () => {
  const code = declarations.join("").replace(/\/\*.*?\*\/|"[^"\n]*"/gs, "");
  expect(code).toContain("interface Constraint");
  expect(code.match(/.*\bany\b(?!:).*/g)).toBeNull();
});

it("every export has hover text", () => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.values(exports).flatMap(({ types }) => {
    const text = types ? readFileSync(join(root, types), "utf8") : "";
    const listed = Array.from(text.matchAll(/^export (?:type )?{(.*?)} from/gms), ([, list]) =>
      list.match(/\w+(?=\s*(,|$))/g),
    );
    return [...listed.flat(), ...(text.match(/(?<=^export declare function )\w+/gm) ?? [])];
  });
  const isDocumented = (name) =>
    declarations.some((text) => new RegExp(`\\*/\\nexport (declare )?\\w+ ${name}\\b`).test(text));
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name) => !isDocumented(name))).toEqual([]);
});

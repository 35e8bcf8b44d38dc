import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";
import { compiled, migrate } from "./support.ts";

const TYPEBOX = {
  "0.34": ['import { Type } from "@sinclair/typebox";', (name) => `Models.Import("${name}")`],
  1: ['import Type from "typebox";', (name) => `Models.${name}`],
};

const blog = ([head, member]) => `${head}
  export const Models = Type.Module({
    Tag: Type.Object({ label: Type.String(), also: Type.Optional(Type.String()), path: Type.Array(Type.Number()) }),
    Box: Type.Object({ tags: Type.Array(Type.Ref("Tag")), top: Type.Optional(Type.Ref("Tag")) }),
    User: Type.Object({ posts: Type.Array(Type.Ref("Post")), box: Type.Ref("Box") }),
    Post: Type.Object({ by: Type.Ref("User"), stars: Type.Number({ multipleOf: 0.5 }) }),
  });
  export const User = ${member("User")};
  export const Page = Type.Object({ posts: Type.Array(${member("Post")}), me: Type.Optional(User) });
  const Others = Type.Module({ User: Type.Object({ boss: Type.Optional(Type.Ref("User")) }) });
  export const Worker = ${member("User").replace("Models", "Others")};`;

const COUNT = 300;
const names = Array.from({ length: COUNT }, (_, index) => `M${index}`);
const ref = (index) => `Type.Ref("M${index % COUNT}")`;
const ring = ([head, member]) => `${head}
  const Models = Type.Module({ ${names.map(
    (name, at) => `${name}: Type.Object({
      id: Type.String(),
      next: Type.Optional(${ref(at + 1)}),
      related: Type.Array(Type.Union([${ref(at * 7)}, Type.String()])),
    })`,
  )} });
  ${names.map((name) => `export const ${name} = ${member(name)};`).join("\n")}`;

const OTHERS = `
  import { type } from "arktype";
  import { Schema as S } from "effect";
  import * as v from "valibot";
  import * as z from "zod3";
  export const VId = v.pipe(v.string(), v.minLength(1), v.brand("Id"));
  export const VUser = v.object({ id: VId, age: v.optional(v.number(), 3) });
  export const VTeam = v.object({ lead: v.optional(VUser), scores: v.record(v.string(), v.number()) });
  export const VOwn = v.object({ at: v.optional(v.number(), () => 1), name: v.pipe(v.string(), v.check((s) => s !== "a")) });
  export const AUser = type({ name: "string > 0", role: "'a' | 'b' = 'a'" });
  export const ATeam = type({ "lead?": AUser, "size?": "string.numeric.parse" });
  export const EId = S.String.pipe(S.brand("EId"));
  export const ETitle = S.NonEmptyString;
  export const EUser = S.Struct({ name: S.NonEmptyString, age: S.optional(S.Int) });
  export const ETeam = S.Struct({ lead: S.optionalKey(EUser), size: S.FiniteFromString });
  export const ZId = z.string().brand();
  export const ZTree = z.lazy(() => z.object({ kids: z.array(ZTree) }).brand());
  export const ZUser = z.object({ id: ZId.describe("Whose"), boss: ZId.default("a"), pin: z.number().brand() });`;

const DECLARED = `
  import { type } from "arktype";
  import { Schema as S } from "effect";
  import * as v from "valibot";
  const listed = (text: string) => [text];
  export const V = v.object({ own: v.pipe(v.string(), v.transform(listed)) });
  export const A = type({ own: type("string").pipe(listed) });
  export const E = S.Struct({ own: S.URLFromString });`;

const folder = projectOf({
  "source.ts": DECLARED,
  "declared.mjs": DECLARED.replace(": string)", ")"),
  "declared.d.mts": 'export * from "./source.js";',
  "use.ts": `
    import { typeOf } from "../../test/types/expect.js";
    import { A, E, V } from "./declared.new.js";
    typeOf(V.parse(0).own).is<string[]>();
    typeOf(A.parse(0).own).is<string[]>();
    typeOf(E.parse(0).own).is<URL>();`,
  ...Object.fromEntries(
    Object.entries(TYPEBOX).flatMap(([version, host]) => [
      [`blog${version}.mjs`, blog(host)],
      [`ring${version}.mjs`, ring(host)],
    ]),
  ),
  "others.mjs": OTHERS,
  "generic.mjs": `import Type from "typebox";
    export const Models = Type.Module({
      List: Type.Generic([Type.Parameter("Item")], Type.Array(Type.Ref("Item"))),
      Name: Type.String(),
    });`,
});

function run(name, ...args) {
  const { status, stderr } = migrate(folder, `${name}.mjs`, "--out", `${name}.new.ts`, ...args);
  expect(status, stderr).toBe(0);
  return { stderr, text: readFileSync(join(folder, `${name}.new.ts`), "utf8") };
}

describe.each(Object.keys(TYPEBOX))("a Module of TypeBox %s", (version) => {
  it("is written once, with each of its members, and apart from another", async () => {
    const { text, stderr } = run(`blog${version}`);
    const constants = text.match(/(?<=^(export )?const )\w+/gm).sort();
    expect(constants).toEqual(["Box", "Page", "Post", "Tag", "User", "Worker"]);
    expect(text.match(/label:|stars: z/g)).toHaveLength(2);
    expect(stderr.match(/no difference$/gm)).toHaveLength(6);
    const { Worker, User } = await import(compiled(join(folder, `blog${version}.new.ts`)));
    expect([Worker, User].map((own) => own.safeParse({ boss: {} }).success)).toEqual([true, false]);
  });

  it(`needs no TODO for ${COUNT} related models`, () => {
    const { text, stderr } = run(`ring${version}`, "--no-compare");
    expect(stderr).toContain(`${COUNT} schemas: ${COUNT} with no TODO`);
    expect(text.match(/z\.looseObject\(/g)).toHaveLength(COUNT);
  });
});

it("a member of a Module that is no schema yet is named, and left out", () => {
  expect(run("generic").stderr).toMatch(/^Name: written.*Left out, .*: List\n/s);
});

describe("valibot, arktype, effect and zod 3", () => {
  const { text, stderr } = run("others");

  it("are written with the exports that they hold, and their fixed defaults", () => {
    for (const host of "VAE") expect(text).toContain(`lead: ${host}User.optional()`);
    expect(text).not.toContain("name: ETitle");
    expect(text).toContain("age: z.number().default(3)");
    expect(text).toContain('role: z.enum(["a", "b"]).default("a")');
    expect(stderr.match(/(?<=^ {2})\w+\.\w+(?=:)/gm)).toEqual([
      "VOwn.at",
      "VOwn.name",
      "ATeam.size",
      "ETeam.size",
    ]);
  });

  it("keep their brands", () => {
    const brands = text.match(/(?<=\.brand<")\w+/g);
    expect(brands).toEqual(["Id", "EId", "ZId", "ZTreePart", "ZUserPin"]);
    expect(text).toContain('id: ZId.describe("Whose")');
  });

  it("have their habits named once", () => {
    expect(stderr.match(/took an array|skipped the keys/g)).toHaveLength(2);
    expect(stderr).toContain("VTeam: written, no other difference");
  });
});

it("all of these compile, and a borrowed conversion has its declared type", () => {
  run("declared");
  expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });
});

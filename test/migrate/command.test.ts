import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { AWKWARD } from "../differential/shapes.ts";
import { projectOf, tsc } from "../support/compiler.js";
import { node, root, scratchFolder } from "../support/helpers.js";
import { compiled, migrate } from "./support.ts";

const SHOP = `
  import * as t from "io-ts";
  import { DateFromISOString } from "io-ts-types";
  const Even = t.brand(t.number, (n) => n % 2 === 0, "Even");
  export const Status = t.keyof({ open: null, paid: null });
  export const Line = t.strict({ sku: t.string, boxes: Even });
  export const Entity = t.type({ id: t.string });
  export const Id = t.string;
  export const Basket = t.intersection([
    Entity,
    t.type({ status: Status, lines: t.array(Line) }),
    t.partial({ paidAt: DateFromISOString, pallets: Even }),
  ]);
  export const Cart = Basket;
  export const total = () => 0;`;

const MIXED = `
  import { Type } from "@sinclair/typebox";
  import * as t from "io-ts";
  import * as One from "typebox";
  import * as z from "zod3";
  export const Address = Type.Object({ city: Type.String({ minLength: 1 }) });
  export const Person = Type.Object({ home: Type.Optional(Address) });
  export const City = Type.Object({ name: Type.String() }, { $id: "City" });
  export const Zone = Type.Object({ city: Type.Ref("City") }, { $id: "Zone" });
  export const Depot = Type.Object({ zone: Type.Optional(Type.Ref("Zone")), step: Type.Optional(Type.Number({ multipleOf: 0.5 })) });
  export const Count = One.Integer({ minimum: 0 });
  export const Base = z.object({ name: z.string().trim(), tags: z.array(z.string()).default([]) });
  export const Stamped = Base.extend({ at: z.number().default(() => 7) });
  export const Span = z
    .object({ from: z.string({ required_error: "When?" }).transform(Number), to: z.number({ required_error: "Until?" }) })
    .refine(({ from, to }) => from <= to, "Backwards");
  export const Login = z.object({ name: z.string().trim().min(1) }).strict("No more");
  export const Free = z.string().refine(async (name) => name !== "ada", "Taken");
  export const Sort = z.array(z.object({ by: z.enum(["id", "name"]) })).default([{ by: "id" }]);
  export const Pair = t.tuple([t.string, t.number]);
  export const Tree = t.recursion("Tree", () => t.type({ children: t.array(Tree) }));
  export const Json = z.lazy(() => z.union([z.null(), z.string(), z.array(Json), z.record(Json)]));
  export const Add = z.object({ op: z.literal("add"), left: z.lazy(() => Expr) });
  export const Expr = z.discriminatedUnion("op", [Add, z.object({ op: z.literal("one") })]);
  const endless = () => z.object({ next: z.lazy(endless).optional() });
  export const Endless = endless();`;

const TEXT = `
  import { Type } from "@sinclair/typebox";
  import * as t from "io-ts";
  import * as z from "zod3";
  const texts = ${JSON.stringify(AWKWARD)};
  const all = texts.join("");
  const keys = texts.filter((key) => !(key in {}));
  const Keys = z.object(Object.fromEntries(keys.map((key) => [key, z.literal(key).describe(key).refine(() => true)])));
  const Choice = z.enum(texts).describe(all).default("__proto__");
  const Patterns = z.tuple([/\\/\\*\\//, new RegExp("\\n|\\u2028"), /\\p{L}/, /a{/, /\\1/].map((own) => z.string().regex(own, all)));
  const Examples = Type.Unknown({ examples: [JSON.parse('{ "__proto__": 1 }')], title: all });
  const Named = t.array(new t.Type(all, t.string.is, t.string.validate, String));
  export { Keys as z, Choice as default, Patterns as "a b\\n*/", Examples as string, Named as Number };`;

const DECLARED = `
  import * as t from "io-ts";
  import { nonEmptyArray, optionFromNullable } from "io-ts-types";
  export const Order = t.intersection([
    t.type({ notes: t.array(t.type({ by: optionFromNullable(t.string) })) }),
    t.partial({ lines: nonEmptyArray(t.intersection([t.type({ a: t.string }), t.type({})])) }),
  ]);`;

const folder = projectOf({
  "declared.mjs": DECLARED,
  "declared.d.mts": 'export * from "./source.js";',
  "source.ts": DECLARED,
  "shop.mjs": SHOP,
  "mixed.mjs": MIXED,
  "text.mjs": TEXT,
  "common.cjs": `const t = require("io-ts");
    console.log("loading"); setInterval(() => {}, 1000);
    Object.assign(exports, { ["Sh" + "ort"]: t.refinement(t.string, (text) => text.length < 3) });`,
  "small.mjs": 'import * as z from "zod3"; export const Name = z.string().min(1);',
  "fickle.mjs": `import * as z from "zod3";
    // It looks like zod's own way to hold a fixed default, and changes after it is printed.
    let def = 1;
    export const First = z.string().refine(() => (def = 2));
    export const Query = z.object({ page: z.number().default(() => def) });`,
  "throws.mjs": 'throw new Error("No database");',
  "rejects.mjs": `${SHOP}; Promise.reject(new Error("No database"));`,
  "exits.mjs": "process.exit(0);",
  "waits.mjs": "await new Promise(() => {});",
  "c#.mjs": SHOP,
  "empty.mjs": "export const one = 1;",
  "broken.mjs": 'import * as z from "zod3"; export const Late = z.lazy(() => Missing);',
  "rivals.mjs": `import { Type } from "@sinclair/typebox";
  export const User = Type.Object({}, { $id: "User" });
  export const Strict = { ...User, additionalProperties: false };
  export const Users = Type.Array(Type.Ref("User"));`,
  "fragment.mjs": `import { Type } from "@sinclair/typebox";
  export const City = Type.Object({ name: Type.String() }, { $id: "City#" });
  export const Other = Type.Null({ $id: "City" });
  export const Cities = Type.Array(Type.Ref("City#"));`,
  "unsafe.mjs": `import Type from "typebox";
  export const City = Type.Object({ name: Type.String() }, { $id: "City" });
  export const Cities = Type.Array(Type.Unsafe({ $ref: "City" }));`,
  "stray.mjs":
    'import { Type } from "@sinclair/typebox"; export const Pet = Type.Array(Type.Ref("Cat"));',
  "typed.mts": "export enum Kind {}",
  "use.ts": `
    import { typeOf } from "../../test/types/expect.js";
    import { type Basket, Line } from "./shop.new.js";
    import { Expr, Tree } from "./mixed.new.js";
    import type { Order } from "./declared.new.js";
    import type { $brand } from "zod";
    import type { Option } from "fp-ts/lib/Option.js";
    declare const order: Order;
    typeOf(order.notes[0].by).is<Option<string>>();
    typeOf(order.lines?.[0].a).is<string | undefined>();
    declare const basket: Basket;
    typeOf(basket.status).is<"open" | "paid">();
    typeOf(basket.paidAt).is<Date | undefined>();
    typeOf(Line.parse(0)).is<{ sku: string; boxes: number & $brand<"Even"> }>();
    typeOf(Tree.pick({ children: true }).parse(0).children).is<Tree[]>();
    typeOf(Expr.parse(0).op).is<"add" | "one">();`,
});

const read = (name) => readFileSync(join(folder, name), "utf8");
const load = (name) => import(compiled(join(folder, name)));

describe("a module that is migrated", () => {
  const runs = Object.fromEntries(
    ["shop.mjs", "mixed.mjs", "text.mjs", "declared.mjs"].map((file) => {
      const name = file.replace(/\..*/, "");
      return [name, migrate(folder, file, "--out", `${name}.new.ts`)];
    }),
  );
  const common = migrate(folder, "common.cjs");
  writeFileSync(join(folder, "common.new.ts"), common.stdout);

  it("shows no difference, and compiles with its types", () => {
    for (const { status, stderr } of [...Object.values(runs), common]) {
      expect([status, stderr]).toEqual([0, expect.stringContaining(" 0 with a difference")]);
    }
    expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });
  });

  it("reads as a person would write it", () => {
    expect(read("shop.new.ts")).toMatchInlineSnapshot(`
      "// The objects here keep unknown keys, as the old ones did, and pass them on, also in a response.
      // To drop such keys, write z.object for z.looseObject, or migrate with --idiomatic.

      import * as z from "zod";
      import { AsyncConstraintError, shapeOf, type Type as OldType } from "type-protocol";
      import { fromIoTs } from "type-protocol/io-ts";
      // @ts-ignore The old module has no declarations.
      import * as old from "./shop.mjs";

      export const Status = z.enum(["open", "paid"]);
      export type Status = z.infer<typeof Status>;

      // TODO: the refinement Even, borrowed from Line.boxes
      const Even = z.number()
        .superRefine(issuesOf(partOf(fromIoTs(old.Line), ".boxes")))
        .brand<"Even">();

      export const Line = z.object({
        sku: z.string(),
        boxes: Even,
      });
      export type Line = z.infer<typeof Line>;

      export const Entity = z.looseObject({ id: z.string() });
      export type Entity = z.infer<typeof Entity>;

      export const Id = z.string();
      export type Id = z.infer<typeof Id>;

      const DateFromISOString = z.codec(z.string(), z.date("Expected a date"), {
        decode: (text) => new Date(text),
        encode: (date) => date.toISOString(),
      });

      export const Basket = z.looseObject({
        ...Entity.shape,
        status: Status,
        lines: z.array(Line),
        paidAt: DateFromISOString.optional(),
        pallets: Even.optional(),
      });
      export type Basket = z.infer<typeof Basket>;

      export const Cart = Basket;
      export type Cart = z.infer<typeof Cart>;

      /** A part of an old schema. A step is a ".key", a position, or a member of its shape. */
      function partOf<T>(type: OldType, ...path: (string | number)[]): OldType<T> {
        for (const step of path) {
          const shape = Object(shapeOf(type));
          if (typeof step === "number") type = (shape.members ?? shape.items)[step];
          else if (step.startsWith(".")) type = fieldOf(type, step.slice(1));
          else if (step !== "nonNull") type = shape[step];
          else type = shape.members.find((own: OldType) => shapeOf(own).kind !== "literal");
        }
        return type as OldType<T>;
      }

      /** The nearest field with this key, also inside unions, intersections and lists. */
      function fieldOf(outer: OldType, key: string): OldType {
        const types = new Set([outer]);
        for (const type of types) {
          const { fields = [], members = [], item, value, input } = Object(shapeOf(type));
          for (const field of fields) if (field.key === key) return field.type;
          for (const part of [...members, item ?? value ?? input]) if (part) types.add(part);
        }
        throw new Error(\`The old schema has no key \${key}\`);
      }

      /** Reports what an old schema has against a value that is right so far. */
      function issuesOf(type: OldType) {
        return (value: unknown, context: z.RefinementCtx) => {
          if (context.issues.length > 0) return;
          const report = ({ issues = [] }: ReturnType<OldType["validate"]>) => {
            for (const { path, message } of issues) {
              context.addIssue({ code: "custom", path: [...path], message });
            }
          };
          try {
            return report(type.validate(value));
          } catch (error) {
            if (error instanceof AsyncConstraintError) return type.validateAsync(value).then(report);
            throw error;
          }
        };
      }
      "
    `);
  });

  it("names an export that could not be compared", () => {
    expect(runs.text.stderr).toMatch(/written, not compared: no value .*1 not compared/s);
    expect(runs.mixed.stderr).toMatch(/Free: 1 TODO, not compared: .* has an async step/);
  });

  it("is reported on stderr", () => {
    expect(runs.shop.stdout).toBe("");
    expect(runs.shop.stderr).toMatchInlineSnapshot(`
      "Status: written, no difference
      Line: 1 TODO, no difference
      Entity: written, no difference
      Id: written, no difference
      Basket: 1 TODO, no difference
      Cart: 1 TODO, no difference

      Borrowed from the old module:
        Line.boxes: the refinement Even
      It is imported as "./shop.mjs". If that is compiled output, import its source instead.

      Left out, as no io-ts, zod 3, TypeBox, valibot, arktype or effect schema: total

      6 schemas: 3 with no TODO, 0 with a difference.
      Wrote shop.new.ts
      "
    `);
  });

  it("refers to an export that its host has copied", () => {
    expect(read("mixed.new.ts")).toContain("{ home: Address.optional() }");
    expect(read("mixed.new.ts")).toContain("...Base.shape,");
  });

  it("holds a fixed default as data, and borrows one that a function makes", () => {
    expect(read("mixed.new.ts")).toContain("tags: z.array(z.string()).default([])");
    expect(runs.mixed.stderr).toContain("Stamped.at: a default");
  });

  it("keeps authors' messages", async () => {
    const { Span, Login } = await load("mixed.new.ts");
    const messagesOf = (value) => Span.safeParse(value).error.issues.map(({ message }) => message);
    expect([messagesOf({}), messagesOf({ from: "2", to: 1 })]).toEqual([
      ["When?", "Until?"],
      ["Backwards"],
    ]);
    expect(Login.safeParse({ name: 1, other: 1 }).error.issues.at(-1).message).toBe("No more");
  });

  it("writes the checks that follow a trim", () => {
    expect(read("mixed.new.ts")).toContain("name: z.string().trim().min(1)");
  });

  it("resolves a Ref to another export", async () => {
    const { Depot } = await load("mixed.new.ts");
    const verdicts = ["Lyon", 7].map(
      (name) => Depot.safeParse({ zone: { city: { name } }, step: 1 }).success,
    );
    expect(verdicts).toEqual([true, false]);
    expect(read("mixed.new.ts")).toContain("Zone = z.looseObject({ city: City })");
  });

  it.each(["fragment.mjs", "unsafe.mjs"])("resolves the reference in %s too", (file) => {
    expect(migrate(folder, file).stdout).toContain("Cities = z.array(City)");
  });

  it("waits for an async refinement", async () => {
    const { Free } = await load("mixed.new.ts");
    expect(await Free.parseAsync("bob")).toBe("bob");
    await expect(Free.parseAsync("ada")).rejects.toThrow("Taken");
  });

  it("keeps keys, names, patterns and descriptions as text", async () => {
    const twin = await load("text.new.ts");
    expect(Object.keys(twin).sort()).toEqual(["Number", "a b\n*/", "default", "string", "z"]);
    expect(twin.z.shape["\u2028"].description).toBe("\u2028");
    expect([twin.default.unwrap().description, twin.default.parse(undefined)]).toEqual([
      AWKWARD.join(""),
      "__proto__",
    ]);
    expect(Object.keys(twin.string.meta().examples[0])).toEqual(["__proto__"]);
    expect(twin["a b\n*/"].safeParse(["/*/", "\n", "p{L}", "a{", "\x01"]).success).toBe(true);
  });

  it("may be CommonJS, log, and leave a timer", async () => {
    expect(common.stdout).toMatch(/^import \* as z from "zod";/);
    expect(common.stderr).toContain("loading");
    const { Short } = await load("common.new.ts");
    expect(["ab", "abc"].map((text) => Short.safeParse(text).success)).toEqual([true, false]);
  });
});

it("imports only zod if there is no TODO, and replaces a file only when told", () => {
  mkdirSync(join(folder, "out"));
  writeFileSync(join(folder, "out/small.ts"), "mine");
  const refused = migrate(folder, "small.mjs", "--out", "out/small.ts");
  expect([refused.status, read("out/small.ts")]).toEqual([2, "mine"]);
  expect(refused.stderr).toContain("out/small.ts exists. Pass --force");

  expect(migrate(folder, "small.mjs", "--out", "out/small.ts", "--force").status).toBe(0);
  expect(read("out/small.ts").match(/^import.*/gm)).toEqual(['import * as z from "zod";']);
  expect(readdirSync(join(folder, "out"))).toEqual(["small.ts"]);
});

it("exits with 1 on a difference, and shows the value", () => {
  const { status, stderr } = migrate(folder, "fickle.mjs");
  expect(status).toBe(1);
  expect(stderr).toContain(
    "Query: written, DIFFERS on {}\n    old gives { page: 2 }\n    new gives { page: 1 }",
  );
});

it("says so if fast-check is not installed, and still writes the module", () => {
  const bare = scratchFolder();
  mkdirSync(join(bare, "node_modules"));
  for (const name of ["dist", "package.json"]) {
    cpSync(join(root, name), join(bare, name), { recursive: true });
  }
  // Here the root is zod 3, which has version 4 under a path.
  symlinkSync(join(root, "node_modules/zod3"), join(bare, "node_modules/zod"), "junction");
  writeFileSync(join(bare, "old.mjs"), 'import z from "zod"; export const Name = z.string();');
  const command = join(bare, "dist/migrate/cli.js");
  expect(node(command, join(bare, "old.mjs"))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^import \* as z from "zod\/v4";\n\nexport const Name = z.string/,
    ),
    stderr: expect.stringContaining("none compared. Install fast-check"),
  });
});

it("has help, which says how to load TypeScript", () => {
  expect(migrate(folder, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--import tsx"),
  });
});

it.each([
  [[], "expected one FILE"],
  [["small.mjs", "--fast"], "Unknown option '--fast'"],
  [["missing.mjs"], "there is no file missing.mjs"],
  [["throws.mjs"], "throws.mjs could not be loaded: No database"],
  [["rejects.mjs"], "the old module threw: No database"],
  [["exits.mjs"], "the old module ended the process"],
  [["waits.mjs"], "or waits for ever"],
  [["c#.mjs"], 'the #, ? or % in "./c#.mjs"'],
  [["shop.mjs", "--out", "shop.mts"], 'shop.mts would import itself as "./shop.mjs"'],
  [
    ["empty.mjs"],
    "empty.mjs exports no io-ts, zod 3, TypeBox, valibot, arktype or effect schema, only one",
  ],
  [["broken.mjs"], "the export Late could not be read: Missing is not defined"],
  [["rivals.mjs"], 'it refers to "User", the $id of both User and Strict'],
  [["stray.mjs"], 'the export Pet could not be read: it refers to "Cat"'],
  [["typed.mts"], "It is TypeScript. Compile it first"],
  [["small.mjs", "--out", "nowhere/new.ts"], "there is no folder nowhere"],
  [["small.mjs", "--out", "small.mjs", "--force"], "small.mjs is the old module"],
])("exits with 2 on %j, and writes nothing", (args, message) => {
  const { status, stdout, stderr } = migrate(folder, "--out", "never.ts", ...args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
  expect(existsSync(join(folder, "never.ts"))).toBe(false);
});

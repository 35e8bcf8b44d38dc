import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { fromIoTs } from "type-protocol/io-ts";
import { describe, expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";
import { compareEncoders, compareOn } from "../support/native-zod.ts";
import { compiled, migrate } from "./support.ts";

const LEAVES =
  `BigIntFromString BooleanFromNumber BooleanFromString DateFromISOString DateFromNumber
  DateFromUnixTime IntFromString NonEmptyString NumberFromString UUID`.split(/\s+/);

const IMPORTS = 'import * as t from "io-ts"; import * as tt from "io-ts-types";';

const KNOWN = `${IMPORTS}
  ${LEAVES.map((name) => `export const Of${name} = tt.${name};`).join("\n")}
  export const Line = t.strict({ qty: t.Int, at: tt.DateFromISOString });
  export const Lines = tt.nonEmptyArray(Line);
  export const First = tt.fromNullable(Line, { qty: 1, at: new Date(0) });
  export const Page = tt.fromNullable(tt.IntFromString, 1, "Page");
  export const Tags = tt.fromNullable(t.array(tt.NonEmptyString), []);
  export const Query = t.partial({ page: Page, from: tt.DateFromISOString, note: tt.fromNullable(t.string, "") });
  export const Math = tt.fromNullable(t.union([t.string, t.undefined]), undefined);
  export const Stamp = t.strict({ at: tt.date });
  export const Tree = t.recursion("Tree", () =>
    t.strict({ id: tt.UUID, at: tt.DateFromNumber, kids: tt.fromNullable(t.array(Tree), []) }));`;

const LOOK_ALIKES = `${IMPORTS}
  import { chain } from "fp-ts/lib/Either.js";
  import { pipe } from "fp-ts/lib/function.js";
  const pattern = /^[0-9a-f-]{36}$/i;
  const Iso = t.refinement(t.string, (text) => /^\\d{4}-/.test(text));
  const { is, encode } = tt.DateFromISOString;
  export const Day = tt.withEncode(tt.DateFromISOString, (date) => date.toISOString().slice(0, 10));
  export const Narrow = new t.Type("DateFromISOString", is, (u, c) =>
    pipe(Iso.validate(u, c), chain((s) => {
      const d = new Date(s);
      return isNaN(d.getTime()) ? t.failure(u, c) : t.success(d);
    })), encode);
  export const Loose = t.brand(t.string, (text) => pattern.test(text), "UUID");
  export const Reversed = tt.withEncode(tt.nonEmptyArray(t.string), (items) => [...items].reverse());
  export const Filled = tt.nonEmptyArray(tt.withFallback(t.string, ""));
  export const Trimmed = tt.fromNullable(
    tt.withValidate(t.string, (u, c) => (t.string.is(u) ? t.success(u.trim()) : t.failure(u, c))), "");
  export const Blank = tt.fromNullable(tt.UUID, "");
  export const Parsed = tt.fromNullable(t.union([tt.JsonFromString, t.number]), 0);`;

const BORROWED = `${IMPORTS}
  const own = (name) => new t.Type(name, t.number.is, tt.NumberFromString.validate, (n) => n.toFixed(2));
  const [Money, Weight, Fee] = ["Money", "Weight", "Fee"].map(own);
  export const Amount = t.union([Money, t.boolean, t.UnknownRecord]);
  export const Order = t.intersection([
    t.type({ id: t.string }),
    t.partial({
      total: Money,
      fee: t.union([Fee, t.null]),
      lines: tt.nonEmptyArray(t.type({ weight: Weight })),
      size: tt.fromNullable(t.brand(t.number, (n) => n > 0, "Size"), 1),
      page: t.brand(tt.IntFromString, (n) => n > 0, "Page"),
    }),
  ]);`;

const folder = projectOf({
  "known.mjs": KNOWN,
  "alike.mjs": LOOK_ALIKES,
  "borrowed.mjs": BORROWED,
  "use.ts": `
    import type * as z from "zod";
    import { typeOf } from "../../test/types/expect.js";
    import type { Line, Lines, OfUUID, Page, Tree } from "./known.new.js";
    declare const line: Line;
    declare const tree: Tree;
    typeOf(line).is<{ qty: number & z.$brand<"Int">; at: Date }>();
    typeOf(tree.kids[0].id).is<OfUUID>();
    export const lines: Lines = [line];
    export const page: Page = line.qty;
    // @ts-expect-error Only a parse gives the brand.
    export const id: OfUUID = "";`,
});
const read = (name) => readFileSync(join(folder, name), "utf8");
const run = (name) => migrate(folder, `${name}.mjs`, "--out", `${name}.new.ts`);
const runs = { known: run("known"), alike: run("alike"), borrowed: run("borrowed") };

const ID = "0123ABCD-abcd-0000-0000-0123456789ab";
const SCALARS = [
  ...[null, true, 0, 1, -0.5, 1500, 8.64e15, 8.64e15 + 1, 2 ** 53, "", " ", "\u00a0\ufeff", "a"],
  ...["true", "TRUE", "false", "1", " -1 ", "+1", "1.0", "1.5", "1e3", "1e99", "1e999", "1n"],
  ...["0x1F", "-0x1", "0b2", "0o7", "1_0", "Infinity", "-Infinity", "NaN", "9007199254740993"],
  ...["2000", "2000-02-30", "2000-13-01", "2000-01-01T00:00:00+01:00", "May 1, 2000"],
  ...[ID, `${ID}\n`, ID.slice(1)],
];
const LINE = { qty: 1, at: "2000-01-01", other: 1 };
const VALUES = [
  ...SCALARS,
  ...SCALARS.flatMap((own) => [[own], { page: own }, { from: own, note: own }]),
  ...[[], {}, LINE, [LINE], [LINE, {}], { id: ID, at: 1, kids: [{ id: ID, at: 2 }] }],
];

async function expectEqual(name) {
  const old = await import(join(folder, `${name}.mjs`));
  const rewritten = await import(compiled(join(folder, `${name}.new.ts`)));
  for (const [key, codec] of Object.entries(old)) {
    for (const value of VALUES) {
      const isTaken = await compareOn(fromIoTs(codec), rewritten[key], value);
      if (isTaken) compareEncoders(fromIoTs(codec), rewritten[key], value);
    }
  }
}

it("every module shows no difference, and compiles with its brands", () => {
  for (const { status, stderr } of Object.values(runs)) expect(status, stderr).toBe(0);
  expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });
});

describe("the codecs of io-ts-types", () => {
  const text = read("known.new.ts");

  it("are plain zod, once each", () => {
    expect(text.match(/^import.*|TODO/gm)).toEqual(['import * as z from "zod";']);
    for (const name of LEAVES) expect(text.split(`\nconst ${name} = z.`), name).toHaveLength(2);
    expect(text.match(/toISOString|function fromNullable/g)).toHaveLength(2);
  });

  it("hold the new module's own parts", () => {
    expect(text).toContain("Lines = z.array(Line).min(1);");
    expect(text).toContain("First = fromNullable(Line, ");
    expect(text).toContain("from: DateFromISOString.optional(),");
  });

  it("decode and encode as the old ones", async () => {
    await expectEqual("known");
    const { Lines } = await import(compiled(join(folder, "known.new.ts")));
    expect(Lines.encode(Lines.parse([LINE]))).toEqual([{ qty: 1, at: "2000-01-01T00:00:00.000Z" }]);
  });

  it("are also known in a minified bundle", () => {
    buildSync({
      entryPoints: [join(folder, "known.mjs")],
      outfile: join(folder, "bundle.cjs"),
      bundle: true,
      minify: true,
      platform: "node",
      external: ["io-ts"],
    });
    const { stderr } = migrate(folder, "bundle.cjs", "--no-compare");
    expect(stderr).toContain("19 schemas: 19 with no TODO");
  });
});

it("a look-alike, or one with another decoder or encoder, stays borrowed", async () => {
  expect(runs.alike.stderr).toContain("8 schemas: 0 with no TODO");
  await expectEqual("alike");
});

it("a borrowed part is named by an export and its keys", async () => {
  const paths = read("borrowed.new.ts").match(/fromIoTs\(old[^)]*\)[^)]*/g);
  expect(paths.map((path) => path.replace(/fromIoTs\(old\.|[)"]/g, "")).sort()).toEqual([
    "Order, .fee, nonNull",
    "Order, .lines, .weight",
    "Order, .page",
    "Order, .size, input",
    "Order, .total",
  ]);
  expect(read("borrowed.new.ts")).toMatch(/const Page = IntFromString\s+\.refine\(/);
  await expectEqual("borrowed");
});

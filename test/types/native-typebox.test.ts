import { expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";

const fields = (type) =>
  Array.from({ length: 200 }, (_, index) => `field${index}: ${type}`).join(", ");
const nested = (open, leaf, close) => open.repeat(20) + leaf + close.repeat(20);

const large = (host, entry) => `
  import * as T from "${host}";
  import { dict, IntLike } from "type-protocol/nano";
  import { toNativeTypeBox } from "type-protocol/${entry}";
  import * as z from "zod";
  import { typeOf } from "../../test/types/expect.js";

  declare function decoded<S extends T.TSchema>(schema: S): T.StaticDecode<S>;
  const Wide = toNativeTypeBox(dict({ ${fields("IntLike")} }));
  Wide satisfies T.TObject;
  typeOf(decoded(Wide)).is<{ ${fields("number")} }>();
  typeOf(decoded(T.Pick(Wide, ["field199"]))).is<{ field199: number }>();
  typeOf(decoded(T.Partial(Wide)).field199).is<number | undefined>();
  const Filled = toNativeTypeBox(z.object({ ${fields("z.number().default(1)")} }));
  typeOf(decoded(Filled)).is<{ ${fields("number")} }>();
  const Deep = toNativeTypeBox(${nested("dict({ a: ", "IntLike", " })")});
  typeOf(decoded(Deep)${".a".repeat(20)}).is<number>();`;

const project = projectOf({
  "v0.ts": large("@sinclair/typebox", "typebox"),
  "v1.ts": large("typebox", "typebox1"),
  // With `declaration`, the compiler must be able to name each part of these.
  "exported.ts": `
    import { toNativeTypeBox as native0 } from "type-protocol/typebox";
    import { toNativeTypeBox as native1 } from "type-protocol/typebox1";
    import * as z from "zod";
    const User = z.object({ a: z.string().default(""), b: z.array(z.object({ c: z.null() })) });
    export const [user0, user1] = [native0(User), native1(User)];`,
  // TypeBox 0.34 declares other symbols for `require`.
  "required.cts": `
    import { Type, type Static } from "@sinclair/typebox";
    import { dict, Str } from "type-protocol/nano";
    import { toNativeTypeBox } from "type-protocol/typebox";
    const Patch = Type.Partial(toNativeTypeBox(dict({ a: Str })));
    ({ a: "" }) satisfies Static<typeof Patch>;
    // @ts-expect-error: it is text
    ({ a: 1 }) satisfies Static<typeof Patch>;`,
});

it("toNativeTypeBox infers 200 fields and 20 levels, by import and by require", () => {
  const { status, stdout } = tsc("-p", project, "--declaration", "--listFiles");
  expect(stdout.split("\n").filter((line) => !/^\S+\.[cm]?ts$|^$/.test(line))).toEqual([]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("required.cts")]);
});

import { expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";

const fields = (type) =>
  Array.from({ length: 200 }, (_, index) => `field${index}: ${type}`).join(", ");
const nested = (open, leaf, close) => open.repeat(20) + leaf + close.repeat(20);

const large = projectOf({
  "large.ts": `
    import { dict, IntLike } from "type-protocol/nano";
    import { toNativeZod } from "type-protocol/zod";
    import { typeOf } from "../../test/types/expect.js";
    const Wide = toNativeZod(dict({ ${fields("IntLike")} }));
    typeOf(Wide.parse(0)).is<{ ${fields("number")} }>();
    typeOf(Wide.encode(Wide.parse(0))).is<{ ${fields("number | string")} }>();
    typeOf(Wide.pick({ field199: true }).parse(0)).is<{ field199: number }>();
    const Deep = toNativeZod(${nested("dict({ a: ", "IntLike", " })")});
    typeOf(Deep.parse(0)${".a".repeat(20)}).is<number>();`,
});

it("toNativeZod infers the types of 200 fields, and of an object nested 20 deep", () => {
  expect(tsc("-p", large)).toMatchObject({ status: 0, stdout: "" });
});

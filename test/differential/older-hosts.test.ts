import { expect, it } from "vitest";
import { node } from "../support/helpers.js";
import { OLDER } from "./catalog/index.ts";
import { compareWithHost } from "./compare.ts";

it.each(Object.keys(OLDER))("%s: generated code, the plain path and the host agree", async (name) =>
  compareWithHost(await OLDER[name](), { count: 100 }),
);

it("the newest zod calls a default once more, if zod 4.5 has made an object first", () => {
  const callsAfter = (first) => {
    const script = `
      import * as old from "zod-4.5";
      import * as z from "zod";
      ${first}.object({});
      let calls = 0;
      z.object({ a: z.number().default(() => calls++) }).parse({ a: 1 });
      console.log(String(calls));`;
    return node("--input-type=module", "-e", script).stdout.trim();
  };
  expect([callsAfter("z"), callsAfter("old")]).toEqual(["0", "1"]);
});

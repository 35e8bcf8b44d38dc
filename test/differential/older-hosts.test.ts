import { it } from "vitest";
import { OLDER } from "./catalog/index.ts";
import { compareWithHost } from "./compare.ts";

it.each(Object.keys(OLDER))("%s: generated code, the plain path and the host agree", async (name) =>
  compareWithHost(await OLDER[name](), { count: 100 }),
);

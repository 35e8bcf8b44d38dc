import { it } from "vitest";
import { CATALOGS } from "./catalog/index.ts";
import { compareWithHost } from "./compare.ts";

it.each(Object.keys(CATALOGS))("%s: generated code, the plain path and the host agree", (name) =>
  compareWithHost(CATALOGS[name], 300),
);

import { it } from "vitest";
import { CATALOGS, MIXED } from "./catalog/index.ts";
import { compareWithHost } from "./compare.ts";

it.each(Object.keys(CATALOGS))("%s: generated code, the plain path and the host agree", (name) =>
  compareWithHost(CATALOGS[name], 300),
);

it("hosts nested in each other: generated code and the plain path agree", () =>
  compareWithHost(MIXED, 300));

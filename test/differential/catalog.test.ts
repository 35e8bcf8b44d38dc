import { it } from "vitest";
import { CATALOGS, MIXED } from "./catalog/index.ts";
import { compareWithHost } from "./compare.ts";

it.each(Object.keys(CATALOGS))("%s: generated code, the plain path and the host agree", (name) =>
  compareWithHost(CATALOGS[name], { count: 300, crossed: true, ...CATALOGS[name].options }),
);

it("hosts nested in each other: generated code and the plain path agree", () =>
  compareWithHost(MIXED, { count: 300 }));

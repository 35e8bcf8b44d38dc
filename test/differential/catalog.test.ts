import { toType } from "type-protocol";
import { it } from "vitest";
import { CATALOGS, MIXED } from "./catalog/index.ts";
import { WAITING } from "./catalog/waiting.ts";
import { compareWithHost } from "./compare.ts";

it.each(Object.keys(CATALOGS))("%s: generated code, the plain path and the host agree", (name) =>
  compareWithHost(CATALOGS[name], { count: 300, crossed: true, ...CATALOGS[name].options }),
);

it.each(["zod", "valibot"])("raw %s: generated code, the plain path and the host agree", (name) => {
  const catalog = CATALOGS[name];
  return compareWithHost({ ...catalog, from: toType }, { count: 150, ...catalog.options });
});

it("async steps: generated code and the plain path agree", () =>
  compareWithHost(WAITING, { count: 400 }));

it("hosts nested in each other: generated code and the plain path agree", () =>
  compareWithHost(MIXED, { count: 300 }));

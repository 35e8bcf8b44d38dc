import { transformSync } from "esbuild";
import { write } from "./project.js";
import { fixture } from "./typescript.js";

/** What fixtures/main.ts prints, whichever the host. */
export const MAIN_JOB = {
  good: { age: 42, addresses: [{ city: "Oslo" }] },
  bad: [
    { path: ["addresses", 0, "city"], code: "invalid" },
    { path: ["addresses", 1, "city"], code: "missing" },
  ],
  order: { quantity: 3 },
  fields: [["city", "string"]],
  found: { near: { city: "Oslo", miles: 5 }, page: 2 },
  patch: {},
};

/** What fixtures/core.ts prints. */
export const CORE_JOB = {
  good: { city: "Oslo" },
  bad: [{ path: ["city"], code: "missing" }],
  order: { quantity: 3 },
  isCore: true,
};

/** The hosts into which a type can be translated, and what each one's fixture prints. */
export const NATIVE_HOSTS = ["zod", "typebox", "typebox1"];
export const NATIVE_JOB = { keys: ["city", "floors"], verdicts: [true, false, false] };

/** Writes fixtures into `folder` under new names, as TypeScript and as JavaScript that Node runs. */
export function writeFixtures(
  project: string,
  folder: string,
  sources: Record<string, string>,
  format: "esm" | "cjs",
  edit = (source: string) => source,
) {
  const type = format === "esm" ? "module" : "commonjs";
  write(project, `${folder}/package.json`, JSON.stringify({ type }));
  for (const [name, path] of Object.entries(sources)) {
    const source = edit(fixture(`${path}.ts`));
    write(project, `${folder}/${name}.ts`, source);
    write(project, `${folder}/${name}.js`, transformSync(source, { loader: "ts", format }).code);
  }
}

export function writeProgram(project: string, folder: string, host: string, format: "esm" | "cjs") {
  const sources = { main: "main", exact: "exact", exports: "exports", host: `hosts/${host}` };
  const native = NATIVE_HOSTS.includes(host) ? { native: `native/${host}` } : {};
  writeFixtures(project, folder, { ...sources, ...native, core: "core" }, format);
  // The core's adapters are used just as the full ones are.
  writeFixtures(project, folder, { "core-host": `hosts/${host}` }, format, (source) =>
    source.replace(/"type-protocol\/(?!nano)/g, '"type-protocol/core/'),
  );
}

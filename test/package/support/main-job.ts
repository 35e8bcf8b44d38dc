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
};

/** Writes the program for a host into `folder`, as TypeScript and as JavaScript that Node runs. */
export function writeProgram(project: string, folder: string, host: string, format: "esm" | "cjs") {
  const type = format === "esm" ? "module" : "commonjs";
  write(project, `${folder}/package.json`, JSON.stringify({ type }));
  const sources = { main: "main", exact: "exact", exports: "exports", host: `hosts/${host}` };
  for (const [name, path] of Object.entries(sources)) {
    const source = fixture(`${path}.ts`);
    write(project, `${folder}/${name}.ts`, source);
    write(project, `${folder}/${name}.js`, transformSync(source, { loader: "ts", format }).code);
  }
}

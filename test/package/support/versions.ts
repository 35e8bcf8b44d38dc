import { readFileSync } from "node:fs";
import { inCheckout } from "./project.js";

const read = (path: string) => JSON.parse(readFileSync(inCheckout(path), "utf8"));

export const manifest = read("package.json");

/** The version that the rest of the tests run on, under its own name or an alias. */
export const locked = (name: string): string => read(`node_modules/${name}/package.json`).version;

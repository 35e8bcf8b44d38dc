import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "./run.js";

/** Refuses a place that no file can be written to. */
export function demandWritable(out: string): void {
  if (!statSync(dirname(out), { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`there is no folder ${dirname(out)}`);
  }
  const existing = statSync(out, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new Error(`${out} is not a file`);
}

/** Writes all of the text or none. */
export function writeWhole(out: string, text: string): void {
  const draft = `${out}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, out);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Error(`${out} could not be written: ${messageOf(error)}`);
  }
}

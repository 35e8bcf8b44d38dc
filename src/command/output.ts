import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "../migrate/source.js";

/** Refuses a place that the new module must not or can't be written to. */
export function demandWritable(out: string, source: string, force: boolean): void {
  if (!statSync(dirname(out), { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`there is no folder ${dirname(out)}`);
  }
  const existing = statSync(out, { throwIfNoEntry: false });
  if (!existing) return;
  if (!existing.isFile()) throw new Error(`${out} is not a file`);
  if (existsSync(source) && realpathSync(out) === realpathSync(source)) {
    throw new Error(`${out} is the old module, which the new one may need`);
  }
  if (!force) throw new Error(`${out} exists. Pass --force to replace it`);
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

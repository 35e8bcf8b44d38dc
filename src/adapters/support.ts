import { describeValue } from "../api/describe.js";
import { isObject } from "../api/values.js";

/** Refuses options that are no object or hold an unknown key, which is likely a typo. */
export function demandOnly(option: string, options: unknown, caller: string): void {
  const known = option.split(", ");
  const isOptions = isObject(options) && !Array.isArray(options);
  if (isOptions && Object.keys(options).every((key) => known.includes(key))) return;
  const got = isOptions ? `{ ${Object.keys(options).join(", ")} }` : describeValue(options);
  throw new TypeError(`${caller}: the options must be { ${option} }, but got ${got}`);
}

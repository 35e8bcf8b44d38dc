import { demand, demandOptions } from "./errors.js";
import { type Settings, settings } from "./settings.js";
import { definedEntries } from "./values.js";

/**
 * Changes the settings of this copy of the package.
 *
 * @example
 * configure({ codegen: false }); // under a Content-Security-Policy
 */
export function configure(changes: Settings): void {
  demandOptions(changes, "configure", Object.keys(settings));
  const given = definedEntries(changes);
  const next: Required<Settings> = { ...settings, ...Object.fromEntries(given) };
  const { maxDepth, unrepresentable } = next;
  for (const key of ["codegen", "showValues"] as const) {
    demand(typeof next[key] === "boolean", `configure: ${key}`, "a boolean", next[key]);
  }
  demand(
    Number.isSafeInteger(maxDepth) && maxDepth > 0,
    "configure: maxDepth",
    "a positive integer",
    maxDepth,
  );
  demand(
    unrepresentable === "throw" || unrepresentable === "any",
    "configure: unrepresentable",
    '"throw" or "any"',
    unrepresentable,
  );
  Object.assign(settings, next);
}

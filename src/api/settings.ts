import { demand, demandOptions } from "./errors.js";

/** What `configure` takes. A key that is left out keeps its value. */
export interface Settings {
  /** `false`: never call `new Function` or a host's compiler, for types not yet used. */
  codegen?: boolean;
  /** The number of nested passes through `lazy` at which a value is refused. At first 500. */
  maxDepth?: number;
}

export const settings: Required<Settings> = { codegen: true, maxDepth: 500 };

/**
 * Changes the settings of this copy of the package.
 *
 * @example
 * configure({ codegen: false }); // under a Content-Security-Policy
 */
export function configure(changes: Settings): void {
  demandOptions(changes, "configure", ["codegen", "maxDepth"]);
  const { codegen = settings.codegen, maxDepth = settings.maxDepth } = changes;
  demand(typeof codegen === "boolean", "configure: codegen", "a boolean", codegen);
  demand(
    Number.isSafeInteger(maxDepth) && maxDepth > 0,
    "configure: maxDepth",
    "a positive integer",
    maxDepth,
  );
  Object.assign(settings, { codegen, maxDepth });
}

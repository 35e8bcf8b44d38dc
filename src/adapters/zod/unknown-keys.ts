import type { HostIssue } from "../../core/host.js";

/** What both zods say of any mistake. */
interface Reported {
  readonly path: PropertyKey[];
  readonly message: string;
  /** Only an issue about unknown keys has these. */
  readonly keys?: readonly PropertyKey[];
}

/** One issue for each unknown key, in the words of `wordKey`. Any other issue stays as it is. */
export function byKey(
  { path, message, keys }: Reported,
  wordKey?: (key: PropertyKey) => string,
): HostIssue<never>[] {
  const at = (key: PropertyKey): HostIssue<never> => ({
    path: [...path, key],
    message: wordKey?.(key) ?? message,
    code: "unexpected",
  });
  return keys?.map(at) ?? [{ path, message }];
}

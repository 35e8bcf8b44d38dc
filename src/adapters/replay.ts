import { cached } from "../api/values.js";
import type { Written } from "../engine/host.js";

/** Gives each part its one twin. A part whose code calls nothing has no need of one, and stays. */
export function twinsBy<Part>(
  written: Written<Part>,
  make: (part: Part) => Part,
): (part: Part) => Part {
  const twins = new Map<Part, Part>();
  return (part) => (written.calls(part) ? cached(twins, part, () => make(part)) : part);
}

import { cached } from "../api/values.js";
import type { Written } from "../engine/host.js";

/** Gives each part its one replayer. A part whose code calls nothing has no need of one, and stays. */
export function replayersBy<Part>(
  written: Written<Part>,
  make: (part: Part) => Part,
): (part: Part) => Part {
  const replayers = new Map<Part, Part>();
  return (part) => (written.calls(part) ? cached(replayers, part, () => make(part)) : part);
}

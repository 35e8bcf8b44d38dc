import type { Host } from "../../engine/host.js";
import { readValibot } from "./pipes.js";
import { parse } from "./run.js";
import { isValibot, type Schema } from "./schema.js";

/** All that needs no import of valibot, and so serves `toType` too. */
export const valibot: Host<Schema> = {
  name: "valibot",
  isSchema: isValibot,
  parse,
  shape: readValibot,
  generate: true,
};

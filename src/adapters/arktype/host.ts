import type { Host } from "../../engine/host.js";
import { readArkType } from "./read.js";
import { encode, encoderOf, parse } from "./run.js";
import { isArkType, type Node } from "./schema.js";

/** All that needs no import of arktype, and so serves `toType` too. `allows` would skip morphs. */
export const arkType: Host<Node> = {
  name: "arktype",
  isSchema: isArkType,
  parse,
  encode,
  encoderOf,
  converts: ({ tfs }) => tfs !== false,
  shape: readArkType,
};

import { fileURLToPath } from "node:url";
import { installIfStale } from "../../scripts/install.js";

// One of the packages asks for Node 22, which its schemas don't need.
installIfStale(
  fileURLToPath(new URL("packages", import.meta.url)),
  "--ignore-scripts",
  "--loglevel=error",
);

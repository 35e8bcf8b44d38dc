// An older zod lacks this path. The loader's error names this file, and so the version needed.
export * from "zod/v4";

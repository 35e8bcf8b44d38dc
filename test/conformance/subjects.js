export { default as ioTs } from "./subjects/io-ts.js";
export { default as nano } from "./subjects/nano.js";
export { arktype, effect, standard, valibot } from "./subjects/standard.js";
export { default as typebox } from "./subjects/typebox.js";
export { default as typebox1 } from "./subjects/typebox1.js";
export { default as zod } from "./subjects/zod.js";
export { default as zodMini } from "./subjects/zod-mini.js";
export { default as zod3 } from "./subjects/zod3.js";

export { arbitrary } from "./arbitrary.js";
export { type Difference, findDifference, type SearchOptions } from "./find-difference.js";
export { nearMisses } from "./near-misses.js";

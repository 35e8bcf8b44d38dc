export {
  describeConformance,
  type Report,
  type RuleResult,
  type Runner,
  runConformance,
} from "./run.js";
export { builtinCases, type SampleName, samples } from "./samples.js";
export type { Subject } from "./subject.js";
export { type Examples, testConstraint } from "./test-constraint.js";

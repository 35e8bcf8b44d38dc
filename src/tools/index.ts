export { type Cell, cell } from "./cell.js";
export { type ExplainedIssue, explainIssues, type Reason } from "./explain.js";
export { type FormInput, fromForm } from "./form/from-form.js";
export { type Exports, type Library, library, type Renaming } from "./library.js";
export { type Case, matcher, matchOnType, when } from "./match.js";
export type { Param, ParamSpec } from "./parameters.js";
export { issuesByPath } from "./paths.js";
export { type Explains, multi, signature } from "./signature.js";
export { tie } from "./tie.js";

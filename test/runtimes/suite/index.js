// What every runtime runs. It uses no API of any one of them.
import { runConformance } from "type-protocol/conformance";
import * as coreSubjects from "../../conformance/subjects/core.js";
import * as subjects from "../../conformance/subjects.js";
import { allowsCodegen } from "./codegen.js";
import { limitChecks } from "./limits.js";
import { moduleLevelChecks } from "./module-level.js";
import { shapeChecks } from "./shapes.js";

const atLoad = allowsCodegen();

export async function runSuite(moreChecks = {}) {
  const codegen = { atLoad, later: allowsCodegen() };
  const report = { codegen, passed: 0, skipped: 0, failures: [] };

  const checks = { ...moduleLevelChecks, ...limitChecks, ...shapeChecks, ...moreChecks };
  for (const [title, check] of Object.entries(checks)) {
    try {
      await check();
      report.passed++;
    } catch (error) {
      report.failures.push(`${title}: ${error}`);
    }
  }
  for (const subject of Object.values({ ...subjects, ...coreSubjects })) {
    for (const { rule, status, detail } of (await runConformance(subject)).rules) {
      if (status === "fail") report.failures.push(`${subject.name}, rule ${rule}: ${detail}`);
      else report[status === "pass" ? "passed" : "skipped"]++;
    }
  }
  return report;
}

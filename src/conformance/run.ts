import { Mismatch, outcomeOf, reasonOf } from "./expect.js";
import { asyncRules } from "./rules/async.js";
import { conversionRules } from "./rules/conversion.js";
import { generationRules } from "./rules/generation.js";
import { identityRules } from "./rules/identity.js";
import { issueRules } from "./rules/issues.js";
import { jsonSchemaRules } from "./rules/json-schema.js";
import { memberRules } from "./rules/members.js";
import { messageRules } from "./rules/messages.js";
import { reverseRules } from "./rules/reverse.js";
import type { Need, Rule } from "./rules/rule.js";
import { shapeRules } from "./rules/shapes.js";
import { demandSubject, type FullSubject, memberOf, type Subject } from "./subject.js";
import { type EachTrial, trialsOf } from "./trials.js";

function rankOf({ rule }: Rule): number {
  return rule.split(".").reduce((rank, part) => rank * 100 + Number(part), 0);
}

const RULES = [
  memberRules,
  identityRules,
  issueRules,
  messageRules,
  conversionRules,
  asyncRules,
  reverseRules,
  shapeRules,
  generationRules,
  jsonSchemaRules,
]
  .flat()
  .sort((a, b) => rankOf(a) - rankOf(b));

/** Below the five seconds that test runners allow by default, so that the report is ours. */
const PATIENCE_MS = 4000;

/** How a subject fared under one rule. */
export interface RuleResult {
  /** Its number in docs/protocol.md, such as `"3.4"`. */
  rule: string;
  title: string;
  status: "pass" | "fail" | "skip";
  /** The value, what was expected and what came. For a skip, what the subject lacks. */
  detail?: string;
}

/** What `runConformance` resolves to. */
export interface Report {
  /** No rule failed. */
  passed: boolean;
  rules: RuleResult[];
}

function reasonToSkip(
  { needs = [], makesDo }: Rule,
  subject: Subject<unknown>,
): string | undefined {
  const ofSubject = (need: Need): boolean => need === "to" || need.startsWith("build.");
  // A subject that throws lacks nothing: the rule runs, and fails.
  const lacks = (need: Need): boolean =>
    outcomeOf(() =>
      memberOf(ofSubject(need) ? subject : subject.from(subject.build.string()), need),
    ).value === undefined &&
    outcomeOf(() => makesDo?.(subject as FullSubject, need) ?? false).value === false;
  const lacking = needs.find(lacks);
  return (
    lacking &&
    (ofSubject(lacking) ? `the subject has no ${lacking}` : `its constraints have no ${lacking}`)
  );
}

async function runRule(
  rule: Rule,
  subject: Subject<unknown>,
  eachTrial: EachTrial,
): Promise<RuleResult> {
  const head = { rule: rule.rule, title: rule.title };
  const detail = reasonToSkip(rule, subject);
  if (detail) return { ...head, status: "skip", detail };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise((_, reject) => {
    timer = setTimeout(
      () => reject(new Mismatch("expected a promise to settle, but it did not")),
      PATIENCE_MS,
    );
  });
  try {
    await Promise.race([rule.test(subject as FullSubject, eachTrial), timeout]);
    return { ...head, status: "pass" };
  } catch (error) {
    return { ...head, status: "fail", detail: reasonOf(error) };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Tries an adapter against every rule of the protocol. A subject that throws fails a rule, and
 * only a malformed one rejects.
 *
 * @example
 * const { passed, rules } = await runConformance(subject);
 */
export async function runConformance<Schema>(subject: Subject<Schema>): Promise<Report> {
  demandSubject(subject);
  const eachTrial = trialsOf(subject as unknown as FullSubject);
  const rules: RuleResult[] = [];
  for (const rule of RULES) rules.push(await runRule(rule, subject, eachTrial));
  return { passed: rules.every(({ status }) => status !== "fail"), rules };
}

type It = (title: string, test: () => Promise<void>) => unknown;

/** The two functions of vitest, jest or `node:test` that `describeConformance` uses. */
export interface Runner {
  describe(title: string, define: () => void): unknown;
  it: It & { skip?: It };
}

/**
 * The suite as tests, one for each rule.
 *
 * @example
 * import { describe, it } from "node:test";
 * describeConformance(subject, { describe, it });
 */
export function describeConformance<Schema>(subject: Subject<Schema>, runner: Runner): void {
  demandSubject(subject);
  if (typeof runner?.describe !== "function" || typeof runner.it !== "function") {
    throw new TypeError("describeConformance needs a test runner's { describe, it }");
  }
  const { describe, it } = runner;
  const eachTrial = trialsOf(subject as unknown as FullSubject);
  describe(`${subject.name} conforms to type-protocol`, () => {
    for (const rule of RULES) {
      const skipped = reasonToSkip(rule, subject);
      const title = `${rule.rule} ${rule.title}`;
      const test = async (): Promise<void> => {
        const { status, detail } = await runRule(rule, subject, eachTrial);
        if (status === "fail") throw new Error(`Rule ${title}\n${detail}`);
      };
      if (!skipped) it(title, test);
      else if (it.skip) it.skip(`${title} (skipped: ${skipped})`, test);
      else it(`${title} (skipped: ${skipped})`, test);
    }
  });
}

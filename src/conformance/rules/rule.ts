import type { Type } from "../../index.js";
import { expect } from "../expect.js";
import type { FullSubject } from "../subject.js";
import type { EachTrial, Trial } from "../trials.js";

/** A builder of the subject, its `to`, or a capability of its constraints. */
export type Need =
  | "to"
  | "code generated for a host"
  | `build.${keyof FullSubject["build"]}`
  | keyof Type
  | "~standard.jsonSchema";

/** One numbered rule of docs/protocol.md. */
export interface Rule {
  readonly rule: string;
  readonly title: string;
  readonly needs?: readonly Need[];
  /** Whether the subject can do without something that the rule `needs`. */
  makesDo?(subject: FullSubject, need: Need): boolean;
  /** Throws if the rule is broken. */
  test(subject: FullSubject, eachTrial: EachTrial): unknown;
}

/** The host's own verdict, by its parse or by its guard. */
export function verdict(
  subject: FullSubject,
  by: "accepts" | "guards",
  { schema, value }: Omit<Trial, "type">,
): boolean {
  const name = by === "guards" && subject.guards !== undefined ? by : "accepts";
  const answer = subject[name](schema, value);
  expect(typeof answer === "boolean", `the subject's ${name}`, "true or false", answer);
  return answer;
}

import { describeConformance } from "type-protocol/conformance";
import { afterAll, beforeAll } from "vitest";
import zod from "./subjects/zod.js";

/** The suite provokes thousands of errors, and their stacks would take most of its time. */
export function withoutStacks() {
  const limit = Error.stackTraceLimit;
  const limitTo = (stackTraceLimit) => () => void Object.assign(Error, { stackTraceLimit });
  beforeAll(limitTo(0));
  afterAll(limitTo(limit));
}

/** Each rule as `{ title, skipped, run }`, by its number. Nothing has run yet. */
export function rulesFor(subject) {
  const rules = new Map();
  const collect = (skipped) => (title, run) =>
    rules.set(title.split(" ")[0], { title, skipped, run });
  const it = Object.assign(collect(false), { skip: collect(true) });
  describeConformance(subject, { describe: (_, define) => define(), it });
  return rules;
}

/** Why the subject fails one rule, or `undefined` if it doesn't. */
export function failureOf(subject, number) {
  const { run } = rulesFor(subject).get(number);
  return run().catch(({ message }) => message);
}

/** A subject with no more than the first version of the suite knew of. */
export function basic({ output, messages, build, ...others }) {
  const { literal, nullable, tuple, strictObject, withDefault, codec, ...builders } = build;
  return { ...others, build: builders };
}

/** An adapter with some members of each type replaced. `call` replaces the call. */
export function withMembers(patch, subject = zod) {
  const made = new WeakMap();
  const originals = new WeakMap();
  const from = (schema) => {
    const type = subject.from(schema);
    if (!made.has(type)) {
      const { call = (value) => type(value), ...members } = patch(type, schema);
      const standard = { ...type["~standard"], validate: members.validate ?? type.validate };
      made.set(type, Object.assign(call, type, { "~standard": standard }, members));
      originals.set(call, type);
    }
    return made.get(type);
  };
  return { ...subject, from, to: (type) => subject.to(originals.get(type) ?? type) };
}

/** `change(issue, value)` gives what `issues` reports in its place. */
export const withIssues = (change, subject) =>
  withMembers(
    (type) => ({ issues: (value) => type.issues(value).flatMap((own) => change(own, value)) }),
    subject,
  );

/** zod's adapter, with what `change(shape)` returns laid over the shape of each wrapped schema. */
export const withShapes = (change) =>
  withMembers((type) => {
    const shape = Object.freeze({ ...type["~shape"](), ...change(type["~shape"](), type) });
    return { "~shape": () => shape };
  });

/** zod's adapter, with what `change(document, options, side)` makes of each JSON Schema. */
export const withDocuments = (change) =>
  withWriter((write, options, side) => change(write(options), options, side));

export const withWriter = (write) =>
  withMembers(({ "~standard": standard }) => {
    const on = (side) => (options) => write(standard.jsonSchema[side], options, side);
    return {
      "~standard": { ...standard, jsonSchema: { input: on("input"), output: on("output") } },
    };
  });

export const withTo = (embed) => ({ ...zod, to: embed });

export const orElse = (action, fallback) => (value) => {
  try {
    return action(value);
  } catch {
    return fallback;
  }
};

/** An action that throws what `change` makes of its exception. */
export const rethrowing = (action, change) => (value) => {
  try {
    return action(value);
  } catch (error) {
    throw change(error);
  }
};

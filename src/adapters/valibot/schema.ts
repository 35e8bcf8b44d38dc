import type { Type } from "../../api/protocol.js";

// valibot's schemas are plain objects, so running and reading them needs no import.

/** A value on its way through a schema. */
export interface Dataset {
  value: unknown;
  typed?: boolean;
  issues?: Issue[] | undefined;
}

export interface Issue {
  kind: string;
  type: string;
  message: string;
  expected: string | null;
  path?: PathItem[] | undefined;
}

export interface PathItem {
  type: string;
  origin: "key" | "value";
  input: unknown;
  key: unknown;
  value: unknown;
}

/** One step of a pipe: a schema, or an action. */
export interface Step {
  readonly [member: string]: unknown;
  readonly kind: "schema" | "validation" | "transformation" | "metadata";
  readonly type: string;
  readonly async?: boolean;
  readonly pipe?: readonly [Schema, ...Step[]];
  "~run"(dataset: Dataset, config: object): Dataset | Promise<Dataset>;
}

/** Each type of schema has only some of these. */
export interface Schema extends Step {
  readonly "~standard": { validate(value: unknown): Dataset | Promise<Dataset> };
  readonly entries: Readonly<Record<string, Schema>>;
  readonly items: readonly Schema[];
  readonly options: readonly Schema[];
  readonly item: Schema;
  readonly rest: Schema;
  readonly key: Schema;
  readonly value: Schema;
  readonly wrapped: Schema;
  readonly class: new () => unknown;
  /** The type that it runs, if `toValibot` has made it. */
  readonly "~guest"?: Type;
  getter(): Schema;
  /** The function that made it. */
  reference(first: unknown): Schema;
}

export function isValibot(value: unknown): value is Schema {
  return Object(value).kind === "schema" && typeof Object(value)["~run"] === "function";
}

/** The schemas and actions right inside, but not behind a `lazy`. */
export function partsOf(step: Step): Step[] {
  const members = [...Object.values(step), ...Object.values(step.entries ?? {})];
  return members.flat().filter((member) => Object(member)["~run"]) as Step[];
}

/** Applies `next` at once, or when the promise settles. */
export function after<Before, After>(
  answer: Before | Promise<Before>,
  next: (answer: Before) => After | Promise<After>,
): After | Promise<After> {
  return answer instanceof Promise ? answer.then(next) : next(answer);
}

/** A new schema of these members, whose `~standard` runs the new one. */
export function schemaOf(members: object): Schema {
  const validate = (value: unknown) => schema["~run"]({ value }, {});
  const standard = { version: 1, vendor: "valibot", validate };
  const schema = { ...members, "~standard": standard } as unknown as Schema;
  return schema;
}

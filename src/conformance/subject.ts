import { type Constraint, describeValue } from "../index.js";

/** An adapter and its host, as the suite needs to know them. */
export interface Subject<Schema> {
  name: string;
  from(schema: Schema): Constraint;
  to?(type: Constraint): Schema;
  /** The verdict of the host's own parse. */
  accepts(schema: Schema, value: unknown): boolean;
  /** The verdict of the host's guard, where that differs. */
  guards?(schema: Schema, value: unknown): boolean;
  /** Each builds a schema of the host. */
  build: {
    string(): Schema;
    number(): Schema;
    array(item: Schema): Schema;
    object(fields: Record<string, Schema>): Schema;
    refine(schema: Schema, predicate: (value: unknown) => boolean): Schema;
    union?(members: Schema[]): Schema;
    /** A field that may be `undefined`. */
    optional?(schema: Schema): Schema;
    /** Its parse returns what `convert` makes of a value that passes `schema`. */
    transform?(schema: Schema, convert: (value: unknown) => unknown): Schema;
    refineAsync?(schema: Schema, predicate: (value: unknown) => Promise<boolean>): Schema;
  };
}

const FUNCTIONS = {
  required: [
    "from",
    "accepts",
    "build.string",
    "build.number",
    "build.array",
    "build.object",
    "build.refine",
  ],
  optional: [
    "to",
    "guards",
    "build.union",
    "build.optional",
    "build.transform",
    "build.refineAsync",
  ],
};

/** A member of a subject, by its dotted name. */
export function memberOf(subject: unknown, name: string): unknown {
  return name.split(".").reduce((outer, key) => Object(outer)[key], subject);
}

export function demandSubject(subject: unknown): asserts subject is Subject<unknown> {
  const refuse = (what: string, expected: string, got: unknown): never => {
    throw new TypeError(`${what} must be ${expected}, but got ${describeValue(got)}`);
  };
  if (typeof subject !== "object" || subject === null) refuse("The subject", "an object", subject);
  const name = memberOf(subject, "name");
  if (typeof name !== "string") refuse("The subject's name", "a string", name);
  for (const [need, names] of Object.entries(FUNCTIONS)) {
    for (const key of names) {
      const member = memberOf(subject, key);
      const excused = need === "optional" && member === undefined;
      if (typeof member !== "function" && !excused) {
        refuse(`The subject's ${key}`, "a function", member);
      }
    }
  }
}

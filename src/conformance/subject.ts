import { demand } from "../api/errors.js";
import { isObject } from "../api/values.js";
import type { Constraint, Type } from "../index.js";

/** An adapter and its host, as the suite needs to know them. */
export interface Subject<Schema> {
  name: string;
  from(schema: Schema): Constraint;
  to?(type: Constraint): Schema;
  /** The verdict of the host's own parse. */
  accepts(schema: Schema, value: unknown): boolean;
  /** The verdict of the host's guard, where that differs. */
  guards?(schema: Schema, value: unknown): boolean;
  /** What the host's own parse makes of a value that it accepts. */
  output?(schema: Schema, value: unknown): unknown;
  /** The host's own messages for a value that it refuses. */
  messages?(schema: Schema, value: unknown): readonly string[];
  /**
   * Further schemas, with every kind and check that the adapter reads. The rules for shapes and JSON
   * Schema are tried on each and on its parts. The keys of a table name them in the report.
   */
  schemas?: readonly Schema[] | Readonly<Record<string, Schema>>;
  /** Each builds a schema of the host. */
  build: {
    string(): Schema;
    number(): Schema;
    array(item: Schema): Schema;
    object(fields: Record<string, Schema>): Schema;
    refine(schema: Schema, predicate: (value: unknown) => boolean): Schema;
    union?(members: Schema[]): Schema;
    /** A field whose key may be absent. */
    optional?(schema: Schema): Schema;
    /** Its parse returns what `convert` makes of a value that passes `schema`. */
    transform?(schema: Schema, convert: (value: unknown) => unknown): Schema;
    refineAsync?(schema: Schema, predicate: (value: unknown) => Promise<boolean>): Schema;
    literal?(text: string): Schema;
    nullable?(schema: Schema): Schema;
    /** An array of exactly these items. */
    tuple?(items: Schema[]): Schema;
    /** An object that forbids other keys. */
    strictObject?(fields: Record<string, Schema>): Schema;
    /** A field for which the parse fills in `value` if the key is absent. */
    withDefault?(schema: Schema, value: unknown): Schema;
    /** A `transform` to a number, with a way back. */
    codec?(
      schema: Schema,
      decode: (input: unknown) => number,
      encode: (output: unknown) => unknown,
    ): Schema;
  };
}

/** A subject as a rule sees it. A rule touches an optional member only if it is there. */
export interface FullSubject extends Required<Omit<Subject<unknown>, "from" | "build">> {
  from(schema: unknown): Type;
  build: Required<Subject<unknown>["build"]>;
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
    "output",
    "messages",
    "build.union",
    "build.optional",
    "build.transform",
    "build.refineAsync",
    "build.literal",
    "build.nullable",
    "build.tuple",
    "build.strictObject",
    "build.withDefault",
    "build.codec",
  ],
};

/** A member of a subject, by its dotted name. */
export function memberOf(subject: unknown, name: string): unknown {
  return name.split(".").reduce((outer, key) => Object(outer)[key], subject);
}

export function demandSubject(subject: unknown): asserts subject is Subject<unknown> {
  demand(isObject(subject), "The subject", "an object", subject);
  const { name, schemas = [] } = subject;
  demand(typeof name === "string", "The subject's name", "a string", name);
  demand(isObject(schemas), "The subject's schemas", "a list or a table", schemas);
  for (const [need, names] of Object.entries(FUNCTIONS)) {
    for (const key of names) {
      const member = memberOf(subject, key);
      const excused = need === "optional" && member === undefined;
      demand(typeof member === "function" || excused, `The subject's ${key}`, "a function", member);
    }
  }
}

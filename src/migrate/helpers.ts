import type { Printer } from "../translate/zod/plan.js";

// What a module with a TODO needs to reach into the old one. Each does what its counterpart in
// translate/zod/build.ts does. They are printed, so that they go when the TODOs do.

interface Helper {
  /** What it imports from "type-protocol". */
  readonly imports: readonly string[];
  source(typed: Printer["typed"]): string;
}

export const HELPERS = {
  At: {
    imports: [],
    source: (typed) =>
      typed(`/** The old static type at a key or an index. */
type At<T, K> = K extends keyof NonNullable<T> ? NonNullable<T>[K] : unknown;`),
  },
  partOf: {
    imports: ["shapeOf"],
    source: (
      typed,
    ) => `/** A part of an old schema. A step is a ".key", a position, or a member of its shape. */
function partOf${typed("<T>")}(type${typed(": OldType")}, ...path${typed(": (string | number)[]")})${typed(": OldType<T>")} {
  for (const step of path) {
    const shape = Object(shapeOf(type));
    if (typeof step === "number") type = (shape.members ?? shape.items)[step];
    else if (step.startsWith(".")) type = fieldOf(type, step.slice(1));
    else if (step !== "nonNull") type = shape[step];
    else type = shape.members.find((own${typed(": OldType")}) => shapeOf(own).kind !== "literal");
  }
  return type${typed(" as OldType<T>")};
}

/** The nearest field with this key, also inside unions, intersections and lists. */
function fieldOf(outer${typed(": OldType")}, key${typed(": string")})${typed(": OldType")} {
  const types = new Set([outer]);
  for (const type of types) {
    const { fields = [], members = [], item, value, input } = Object(shapeOf(type));
    for (const field of fields) if (field.key === key) return field.type;
    for (const part of [...members, item ?? value ?? input]) if (part) types.add(part);
  }
  throw new Error(\`The old schema has no key \${key}\`);
}`,
  },
  issuesOf: {
    imports: ["AsyncConstraintError"],
    source: (typed) => `/** Reports what an old schema has against a value that is right so far. */
function issuesOf(type${typed(": OldType")}) {
  return (value${typed(": unknown")}, context${typed(": z.RefinementCtx")}) => {
    if (context.issues.length > 0) return;
    const report = ({ issues = [] }${typed(': ReturnType<OldType["validate"]>')}) => {
      for (const { path, message } of issues) {
        context.addIssue({ code: "custom", path: [...path], message });
      }
    };
    try {
      return report(type.validate(value));
    } catch (error) {
      if (error instanceof AsyncConstraintError) return type.validateAsync(value).then(report);
      throw error;
    }
  };
}`,
  },
  testOf: {
    imports: ["shapeOf"],
    source: (typed) => `/** One check of an old schema. */
function testOf(type${typed(": OldType")}, index${typed(": number")})${typed(": (value: unknown) => boolean")} {
  return Object(shapeOf(type).checks[index]).test;
}`,
  },
  messageOf: {
    imports: [],
    source: (typed) => `/** Words a refusal as an old schema does. */
function messageOf(type${typed(": OldType")}) {
  return ({ input, keys }${typed(": { input?: unknown; keys?: unknown }")}) => {
    try {
      const { issues = [] } = type.validate(input);
      return (issues.find(({ path }) => path[0] === Object(keys)[0]) ?? issues[0])?.message;
    } catch {
      return undefined;
    }
  };
}`,
  },
  defaultOf: {
    imports: [],
    source: (typed) => `/** What an old schema gives for an absent value. */
function defaultOf(type${typed(": OldType")}) {
  return () => type.coerce(undefined)${typed(" as never")};
}`,
  },
} as const satisfies Record<string, Helper>;

export type HelperName = keyof typeof HELPERS;

/** It needs nothing of the old module, and stays. */
export const fromNullable = (
  typed: Printer["typed"],
): string => `/** Gives the fallback for null and for an absent value. */
function fromNullable${typed("<Schema extends z.ZodType>")}(schema${typed(": Schema")}, fallback${typed(": z.output<Schema>")}) {
  return z.codec(schema.nullish(), z.custom${typed("<z.output<Schema>>")}(), {
    decode: (value) => value ?? fallback,
    encode: (value) => value,
  });
}`;

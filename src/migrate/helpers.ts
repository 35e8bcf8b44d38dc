import type { Pen } from "../adapters/zod/native/plan.js";

// What a module with a TODO needs to reach into the old one. Each does what its twin in
// adapters/zod/native/build.ts does. They are printed, so that they go when the TODOs do.

interface Helper {
  readonly needsShapes: boolean;
  source(typed: Pen["typed"]): string;
}

export const HELPERS = {
  At: {
    needsShapes: false,
    source: (typed) =>
      typed(`/** The old static type at a key or an index. */
type At<T, K> = K extends keyof NonNullable<T> ? NonNullable<T>[K] : unknown;`),
  },
  partOf: {
    needsShapes: true,
    source: (
      typed,
    ) => `/** A part of an old schema. A step is a ".key", an index, or a member of its shape. */
function partOf${typed("<T>")}(type${typed(": OldType")}, ...path${typed(": (string | number)[]")})${typed(": OldType<T>")} {
  for (const step of path) {
    const shape = Object(shapeOf(type));
    if (typeof step === "number") type = (shape.members ?? shape.items)[step];
    else if (!step.startsWith(".")) type = shape[step];
    else type = shape.fields.find((field${typed(": { key: string }")}) => field.key === step.slice(1)).type;
  }
  return type${typed(" as OldType<T>")};
}`,
  },
  issuesOf: {
    needsShapes: false,
    source: (typed) => `/** Reports what an old schema has against a value that is right so far. */
function issuesOf(type${typed(": OldType")}) {
  return (value${typed(": unknown")}, context${typed(": z.RefinementCtx")}) => {
    if (context.issues.length > 0) return;
    for (const { path, message } of type.validate(value).issues ?? []) {
      context.addIssue({ code: "custom", path: [...path], message });
    }
  };
}`,
  },
  testOf: {
    needsShapes: true,
    source: (typed) => `/** One check of an old schema. */
function testOf(type${typed(": OldType")}, index${typed(": number")})${typed(": (value: unknown) => boolean")} {
  return Object(shapeOf(type).checks[index]).test;
}`,
  },
  messageOf: {
    needsShapes: false,
    source: (typed) => `/** Words a refusal as an old schema does. */
function messageOf(type${typed(": OldType")}) {
  return ({ input }${typed(": { input?: unknown }")}) => type.validate(input).issues?.[0]?.message;
}`,
  },
  defaultOf: {
    needsShapes: false,
    source: (typed) => `/** What an old schema gives for an absent value. */
function defaultOf(type${typed(": OldType")}) {
  return () => type.coerce(undefined)${typed(" as never")};
}`,
  },
} as const satisfies Record<string, Helper>;

export type HelperName = keyof typeof HELPERS;

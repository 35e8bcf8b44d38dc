import type { HostShape } from "../../engine/host-shape.js";
import { signatureOf } from "../fingerprint.js";
import { checksOf } from "./checks.js";
import { structureOf } from "./read.js";
import { after, type Dataset, partsOf, type Schema, type Step, schemaOf } from "./schema.js";

// `pipe` and `fallback` each copy a schema's members, and put another `~run` in its place.

type Shape = HostShape<Schema>;

/** The transformations that change only a static type. */
const STATIC = /^(brand|flavor|readonly)$/;

const METHODS: Record<string, string> = {
  trim: "trim",
  trim_start: "trimStart",
  trim_end: "trimEnd",
  to_lower_case: "toLowerCase",
  to_upper_case: "toUpperCase",
};

/** Whether it has a fallback that its pipe has not just copied. */
function fallsBack(step: Step): boolean {
  const first = step.pipe?.[0];
  return "fallback" in step && !(first && "fallback" in first && first.fallback === step.fallback);
}

/** All that runs, in order. */
function stepsOf(step: Step): Step[] {
  if (step.pipe && !fallsBack(step)) return step.pipe.flatMap(stepsOf);
  return step.kind === "metadata" || STATIC.test(step.type) ? [] : [step];
}

function annotationsOf(step: Step): Record<string, unknown> {
  if (step.pipe) return Object.assign({}, ...step.pipe.map(annotationsOf));
  if (step.kind !== "metadata") return {};
  return step.type === "metadata" ? { ...Object(step.metadata) } : { [step.type]: step[step.type] };
}

/** A part of a pipe, as a schema. It stops at the first issue. */
function piped(pipe: readonly Step[]): Schema {
  if (pipe.length === 1) return pipe[0] as Schema;
  const run = (dataset: Dataset, config: object) =>
    pipe.reduce(
      (last: Dataset | Promise<Dataset>, step) =>
        after(last, (own) =>
          own.issues || step.kind === "metadata" ? own : step["~run"](own, config),
        ),
      dataset,
    );
  return schemaOf({ ...pipe[0], pipe, async: pipe.some(({ async }) => async), "~run": run });
}

/** A new schema from the function that made this one, and so with valibot's own `~run`. */
const remade = (step: Schema): Schema =>
  step.reference(step.wrapped ?? step.options ?? step.class ?? step.requirement);

/** A `~run` reads its schema from `this`, so that of any new schema of the same type will do. */
function withoutFallback({ fallback, ...others }: Schema): Schema | undefined {
  const schema = others as Schema;
  if (schema.pipe) return piped(schema.pipe);
  if (structureOf(schema).kind === "opaque") return undefined;
  return schemaOf({ ...schema, "~run": remade(schema)["~run"] });
}

function fallbackOf(schema: Schema): Shape {
  const input = withoutFallback(schema);
  return { kind: "conversion", input, output: input, wider: true, via: "catch" };
}

const isChange = ({ kind, type }: Step, index: number): boolean =>
  index > 0 && kind !== "validation" && type !== "guard";

/** The last change, of all that runs before it, so that no schema in between is hidden. */
function conversionOf(all: readonly Step[]): Shape {
  const methods = all.filter(isChange).map(({ type }) => METHODS[type]);
  const last = all.findLastIndex(isChange);
  const [base, change] = [all[0] as Step, all[last] as Step];
  // Methods of a string count as one change.
  const isText = base.type === "string" && !fallsBack(base) && !methods.includes(undefined);
  const first = isText ? all.findIndex(isChange) : last;
  const output = isText ? base : change.kind === "schema" && change;
  const mayRefuse = ({ kind, type }: Step): boolean =>
    kind !== "transformation" || type === "guard";
  return {
    kind: "conversion",
    input: piped(all.slice(0, first)),
    output: output ? piped([output, ...all.slice(last + 1)]) : undefined,
    unchecked: output && last < all.length - 1 ? piped(all.slice(0, last + 1)) : undefined,
    via: isText ? "overwrite" : "transform",
    steps: isText ? (methods as string[]) : undefined,
    filter: all.slice(first).some(mayRefuse)
      ? "a check of a value that has been changed"
      : undefined,
  };
}

/** What `signatureOf` gives for the `~run` of valibot's `pipe`. */
const PIPE =
  "~run,kind,metadata,issues,kind,schema,kind,transformation,typed,issues,abortEarly,abortPipeEarly,~run";

/** `message` and `config` copy a schema too, and show only by their `~run`. Anyone may do the same. */
function runsAsStated(step: Step): boolean {
  const signature = signatureOf(step["~run"]);
  if (step.pipe) return signature === PIPE && step.pipe.every(runsAsStated);
  return !step["~run"] || signature === signatureOf(remade(step as Schema)["~run"]);
}

/** The one reader of valibot's structure. */
export function readValibot(schema: Schema): Shape {
  const annotations = annotationsOf(schema);
  const all = stepsOf(schema);
  if (all.some(isChange)) return { ...conversionOf(all), annotations };

  const [base, ...actions] = all as [Schema, ...Step[]];
  const isWorded = base.message || actions.some(({ message }) => typeof message === "function");
  const isCaught = fallsBack(base);
  const shape = isCaught ? fallbackOf(base) : structureOf(base);
  const holdsAsync = partsOf(schema).some(({ async }) => async);
  // Nothing else would show that it gives a promise.
  const waits = schema.async && !holdsAsync;
  return Object.assign(waits ? { ...shape, unproved: "an async schema" } : shape, {
    annotations,
    // valibot asks a getter anew for each value.
    hostOnly: () =>
      schema.async ||
      holdsAsync ||
      shape.kind === "opaque" ||
      shape.kind === "lazy" ||
      !runsAsStated(schema),
    worded: isWorded ? (true as const) : undefined,
    checks: actions.flatMap((action) => checksOf(action, isCaught ? "" : base.type)),
  });
}

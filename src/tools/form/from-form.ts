import { nameOf } from "../../api/describe.js";
import { cached, isObject, once } from "../../api/values.js";
import {
  defineType,
  type Infer,
  type InferInput,
  type InferOutput,
  type Issue,
  type Result,
  type Type,
  type TypeLike,
} from "../../index.js";
import { typeFor } from "../arguments.js";
import { isWithin, type Path, partOf } from "../paths.js";
import { type Judge, promptJudge, withAnswers } from "./judge.js";
import { type Outline, outlineOf } from "./outline.js";
import { type Doubt, MAX_ISSUES, Reader } from "./reader.js";
import { classOf, gather, type Sent } from "./sent.js";

/** `URLSearchParams`, `FormData`, or a record of text such as `process.env` or a parsed query. */
export type FormInput =
  | (Iterable<readonly [name: string, value: unknown]> & {
      append(name: string, value: string): void;
    })
  | { readonly [name: string]: unknown };

/** A form, read for one type. */
class Submission {
  /** What the type is given. */
  readonly value: unknown;
  readonly #doubts: readonly Doubt[];
  readonly #positions: Reader["positions"];

  constructor(outline: Outline, input: unknown, sent: Sent, judge: Judge) {
    const reader = new Reader(classOf(input) === "FormData", judge);
    const { value, doubts } =
      input === undefined ? { value: input, doubts: [] } : reader.read(outline, sent);
    this.value = value;
    this.#doubts = doubts;
    this.#positions = reader.positions;
  }

  /** A path into `value` with the positions that the form used, or the other way round. */
  translate(path: Path, to: "form" | "value"): Path {
    if (this.#positions.size === 0) return path;
    let { value } = this;
    return path.map((key) => {
      const sent = typeof key === "number" ? this.#positions.get(value) : undefined;
      const other = (to === "form" ? sent?.[key as number] : sent?.indexOf(key as number)) ?? key;
      value = partOf(value, to === "form" ? key : other);
      return other;
    });
  }

  /** The type's verdict on `value`, with each doubt in place of what the type says of that field. */
  settle(result: Result<unknown>): Result<unknown> {
    if (!result.issues && this.#doubts.length === 0) return result;
    const untold = new Set(this.#doubts);
    const issueOf = ({ path, expected, got }: Doubt): Issue => ({
      path,
      message: `Expected ${expected}, but got ${got}`,
      code: "invalid",
    });
    const told = (result.issues ?? []).flatMap((issue) => {
      const doubt = this.#doubts.find(({ path }) => isWithin(issue.path, path));
      if (!doubt || issue.code === "limit") return [issue];
      const isFirst = untold.delete(doubt);
      return doubt.defers ? [issue] : isFirst ? [issueOf(doubt)] : [];
    });
    const issues = [...told, ...Array.from(untold, issueOf)].slice(0, MAX_ISSUES);
    return { issues: issues.map((own) => ({ ...own, path: this.translate(own.path, "form") })) };
  }
}

const forms = /* @__PURE__ */ new WeakMap<Type, Type>();
const readers = /* @__PURE__ */ new WeakMap<Type, (input: unknown) => Submission>();

/** How a type that `fromForm` made has read this input. Nothing for any other type. */
export function submissionFor(type: Type, input: unknown): Submission | undefined {
  return readers.get(type)?.(input);
}

function formFor(type: Type): Type {
  const outline = once(() => outlineOf(type));
  const readerOf = (input: unknown): ((judge: Judge) => Submission) => {
    const sent = gather(input, outline());
    return (judge) => new Submission(outline(), input, sent, judge);
  };
  const read = (input: unknown): Submission => readerOf(input)(promptJudge);
  // To read a union may run the user's code, which must not happen again to explain a refusal.
  const refused = new WeakMap<object, Submission>();
  const settle = (input: unknown, submission: Submission, result: Result<unknown>) => {
    const settled = submission.settle(result);
    if (isObject(input)) {
      if (settled.issues) refused.set(input, submission);
      else refused.delete(input);
    }
    return settled;
  };
  const form = defineType({
    name: `Form[${nameOf(type)}]`,
    parent: type,
    shape: { kind: "conversion", input: type, wider: true, via: "form" },
    issues: (value) => type.issues(value),
    validate(input) {
      const submission = read(input);
      return settle(input, submission, type.validate(submission.value));
    },
    async validateAsync(input) {
      const submission = await withAnswers(readerOf(input));
      return settle(input, submission, await type.validateAsync(submission.value));
    },
    encode: (value) => type.encode(value),
    // A document describes a parameter by what its text means.
    jsonSchema: (context) => context.of(type),
  });
  readers.set(form, (input) => (isObject(input) && refused.get(input)) || read(input));
  return form;
}

/**
 * A type that reads a form, a query or the environment, and converts the text by the shape of
 * `type`. Doubtful text is an issue at its field, never a guess.
 *
 * @example
 * const Search = fromForm(z.object({ page: z.number(), tags: z.array(z.string()) }));
 * Search.coerce(new URLSearchParams("page=2&tags=a")); // { page: 2, tags: ["a"] }
 */
export function fromForm<C extends TypeLike>(
  type: C,
): Type<Infer<C>, InferOutput<C>, FormInput | InferInput<C>>;
export function fromForm(source: TypeLike): Type {
  const type = typeFor(source, "fromForm");
  return readers.has(type) ? type : cached(forms, type, () => formFor(type));
}

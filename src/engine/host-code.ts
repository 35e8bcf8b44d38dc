import type { Code } from "../api/code.js";
import type { Result } from "../api/protocol.js";
import { cached, once } from "../api/values.js";
import { compile } from "../compiler/compile.js";
import { Generator } from "../compiler/generator.js";
import { type Journal, recallFrom } from "../compiler/journal.js";
import type { HostMirror, HostResult } from "./host.js";
import type { Parse } from "./node.js";

type Translate = (error: unknown) => unknown;

function guarded(lines: string, translate: Translate, code: Code): string {
  return `try{${lines}}catch(e){throw ${code.bind(translate)}(e)}`;
}

/** Many wrapped schemas in one unit of code may share their parts. */
const generators = /* @__PURE__ */ new WeakMap<Code, Map<object, unknown>>();

/** The body of a schema's generated `check`, unless the host would be asked for all of it. */
export function mirroredCheck<S extends object>(
  mirror: HostMirror<S>,
  schema: S,
  value: string,
  code: Code,
  translate: Translate,
): string | undefined {
  const ofUnit = cached(generators, code, () => new Map());
  const generator = cached(ofUnit, mirror, () => new Generator(mirror, code)) as Generator<S>;
  const lines = generator.write(schema, value, "check", "return false");
  return generator.mirrors(schema, "check")
    ? `${guarded(lines, translate, code)}return true`
    : undefined;
}

/** The ways of a wrapped schema without generated code. */
interface Plain<S> {
  readonly parse: Parse;
  readonly translate: Translate;
  resultOf(result: HostResult<S>, value: unknown): Result<unknown>;
}

/** A schema's generated `validate`. A value that fails goes to the host for its issues. */
export function mirroredParse<S extends object>(
  mirror: HostMirror<S>,
  schema: S,
  { parse, resultOf, translate }: Plain<S>,
): Parse | undefined {
  const { conversion, reparser } = mirror;
  if (!conversion || !reparser) return undefined;
  return compile<Parse>((code) => {
    const generator = new Generator(mirror, code);
    const reparse = once(() => reparser(schema, generator));
    const explain = (value: unknown, journal: Journal | undefined): Result<unknown> =>
      journal?.length ? resultOf(reparse()(value, recallFrom(journal)), value) : parse(value);
    const source = generator.parser(schema, explain, (lines) => guarded(lines, translate, code));
    return generator.mirrors(schema) ? source : code.bind(parse);
  });
}

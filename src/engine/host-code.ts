import type { Code } from "../api/code.js";
import type { Result, Type } from "../api/protocol.js";
import { cached, once } from "../api/values.js";
import { canGenerate, compile, guardedCode } from "../compiler/compile.js";
import { Compiler } from "../compiler/compiler.js";
import { type Journal, recallFrom } from "../compiler/journal.js";
import type { HostRunner } from "../core/run.js";
import type { Parse } from "../core/type.js";
import type { FullHost } from "./host.js";

// A wrapped schema's `check` and `validate` as generated code.

/** Many wrapped schemas in one unit of code may share their parts. */
const compilers = /* @__PURE__ */ new WeakMap<Code, Map<object, unknown>>();

/** The name of a function that answers as the runner's `check` does. */
export function hostGuard<S extends object>(
  host: FullHost<S>,
  schema: S,
  runner: HostRunner<S>,
  code: Code,
): string {
  return code.define(runner, (value) => {
    const backend = host.backend?.(schema);
    if (backend) {
      const ofUnit = cached(compilers, code, () => new Map());
      const compiler = cached(ofUnit, backend, () => new Compiler(backend, code)) as Compiler<S>;
      const lines = compiler.write(schema, value, "check", "return false");
      if (compiler.compiles(schema, "check"))
        return `${guardedCode(code, lines, runner.translate)}return true`;
    }
    const call = host.inline?.(schema, value, code) || `${code.bind(runner.check)}(${value})`;
    return guardedCode(code, `return ${call}`, runner.translate);
  });
}

/** A value that the generated `validate` refuses goes to the host for its issues. */
export function hostParse<S extends object>(
  host: FullHost<S>,
  schema: S,
  runner: HostRunner<S>,
  type: Type,
): Parse {
  const { parse, resultOf, translate } = runner;
  const backend = host.backend?.(schema);
  // `explain` may choose other words than `parse`, so it serves with and without generated code.
  if (!backend || !(host.explain || canGenerate())) return parse;
  if (!runner.converts) {
    const refusal: Parse = (value) =>
      host.explain ? resultOf({ issues: host.explain(schema, value) }, value) : parse(value);
    return (value) => (type.check(value) ? { value } : refusal(value));
  }
  const { conversion, reparser } = backend;
  if (!conversion || !reparser) return parse;
  const generated = compile<Parse>((code) => {
    const compiler = new Compiler(backend, code);
    const reparse = once(() => reparser(schema, compiler));
    const explain = (value: unknown, journal: Journal | undefined): Result<unknown> =>
      journal?.length ? resultOf(reparse()(value, recallFrom(journal)), value) : parse(value);
    const source = compiler.parser(schema, explain, (lines) => guardedCode(code, lines, translate));
    return compiler.compiles(schema) ? source : code.bind(parse);
  });
  return generated ?? parse;
}

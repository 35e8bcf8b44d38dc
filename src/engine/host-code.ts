import type { Code } from "../api/code.js";
import { andThen, cached, once } from "../api/values.js";
import type { Backend, Way } from "../compiler/backend.js";
import { canGenerate, compile } from "../compiler/compile.js";
import { Compiler } from "../compiler/compiler.js";
import { type Journal, recallFrom } from "../compiler/journal.js";
import type { FullHost, HostBackend, Reparser } from "./host.js";
import type { Convert } from "./node.js";
import { compileParse } from "./own-parse.js";

/** Many wrapped schemas in one unit of code may share their parts. */
const compilers = /* @__PURE__ */ new WeakMap<Code, Map<object, unknown>>();

/** A host whose types get code from a backend, for each schema and way that has one just now. */
export function withBackend<S extends object>(
  host: FullHost<S>,
  backendOf: (schema: S, way: Way) => HostBackend<S> | undefined,
): FullHost<S> {
  return {
    ...host,
    compileParse,
    guard(schema, runner, code) {
      const backend = backendOf(schema, {});
      if (!backend) return host.guard?.(schema, runner, code);
      return code.define(runner, (value) => {
        const ofUnit = cached(compilers, code, () => new Map());
        const compiler = cached(ofUnit, backend, () => new Compiler(backend, code)) as Compiler<S>;
        const lines = compiler.write(schema, value, "check", "return false");
        const byHost = `return ${code.bind(runner.check)}(${value})`;
        return compiler.compiles(schema, "check")
          ? `${compiler.guarded(lines, byHost, runner.translate)}return true`
          : byHost;
      });
    },

    parser(schema, runner, plain, way, node) {
      const { explain } = host;
      const { converts, resultOf } = runner;
      const backend = backendOf(schema, way);
      // `explain` may choose other words than `parse`, so it serves with and without generated code.
      if (backend && !converts && !way.waits && (explain || canGenerate())) {
        const refusal: Convert = explain
          ? (value) => resultOf({ issues: explain(schema, value) }, value)
          : plain;
        return (value) => (node.check(value) ? { value } : refusal(value));
      }
      return backend?.parser
        ? backend.parser(schema, runner, plain, way)
        : host.parser?.(schema, runner, plain, way, node);
    },
  };
}

/** A backend's `parser`. A value that generated code refuses, or would have to wait for, goes to the host. */
export function parserBy<S extends object>(reparser: Reparser<S>): HostBackend<S>["parser"] {
  return function (this: Backend<S>, schema, { resultOf, translate }, plain, way) {
    return compile<Convert>((code) => {
      const compiler = new Compiler(this, code, way);
      const reparse = once(() => reparser(schema, compiler));
      const takeOver = (value: unknown, journal: Journal | undefined): ReturnType<Convert> =>
        journal?.length
          ? andThen(reparse()(value, recallFrom(journal)), (result) => resultOf(result, value))
          : plain(value);
      const source = compiler.parser(schema, takeOver, translate);
      return compiler.compiles(schema) ? source : code.bind(plain);
    });
  };
}

import { describeIssue } from "../api/describe.js";
import { ConstraintError, LimitError, overflowAsLimit } from "../api/errors.js";
import type { Issue, Result, Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import { compile, returnGuarded } from "../compiler/compile.js";
import type { Converter } from "../json-schema/context.js";
import { converterFor, type Owner, plainConverter } from "../json-schema/converter.js";
import { resolveShape } from "../shapes/shape.js";
import { readingOf } from "../shapes/tree.js";
import { messageOf, reject } from "./failure.js";
import { type Blueprint, NODE, type Parse, type TypeNode } from "./node.js";
import { plainShape } from "./plain-shape.js";
import { walk } from "./walk.js";

type Check = (value: unknown) => boolean;

function guarded<Input, Output>(action: (value: Input) => Output, value: Input): Output {
  try {
    return action(value);
  } catch (error) {
    throw overflowAsLimit(error);
  }
}

function limitIssues(thrown: unknown): Issue[] {
  const error = overflowAsLimit(thrown);
  if (error instanceof LimitError) return [{ path: [], message: error.message, code: "limit" }];
  throw error;
}

/** The issues of a value that has failed `check`. */
function explain(node: TypeNode, value: unknown): readonly Issue[] {
  return walk([node, value, "check"]).issues ?? reject(node, value).issues();
}

function buildCheck(node: TypeNode): Check {
  if (!node.walk) return node.test;
  const compiled = compile<Check>(
    (code) => `(v)=>{${returnGuarded(code, `!!${code.check(node.type, "v")}`)}}`,
  );
  return compiled ?? ((value) => guarded(node.test, value));
}

function buildParse(node: TypeNode): Parse {
  const byCheck: Parse = (value) =>
    node.type.check(value) ? { value } : { issues: explain(node, value) };
  const byWalk: Parse = (value) => walk([node, value, "convert"]);
  if (node.hostParse) return node.hostParse();
  return node.converts ? (node.compileParse?.(node, byCheck) ?? byWalk) : byCheck;
}

/** A blueprint may come in two parts: a spread would give each node a hidden class of its own. */
type Parts = [Blueprint] | [Pick<Blueprint, "id" | "name">, Omit<Blueprint, "id" | "name">];

/** Gives a blueprint the members of a `Type`. Nothing is compiled before it is used. */
export function createType<T, Out = T, In = T>(...parts: Parts): Type<T, Out, In> {
  const type = assemble<T, Out, In>(
    parts,
    (node) =>
      (route = "validate") =>
        resolveShape(node.type, route),
    converterFor,
  );
  return Object.assign(type, { "~again": again });
}

function again(this: Type): readonly Type[] | undefined {
  return readingOf(this, "validate").again?.();
}

/**
 * `createType` for a type whose reading leaves nothing to work out, and whose JSON Schema is the
 * same in every dialect. A program that has only such types bundles a fifth less.
 */
export function createPlainType<T, Out = T, In = T>(...parts: Parts): Type<T, Out, In> {
  return assemble(parts, plainShape, plainConverter);
}

function assemble<T, Out, In>(
  parts: Parts,
  shapeOf: (node: TypeNode) => (route?: Route) => Shape,
  converterOf: (owner: Owner) => Converter,
): Type<T, Out, In> {
  const node: Blueprint & { type: Type } = Object.assign({}, ...parts);
  const { name } = node;
  // A field that is added once is a constant to V8, so it can inline the generated code. A variable,
  // or a member that is replaced, is not.
  const built: { builtCheck?: Check; builtParse?: Parse } = {};

  const check: Check = (value) => {
    built.builtCheck ??= guarded(buildCheck, node);
    return built.builtCheck(value);
  };
  const parse: Parse = (value) => {
    built.builtParse ??= buildParse(node);
    return built.builtParse(value);
  };
  const issues = (value: unknown): readonly Issue[] => {
    try {
      return check(value) ? [] : explain(node, value);
    } catch (error) {
      return limitIssues(error);
    }
  };
  const validate: Parse = (value) => {
    try {
      return parse(value);
    } catch (error) {
      return { issues: limitIssues(error) };
    }
  };
  const outputOf = (route: Parse, value: unknown): unknown => {
    const result = guarded(route, value);
    if (result.issues) throw new ConstraintError(type, value, result.issues);
    return result.value;
  };

  // A computed key names the function. Redefining `name` would leave it slow in V8.
  const assert = {
    [name]: (value: unknown): unknown =>
      check(value) ? value : outputOf(() => ({ issues: explain(node, value) }), value),
  }[name];

  const type = Object.assign(assert as object, {
    id: node.id,
    // A wrapped schema gets a getter, and replacing a member would leave it slow in V8.
    ...(node.hostParse ? {} : { parent: node.parent }),
    hasCoercion: !!node.converts,
    check,
    getMessage(value: unknown): string {
      const [first] = issues(value);
      return first ? describeIssue(first) : messageOf(node, value);
    },
    issues,
    validate,
    async validateAsync(value: unknown): Promise<Result<unknown>> {
      try {
        return await walk([node, value, "convert"], true);
      } catch (error) {
        return { issues: limitIssues(error) };
      }
    },
    coerce: (value: unknown) => outputOf(parse, value),
    encode: (value: unknown) => outputOf(() => walk([node, value, "encode"]), value),
    inline: node.inline ?? ((value, code) => code.call(node.test, value)),
    "~standard": {
      version: 1,
      vendor: "type-protocol",
      validate,
      jsonSchema: converterOf(node),
    },
    "~shape": shapeOf(node),
    [NODE]: node,
  } satisfies Record<Exclude<keyof Type, "name" | "parent"> | typeof NODE, unknown> & {
    inline: Type["inline"];
  }) as unknown as Type<T, Out, In>;
  node.type = type;
  return type;
}

import type { Inline } from "../api/code.js";
import type { Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import type { Way } from "../compiler/backend.js";
import { compile, guardedCode } from "../compiler/compile.js";
import { coreType, guarded, type Parse, type Runner } from "../core/type.js";
import type { Converter } from "../json-schema/context.js";
import { converterFor, type Owner, plainConverter } from "../json-schema/converter.js";
import { hintsOf } from "../shapes/parts.js";
import { resolveShape } from "../shapes/shape.js";
import { treeOf } from "../shapes/tree.js";
import { reject } from "./failure.js";
import { type Blueprint, type Convert, ownNode, type TypeNode } from "./node.js";
import { plainShape } from "./plain-shape.js";
import { modeOf, walk } from "./walk.js";

type Writable<Members> = { -readonly [Key in keyof Members]: Members[Key] };

type Guard = (value: unknown) => boolean;

/** The ways to an output, each built on first use. */
type Built = Partial<Record<"builtAsync" | "builtEncode" | "builtEncodeAsync", Convert>>;

/** The members by which every node is a runner. */
const SHARED: Pick<Runner, "explain" | "parseAsync" | "encode"> & ThisType<TypeNode & Built> = {
  explain(value) {
    return walk([this, value, "check"]).issues ?? reject(this, value).issues();
  },
  parseAsync(value) {
    this.builtAsync ??= buildParse(this, { waits: true });
    return this.builtAsync(value);
  },
  encode(value, waits) {
    const key = waits ? "builtEncodeAsync" : "builtEncode";
    this[key] ??= buildParse(this, { encodes: true, waits });
    return this[key](value);
  },
};

function buildCheck(node: TypeNode): Guard {
  if (!node.walk) return node.test;
  const compiled = compile<Guard>(
    (code) => `(v)=>{${guardedCode(code, `return!!${code.check(node.type, "v")}`)}}`,
  );
  return compiled ?? ((value) => guarded(node.test, value));
}

function buildParse(node: TypeNode, way: Way): Convert {
  const byCheck: Parse = (value) =>
    node.check(value) ? { value } : { issues: node.explain(value) };
  return (
    node.hostParse?.(way) ??
    (node.converts || way.encodes || way.waits
      ? (node.compileParse?.(node, byCheck, way) ??
        ((value) => walk([node, value, modeOf(way)], way.waits)))
      : byCheck)
  );
}

/** A blueprint may come in two parts: a spread would give each node a hidden class of its own. */
type Parts = [Blueprint] | [Pick<Blueprint, "id" | "name">, Omit<Blueprint, "id" | "name">];

/** Gives a blueprint the members of a `Type`. Nothing is compiled before it is used. */
export function createType<T, Out = T, In = T>(...parts: Parts): Type<T, Out, In> {
  const inline: Inline = (value, code) => code.call((ownNode(type) as TypeNode).test, value);
  const type: Type<T, Out, In> = assemble(
    [{ inline }, ...parts],
    (node) =>
      (route = "validate") =>
        resolveShape(node.type, route),
    converterFor,
  );
  hintsOf(type)["~again"] = again;
  return type;
}

function again(this: Type): readonly Type[] | undefined {
  return treeOf(this, "validate").again?.();
}

/**
 * `createType` for a type that has an `inline`, a tree that leaves nothing to work out, and the same
 * JSON Schema in every dialect. A program that has only such types bundles a fifth less.
 */
export function createPlainType<T, Out = T, In = T>(...parts: Parts): Type<T, Out, In> {
  return assemble(parts, plainShape, plainConverter);
}

function assemble<T, Out, In>(
  parts: readonly Partial<Blueprint>[],
  shapeOf: (node: TypeNode) => (route?: Route) => Shape,
  converterOf: (owner: Owner) => Converter,
): Type<T, Out, In> {
  // A field that is added once is a constant to V8, so it can inline the generated code. A variable,
  // or a member that is replaced, is not.
  const built: { builtCheck?: Guard; builtParse?: Parse } = {};
  const node: TypeNode = Object.assign(Object.create(SHARED), ...parts, {
    check(value: unknown) {
      built.builtCheck ??= guarded(buildCheck, node);
      return built.builtCheck(value);
    },
    parse(value: unknown) {
      built.builtParse ??= buildParse(node, {}) as Parse;
      return built.builtParse(value);
    },
  });
  // One by one: past fifteen members, `Object.assign` would leave the function slow in V8.
  const type = coreType(node) as Type as Writable<Type>;
  (type["~standard"] as Writable<Type["~standard"]>).jsonSchema = converterOf(node);
  // A wrapped schema gets a getter, and replacing a member would leave it slow too.
  if (!node.hostParse) type.parent = node.parent;
  type.hasCoercion = !!node.converts;
  type.inline = node.inline as Inline;
  type["~shape"] = shapeOf(node);
  return type as Type<T, Out, In>;
}

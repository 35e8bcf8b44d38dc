import type { Code } from "../api/code.js";
import { isConstraint } from "../api/constraint.js";
import type { Check } from "../api/shape.js";
import type { Way } from "../compiler/backend.js";
import { compile } from "../compiler/compile.js";
import { exactCode } from "../compiler/exact.js";
import type { HostRunner } from "../core/run.js";
import { isOneOf } from "../shapes/kinds.js";
import { SKIPPED_KEYS, type Tree } from "../shapes/tree.js";
import type { FullHost } from "./host.js";
import type { finisher, Plain } from "./steps.js";

/** The tree to go by, or none for a part that is left to the host. With no way, `check` is meant. */
export type Amend<Schema> = (tree: Tree<Schema>, schema: Schema, way?: Way) => Tree<Schema> | false;

function isExact(tree: Tree<unknown>): boolean {
  // A count of keys is about the output.
  const isPlain = ({ kind, unit }: Check & { unit?: string }): unknown =>
    isOneOf(kind, "minLength", "maxLength") ? unit || tree.kind === "array" : kind !== "opaque";
  return (
    // Skipped keys do no harm, as generated code leaves a value that has one to the host.
    (tree.unproved ?? SKIPPED_KEYS) === SKIPPED_KEYS &&
    (tree.checks ?? []).every(isPlain) &&
    // Only its host runs a guest.
    !isConstraint(Object(tree).inner) &&
    !tree.hostOnly?.()
  );
}

/** What is known of a host beyond its shapes. */
interface Generation<Schema> {
  readonly amend?: Amend<Schema>;
  /** Its containers give their input back, unless a part has changed. Else they build new ones. */
  readonly inPlace?: boolean;
  /** Asks about the parts that are left to it. Without this, it gets the whole value that meets one. */
  readonly finisher?: typeof finisher;
}

/** A host whose types get code from their shapes. */
export function generating<S extends object>(
  host: FullHost<S>,
  { amend = (tree) => tree, inPlace, finisher }: Generation<S> = {},
): FullHost<S> {
  function write(schema: S, runner: HostRunner<S>, code: Code, plain: Plain, way?: Way): string {
    const read = (part: S): Tree<S> | false => {
      const tree = host.shape?.(part, way || !host.explain ? "validate" : "check") as Tree<S>;
      return isExact(tree) && amend(tree, part, way);
    };
    const source = { read, inPlace, converts: way && runner.converts };
    const byHost = code.bind(plain);
    const finish = code.bind(finisher?.(host, runner, plain, way) ?? plain);
    const call = (!way?.encodes || host.encode) && exactCode(schema, source, code);
    const body = `let x;
      $j=[];
      try{x=${call}}catch{}
      return x===undefined||typeof x==="symbol"?${byHost}($v):$j.length?${finish}($v,x,$j):${way ? "{value:x}" : true}`;
    return call ? code.define(runner, () => body) : byHost;
  }
  return {
    ...host,
    guard: (schema, runner, code) => write(schema, runner, code, runner.check),
    parser: (schema, runner, plain, way) =>
      compile((code) => write(schema, runner, code, plain, way)),
  };
}

import type { Code } from "../api/code.js";
import type { Route } from "../api/shape.js";
import type { Tree } from "../shapes/tree.js";
import type { Copy, Emitter, Rules } from "./emitter.js";

/** Which of the members that give an output is meant. With neither, it is `validate`. */
export interface Way {
  readonly encodes?: boolean | undefined;
  readonly waits?: boolean | undefined;
}

/**
 * All that the compiler must know of a host. What `writerOf` does not list is asked of the host,
 * so code that is missing here is slower, and never wrong.
 */
export interface Backend<Part> {
  readonly rules: Rules;
  read(part: Part, route: Route, way: Way): Tree<Part>;
  /** The code for a part's structure, only where it is proved to equal the host. */
  writerOf(part: Part, tree: Tree<Part>, route: Route, way: Way): BackendWriter<Part> | undefined;
  /** An expression for the host's own `check` of a part. */
  guard(part: Part, value: string, place: string, code: Code): string;
  /** Absent if only `check` is generated. */
  readonly conversion?: Conversion<Part>;
  /** Whether `check` needs this level's output, as the host's is the verdict of its parse. */
  isOwedOutput?(tree: Tree<Part>): boolean;
  /** A recursive part may be generated. By default it is asked of the host. */
  readonly recursive?: boolean;
  /** For a host that tells users' code where it is. Both are code. */
  readonly places?: {
    root(part: Part, value: string, code: Code): string;
    inside(place: string, key: string, part: Part, value: string, code: Code): string;
  };
}

/** What generated code needs to give outputs. */
export interface Conversion<Part> {
  /** An expression for the host's own parse of a part, in whatever form the host answers. */
  ask(part: Part, value: string, place: string, code: Code, way: Way): string;
  /** The class of an answer that is yet to come. Only a backend that has one is made to wait. */
  readonly pending?: object;
  /** Expressions that read such an answer. */
  failed(answer: string, code: Code): string;
  outputOf(answer: string): string;
  copy(tree: Tree<Part>, value: string, emit: BackendEmitter<Part>): Copy;
}

export type BackendWriter<Part, Own = never> = (
  tree: Own,
  value: string,
  emit: BackendEmitter<Part>,
) => string | undefined;

export interface BackendEmitter<Part> extends Emitter<Part> {
  /** The part that is being written, and code for its place. */
  readonly self: Part;
  readonly place: string;
  readonly way: Way;
  /** Statements that ask the host about `self`. */
  ask(value: string): string;
  /**
   * Statements that run `lines`, and then take `answer` for the host's about all of `self`. The
   * value that `lines` began with is `given`.
   */
  conclude(value: string, lines: string, answer: string): string;
  /** How often code has been written that may run a user's, or that needs its place. */
  readonly calls: { count: number };
}

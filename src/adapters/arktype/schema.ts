import type { Type } from "../../api/protocol.js";

// A Type of arktype is a node, and so is each of its parts. Running and reading them needs no import.

export interface ArkIssue {
  readonly code: string;
  readonly path: readonly PropertyKey[];
  readonly message: string;
  /** For a union: the first mistake of each member. */
  readonly errors?: readonly ArkIssue[];
}

/** A function of an author's. One that `toArkType` has made tells the type that it runs. */
export interface Callback {
  (value: never, context: never): unknown;
  readonly "~guest"?: Type;
}

/** Each kind of node has only some of these. */
export interface Node {
  readonly kind: string;
  readonly meta: Readonly<Record<string, unknown>>;
  readonly children: readonly Node[];
  readonly inner: Inner;
  /** Its output may differ from its input. */
  readonly tfs: boolean;
  /** A union whose members' outputs may be merged. */
  readonly keepsAny: boolean;
  /** A structure's props, as its author has listed them. */
  readonly inOrder: readonly Node[];
  /** The union of a sequence's items. */
  readonly element: Node;
  readonly resolution: Node;
  readonly in: Node;
  readonly out: Node;
  readonly encode: Node;
  readonly $: {
    readonly intrinsic: Record<"unknown" | "boolean", Node>;
    node(kind: "morph", inner: Pick<Inner, "morphs">): Node;
  };
  readonly "~standard": {
    validate(value: unknown): { value: unknown; issues?: readonly ArkIssue[] };
  };
  allows(value: unknown): boolean;
  extends(other: Node): boolean;
}

interface Inner {
  readonly [member: string]: unknown;
  readonly branches: readonly Node[];
  readonly morphs: readonly (Node | Callback)[];
  readonly declaredOut?: Node;
  readonly structure?: Node;
  readonly sequence?: Node;
  readonly index?: readonly Node[];
  readonly signature: Node;
  readonly key: string | symbol;
  readonly value: Node;
  readonly prefix?: readonly Node[];
  readonly defaultables?: readonly (readonly [Node, unknown])[];
  readonly optionals?: readonly Node[];
  readonly variadic?: Node;
}

/** The nodes of arktype 2 mean other things, and a precompiled validator has none. */
export function isArkType(value: unknown): value is Node {
  return typeof value === "function" && "inner" in value && "withContext" in value;
}

/** The type that a morph runs first, if `toArkType` has made it and nothing has narrowed its guard. */
export function guestOf({ inner: { morphs } }: Node): Type | undefined {
  const [guard, decode] = morphs as [Node, Callback?];
  return guard.children?.length === 1 ? decode?.["~guest"] : undefined;
}

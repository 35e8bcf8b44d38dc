/** What `configure` takes. A key that is left out keeps its value. */
export interface Settings {
  /** `false`: never call `new Function` or a host's compiler, for types not yet used. */
  codegen?: boolean;
  /** The number of nested passes through `lazy` at which a value is refused. At first 500. */
  maxDepth?: number;
  /** `"any"`: JSON Schema gives the nearest wider schema for what it can't say. */
  unrepresentable?: "throw" | "any";
  /** `false`: messages written by this package tell a value's kind, and never its content. */
  showValues?: boolean;
}

export const settings: Required<Settings> = {
  codegen: true,
  maxDepth: 500,
  unrepresentable: "throw",
  showValues: true,
};

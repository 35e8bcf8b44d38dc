const SCALARS = [
  ...[undefined, null, true, 0, 1, -1, 1.5, 1n, Number.NaN, new Date(0)],
  ...["", "a", "1", "true", "2020-01-02T03:04:05Z", "a@example.com", "https://example.com"],
];
const OBJECTS = [
  { type: "text", text: "a" },
  { type: "Text", config: { label: "a" }, other: 1 },
  { jsonrpc: "2.0", id: 1, method: "ping" },
  { name: "a", version: "1.0.0", title: "a", url: "https://example.com" },
  { $ref: "#/a" },
];

/** Values of each kind, of which most exports refuse most. */
export const POOL = [...SCALARS, [], [1], ["a"], [{}], {}, ...OBJECTS];

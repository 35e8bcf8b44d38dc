import * as t from "io-ts";
import Codec from "io-ts/lib/Codec.js";
import { PathReporter } from "io-ts/lib/PathReporter.js";
import * as old from "io-ts-2.2.16";
import * as X from "io-ts-types";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import { dict, Int } from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import { places } from "../support/helpers.js";

const Both = t.intersection([t.type({ a: t.string }), t.partial({ b: t.number })]);
const Either = t.union([t.string, t.number]);
const mine = (codec) => X.withMessage(codec, () => "mine");

it.each([
  [t.strict({ a: t.unknown }).pipe(Both), { a: 1, z: 1 }, [["invalid", "a"]]],
  [t.strict({ a: t.unknown }).pipe(Both, "Named"), { a: 1, z: 1 }, [["invalid", "a"]]],
  [X.optionFromNullable(Either), true, [["invalid"]]],
  [
    X.optionFromNullable(Both),
    { a: 1, b: "" },
    [
      ["invalid", "a"],
      ["invalid", "b"],
    ],
  ],
  [X.nonEmptyArray(Either), ["a", true], [["invalid", 1]]],
  [X.optionFromNullable(t.record(t.string, t.string)), { 0: 1 }, [["invalid", "0"]]],
])("tells keys from members' numbers below a custom codec: %#", (codec, value, expected) => {
  expect(places(fromIoTs(codec).validate(value).issues)).toEqual(expected);
});

it("leaves a member's number out of the message, behind a pipe from text", () => {
  const codec = t.string.pipe(X.JsonFromString).pipe(Both);
  expect(fromIoTs(codec).validate('{"a":1}').issues[0].message).toMatch(/^a: /);
});

it("names the value where a codec leaves it out of the context", () => {
  const type = fromIoTs(X.fromNullable(Either, 0));
  expect(type.getMessage(true)).toContain("value true");
  expect(type.validate(true).issues[0].message).toContain("value true");
});

it("does not blame a part that is decoded already", () => {
  const at = t.union([X.DateFromISOString, t.null]);
  const type = fromIoTs(X.nonEmptyArray(t.type({ at, s: t.string })));
  expect(places(type.issues([{ at: new Date(0), s: 2 }]))).toEqual([["invalid", 0, "s"]]);
});

it.each([
  [
    "a tagged union",
    [mine(t.type({ k: t.literal("a"), n: t.number })), t.type({ k: t.literal("b") })],
    /^mine$/,
  ],
  ["any other union", [mine(t.string), t.number], /\(string \| number\); mine$/],
])("keeps the author's message on a member of %s", (_, members, expected) => {
  const type = fromIoTs(t.union(members));
  const value = { k: "a", n: "x" };
  for (const issues of [type.issues(value), type.validate(value).issues]) {
    expect(issues.map(({ message }) => message)).toEqual([expect.stringMatching(expected)]);
  }
});

it("PathReporter tells where a nested type failed, and our own issue does so once", () => {
  const codec = t.type({ order: toIoTs(dict({ qty: Int })) });
  const value = { order: { qty: "x" } };
  expect(PathReporter.report(codec.decode(value))).toEqual([`order/qty: ${Int.getMessage("x")}`]);
  expect(fromIoTs(codec).validate(value).issues[0].message).toBe(Int.getMessage("x"));
});

it("says why an io-ts/Codec is refused", () => {
  expect(() => fromIoTs(Codec.string)).toThrow("no guard");
});

it("gives the verdicts and places of io-ts 2.2.16", () => {
  const codec = old.type({ a: old.union([old.string, old.undefined]), b: old.array(old.number) });
  const type = fromIoTs(codec);
  for (const value of [{ b: [] }, { a: "", b: [1] }, { a: 1, b: [] }, [], null]) {
    expect([type.check(value), !type.validate(value).issues]).toEqual([
      codec.is(value),
      codec.decode(value)._tag === "Right",
    ]);
  }
  expect(places(type.validate({ b: [""] }).issues)).toEqual([["invalid", "b", 0]]);
});

it("follows a failing union as deep as io-ts does", () => {
  const Tree = t.recursion("Tree", () => t.union([t.number, t.array(Tree)]));
  const value = Array.from({ length: 1200 }).reduce((item) => [item], "x");
  const [{ code, path }] = fromIoTs(Tree).validate(value).issues;
  expect([code, path.length]).toEqual(["invalid", 1200]);
});

describe.each([
  ["validate", (codec, value) => fromIoTs(codec).validate(value).issues],
  ["issues", (codec, value) => fromIoTs(codec).issues(value)],
])("a failed union, through %s", (_, issuesOf) => {
  const member = (host, tag) => host.type({ kind: tag, n: host.number });
  const unions = [t, old].flatMap((host) => {
    const [a, b] = ["a", "b"].map((tag) => member(host, host.literal(tag)));
    const tagged = host.union([a, b]);
    return [
      tagged,
      host.recursion("Named", () => host.union([a, b])),
      host.union([tagged, host.null]),
      host.union([a, b, host.undefined]),
      host.union([mine(a), b]),
      host.union([member(host, host.keyof({ a: 0 })), b]),
    ];
  });

  it.each(unions)("has one issue at a bad tag, which lists the tags: %#", (union) => {
    const codec = t.type({ shape: union });
    const message = expect.stringContaining('one of "a", "b"');
    expect([{ kind: "c" }, {}].map((shape) => issuesOf(codec, { shape }))).toEqual([
      [{ path: ["shape", "kind"], code: "invalid", message }],
      [{ path: ["shape", "kind"], code: "missing", message }],
    ]);
  });

  it.each([t.null, t.undefined])("reports the one type beside $name", (none) => {
    expect(issuesOf(t.union([none, t.Int]), 0.5)).toEqual(issuesOf(t.Int, 0.5));
    expect(issuesOf(t.union([mine(t.string), none]), 1)[0].message).toBe("mine");
    expect(issuesOf(t.union([Both, none]), { b: "" })).toEqual(issuesOf(Both, { b: "" }));
  });

  it.each([
    t.union([t.literal("a"), t.literal("b")], "Named"),
    t.keyof({ a: 0, b: 0 }, "Named"),
    t.union([t.keyof({ a: 0, b: 0 }), t.null]),
  ])("lists the choices of literals: %#", (codec) => {
    expect(issuesOf(codec, "c")).toEqual([
      { path: [], code: "invalid", message: expect.stringContaining('one of "a", "b"') },
    ]);
  });

  it("keeps an author's words on a literal", () => {
    expect(issuesOf(t.union([mine(t.literal(1)), t.literal(2)]), 3)[0].message).toMatch(/mine$/);
  });
});

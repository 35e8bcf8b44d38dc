import * as n from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import { everyHost } from "../support/every-host.js";
import { places } from "../support/helpers.js";

describe.each(Object.entries(everyHost))("%s", (_, host) => {
  const { from, string, number, array, object, union, literal, nullable, choices } = host;
  const Pay = union([
    object({ by: literal("card"), last: string() }),
    object({ by: choices(["cash", "gold"]), sum: number() }),
  ]);
  const Size = union([literal("small"), literal("large")]);

  /** The issues of a value, which are the same by every member and below a nano container. */
  async function issuesOf(schema, value) {
    const type = from(schema);
    const { issues } = type.validate(value);
    expect([type.issues(value), (await type.validateAsync(value)).issues]).toEqual([
      issues,
      issues,
    ]);
    expect(n.arrayOf(type).validate([value]).issues).toEqual(
      issues.map((issue) => ({ ...issue, path: [0, ...issue.path] })),
    );
    return issues;
  }

  it.each([
    [{ by: "cheque", last: 1 }, "invalid"],
    [{ last: "1" }, "missing"],
  ])(
    "a tag that fits no member is one issue at the tag, with the choices: %j",
    async (pay, code) => {
      for (const schema of [Pay, nullable(Pay)]) {
        expect(await issuesOf(object({ pay: schema }), { pay })).toEqual([
          { path: ["pay", "by"], code, message: expect.stringMatching(/card.*cash.*gold/) },
        ]);
      }
    },
  );

  it("a tag that fits gives that member's issues", async () => {
    expect(places(await issuesOf(Pay, { by: "gold", sum: "1" }))).toEqual([["invalid", "sum"]]);
  });

  it("a value that is no object is an issue at the union", async () => {
    expect(places(await issuesOf(Pay, "card"))).toEqual([["invalid"]]);
  });

  it.each([
    ["an enum", choices(["small", "large"])],
    ["a union of literals", Size],
    ["a nullable enum", nullable(Size)],
  ])("%s lists its choices", async (_, size) => {
    expect(await issuesOf(object({ size }), { size: "huge" })).toEqual([
      { path: ["size"], code: "invalid", message: expect.stringMatching(/small.*large/) },
    ]);
  });

  it.each([
    ["a string", string(), 1],
    ["a refinement", host.refine(number(), (own) => own > 0), 0],
    ["an object", object({ a: string(), b: array(number()) }), { b: ["x"] }],
  ])("a nullable gives the real reason, for %s", async (_, schema, value) => {
    const own = await issuesOf(schema, value);
    expect(await issuesOf(nullable(schema), value)).toEqual(own);
    expect(await issuesOf(union([host.null(), schema]), value)).toEqual(own);
  });
});

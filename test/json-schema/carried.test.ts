import { annotate } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromZod, toZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { schemasIn, TARGETS, validatorOf } from "../support/json-schema.js";

// The JSON Schema that a nested type carries in zod's.

const Tree = n.lazy(() => n.dict({ note: n.maybe(n.Str), kids: n.arrayOf(Tree) }));
const tree = { note: null, kids: [{ note: "a", kids: [{ note: null, kids: [] }] }] };
const Address = fromZod(z.object({ city: z.string() }).meta({ title: "Address" }));

/** Each as `[title, type, a value that passes, one that fails]`. */
const CARRIED = [
  ["text in a format of zod's own", fromZod(z.string().startsWith("k")), "k1", "a"],
  ["null or text", n.maybe(n.Str), null, {}],
  ["null or a number", fromZod(z.number().nullable()), null, "a"],
  ["null or an object", n.maybe(n.dict({ a: n.Num })), null, { a: "x" }],
  ["a tuple", n.tuple([n.Str, n.Bool]), ["a", true], ["a"]],
  ["a recursive type", Tree, tree, { note: null, kids: [{}] }],
  [
    "a named part, twice",
    n.dict({ a: Address, b: Address }),
    { a: { city: "a" }, b: { city: "b" } },
    { a: {} },
  ],
];

describe.each(TARGETS)("in zod's own document for %s", (target) => {
  it.each(CARRIED)("%s works", (_, type, good, bad) => {
    // A schema of zod's own would come back as it is.
    const nested = toZod(annotate(type, {}));
    const schema = z.object({ a: nested, b: nested });
    const { $schema, ...document } = z.toJSONSchema(schema, { target, io: "input" });
    const admits = validatorOf(document, target);
    expect([admits({ a: good, b: good }), admits({ a: good, b: bad })]).toEqual([true, false]);
  });

  it("a default that looks like a reference is data", () => {
    const link = { $ref: "#" };
    const type = n.dict({ kids: n.arrayOf(Tree) });
    const Linked = fromZod(z.object({ link: z.any().default(link), tree: toZod(type) }));
    const schema = z.object({ a: toZod(annotate(Linked, {})) });
    const parts = schemasIn(z.toJSONSchema(schema, { target, io: "input" }));
    expect(parts.find(({ properties }) => properties?.link).properties.link.default).toEqual(link);
  });
});

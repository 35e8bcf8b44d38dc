// All that is written from shapes, on each host's schema and with the runtime's own web classes.
import fc from "fast-check";
import { fieldsOf, shapeOf } from "type-protocol";
import { arbitrary, findDifference, nearMisses } from "type-protocol/fast-check";
import * as n from "type-protocol/nano";
import { explainIssues, fromForm } from "type-protocol/tools";
import { fromTypeBox as fromBox0, toNativeTypeBox as toBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromBox1, toNativeTypeBox as toBox1 } from "type-protocol/typebox1";
import { toNativeZod } from "type-protocol/zod";
import * as z from "zod";
import { ioTs, nano, typebox, typebox1, zod, zod3, zodMini } from "../../conformance/subjects.js";
import { expectSame } from "./expect.js";

const DRAWS = { seed: 1, numRuns: 30 };

const TRANSLATIONS = {
  zod: (type) => toNativeZod(type),
  "TypeBox 0.34": (type) => fromBox0(toBox0(type)),
  "TypeBox 1": (type) => fromBox1(toBox1(type)),
};

const CHECKS = {
  "shapes and derived objects"(Address, Search) {
    const fields = fieldsOf(Address).map(({ key, type }) => [key, shapeOf(type).kind]);
    expectSame(fields, [["city", "string"]], "the fields");
    const Patch = n.partial(n.omit(n.extend(Search, { all: n.Bool }), ["near"]));
    expectSame(Patch.coerce({ all: true, near: 1 }), { all: true }, "a patch");
    expectSame(n.pick(Search, ["page"]).coerce({}), { page: 1 }, "a default");
  },

  forms(_, Search) {
    const query = new URLSearchParams("near.city=Oslo&page=2");
    const form = new FormData();
    for (const [key, text] of query) form.append(key, text);
    for (const sent of [query, form]) {
      expectSame(fromForm(Search).coerce(sent), { near: { city: "Oslo" }, page: 2 }, `${sent}`);
    }
    const [{ reason }] = explainIssues(Search, { near: { city: 1 } });
    expectSame(reason, { kind: "type", expected: "string" }, "the reason");
  },

  translation(_, Search) {
    for (const [target, translate] of Object.entries(TRANSLATIONS)) {
      expectSame(findDifference(Search, translate(Search), { runs: 20 }), undefined, target);
    }
  },

  "random values"(_, Search) {
    const verdicts = (values) =>
      fc.sample(values, DRAWS).map((own) => !Search.validate(own).issues);
    expectSame([...new Set(verdicts(arbitrary(Search)))], [true], "arbitrary");
    expectSame([...new Set(verdicts(nearMisses(Search)))], [false], "nearMisses");
  },
};

export const shapeChecks = {
  "patterns, formats and a planted difference"() {
    const make = (most) =>
      z.object({
        code: z.string().regex(/^(?=.*\d)[a-z\d]{4}$/i),
        url: z.url(),
        n: z.int().max(most),
      });
    for (const value of fc.sample(arbitrary(make(255)), DRAWS)) make(255).parse(value);
    expectSame(findDifference(make(255), make(256))?.value.n, 256, "the difference");
  },
};

// The other subjects are Standard Schemas, which have no shape.
for (const { name, from, build } of [nano, zod, zodMini, zod3, ioTs, typebox, typebox1]) {
  const Address = from(build.object({ city: build.string() }));
  const Search = n.struct({ near: Address, page: n.withDefault(n.Int, 1) });
  for (const [title, check] of Object.entries(CHECKS)) {
    shapeChecks[`${title}, with ${name}`] = () => check(Address, Search);
  }
}

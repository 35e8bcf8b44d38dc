import * as t from "io-ts";
import { DateFromISOString, IntFromString } from "io-ts-types";
import { annotate } from "type-protocol";
import { findDifference } from "type-protocol/fast-check";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { issuesByPath } from "type-protocol/tools";
import { describe, expect, it } from "vitest";
import * as z from "zod";

const isId = (text) => text.startsWith("o_");
const Id = z.string().refine(isId);
const Known = z.string().startsWith("o_");

function skipped(a, b = a, options = {}) {
  const places = [];
  findDifference(a, b, { runs: 0, ...options, onSkip: (place) => places.push(place) });
  return places;
}

it("hears of the items that hide a difference, until they can be made", () => {
  const brand = t.brand(t.string, isId, "Id");
  const [a, b] = [t.number, t.string].map((qty) => fromIoTs(t.array(t.type({ id: brand, qty }))));
  expect([findDifference(a, b), skipped(a, b)]).toEqual([undefined, ["[*]"]]);

  const id = annotate(fromIoTs(brand), { examples: ["o_1"] });
  const [c, d] = [n.Num, n.Str].map((qty) => n.arrayOf(n.dict({ id, qty })));
  expect(findDifference(c, d)).toBeDefined();
  expect(skipped(c, d)).toEqual([]);
});

const Address = z.object({ id: Id.optional() });
const Tree = z.object({
  id: Id.optional(),
  get children() {
    return z.array(Tree);
  },
});
const tagged = (kind, fields) => z.object({ kind: z.literal(kind), ...fields });

describe("hears once of", () => {
  it.each([
    ["an optional key", z.object({ a: z.array(Address) }), ["a[*].id"]],
    ["an optional item", z.tuple([z.int(), Id.optional()], Id), ["[1]", "[*]"]],
    ["a record's values", z.object({ a: z.record(z.string(), Id) }), ["a[*]"]],
    ["a record's keys", z.record(Id, z.int()), ["[*]"]],
    ["a member of a union", z.object({ a: z.union([Id, z.int()]) }), ["a"]],
    ["a tagged member", z.union([tagged("a", {}), tagged("b", { id: Id })]), [""]],
    ["a root that takes no JSON", z.object({ at: z.date() }), [""]],
    ["each use of a shared part", z.object({ a: Address, b: Address }), ["a.id", "b.id"]],
    ["a place in a recursive type", Tree, ["id"]],
    ["a place in a conversion's input", Address.transform(({ id }) => id), ["id"]],
  ])("%s", (_, type, places) => expect(skipped(type)).toEqual(places));

  it("a place that only one type has", () => {
    const open = z.looseObject({ a: z.int() });
    const wider = open.extend({ id: Id.optional() });
    expect([skipped(open, wider), skipped(wider, open)]).toEqual([["id"], ["id"]]);
  });
});

describe("hears nothing of", () => {
  const ignore = () => true;
  it.each([
    ["plain parts", z.object({ a: z.array(z.int().nullish()), b: z.record(z.string(), Known) })],
    ["what takes nothing", z.object({ a: z.never().optional(), b: z.array(z.never()) })],
    ["`undefined`", fromIoTs(t.type({ a: t.union([t.string, t.undefined]) }))],
    ["outputs", fromIoTs(t.partial({ at: DateFromISOString, count: IntFromString }))],
    ["items that the other type gives", z.array(Id), z.array(Known)],
    ["a member that the other type gives", z.union([z.int(), Id]), z.union([z.int(), Known])],
    ["keys that the other type gives", z.record(Id, z.int()), z.record(Known, z.int())],
  ])("%s", (_, a, b = a) => {
    expect([skipped(a, b, { ignore }), skipped(b, a, { ignore })]).toEqual([[], []]);
  });
});

it.each(["a", "", "a.b", "[0]", "0", "*", "first name"])(
  "writes %j as issuesByPath does",
  (key) => {
    const type = z.object({ [key]: z.object({ [key]: Id.optional() }) });
    expect(skipped(type)).toEqual(Object.keys(issuesByPath([{ path: [key, key], message: "" }])));
  },
);

it("ends on parts that are shared 2^30 times over", () => {
  const make = (depth) => {
    const part = n.optional(depth === 0 ? n.where(n.Str, isId) : make(depth - 1));
    return n.dict({ a: part, b: part });
  };
  expect(skipped(make(30))).toContain(Array(31).fill("a").join("."));
});

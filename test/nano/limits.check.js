// limits.test.ts runs this under a small heap.
import assert from "node:assert/strict";
import { test } from "node:test";
import { configure, LimitError } from "type-protocol";
import * as n from "type-protocol/nano";

const { Int, IntLike, Str, arrayOf, dict, enumType, lazy, maybe, tuple, union } = n;

function nest(depth, wrap, leaf) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

const chain = (depth, last = 1) => nest(depth, (next) => ({ n: 1, next }), { n: last, next: null });
const Chain = lazy(() => dict({ n: IntLike, next: maybe(Chain) }));

test("a value nested 400 deep works by every route", async () => {
  const [good, bad] = [chain(400), chain(400, "x")];
  assert.equal(Chain.check(good), true);
  for (const route of [Chain, Chain.coerce, Chain.encode]) assert.equal(route(good), good);
  assert.deepEqual(Chain.coerce(chain(400, "1")), good);
  assert.deepEqual(await Chain.validateAsync(chain(400, "1")), { value: good });
  for (const issues of [
    Chain.issues(bad),
    Chain.validate(bad).issues,
    (await Chain.validateAsync(bad)).issues,
  ]) {
    assert.deepEqual(
      issues.map(({ path }) => path),
      [[...Array(400).fill("next"), "n"]],
    );
  }
  assert.ok(Chain.getMessage(bad).length < 300);
});

const cyclic = { n: 1 };
cyclic.next = cyclic;
const overflow = (value) => overflow(value) + 1;

for (const [name, type, value] of [
  ["100,000 levels", Chain, chain(100_000)],
  ["a cycle", Chain, cyclic],
  ["a cycle under not", n.not(Chain), cyclic],
  ["a cycle in a union", union([Chain, n.Any]), cyclic],
  ["a cycle behind a coercion", n.withCoercion(Chain, n.Any, () => chain(1)), cyclic],
  ["a predicate that overflows the stack", union([n.type(overflow), n.Any]), 1],
]) {
  test(`${name} gets the limit's refusal, and the next call works`, async () => {
    for (const route of [type, type.check, type.coerce]) {
      assert.throws(() => route(value), LimitError);
    }
    for (const issues of [
      type.issues(value),
      type.validate(value).issues,
      (await type.validateAsync(value)).issues,
    ]) {
      assert.deepEqual(
        issues.map(({ code }) => code),
        ["limit"],
      );
    }
    assert.match(type.getMessage(value), /depth limit/);
    assert.equal(Chain.check(chain(490)), true);
  });
}

test("maxDepth is the number of passes that is refused", () => {
  configure({ maxDepth: 10 });
  const codes = [8, 9].map((depth) => Chain.validate(chain(depth)).issues?.[0].code);
  configure({ maxDepth: 500 });
  assert.deepEqual(codes, [undefined, "limit"]);
});

test("async calls don't add to each other's depth", async () => {
  const Slow = lazy(() => dict({ n: n.type(async () => true), next: maybe(Slow) }));
  const results = await Promise.all([1, 2, 3].map(() => Slow.validateAsync(chain(400))));
  assert.deepEqual(
    results.map(({ issues }) => issues),
    [undefined, undefined, undefined],
  );
});

test("a million bad items give 100 issues, and no more are looked at", () => {
  let calls = 0;
  const No = n.type(() => ++calls < 0);
  const items = Array.from({ length: 1e6 }, (_, index) => index);
  for (const [type, value] of [
    [arrayOf(No), items],
    [arrayOf(arrayOf(No)), Array(1000).fill(items)],
    [n.setOf(No), new Set(items)],
    [n.recordOf(Str, No), { ...items }],
    [dict({}, { rest: No }), { ...items }],
  ]) {
    calls = 0;
    assert.equal(type.issues(value).length, 100);
    assert.ok(calls <= 101, `${calls} calls`);
  }
});

test("a million items convert", () => {
  assert.equal(arrayOf(IntLike).coerce(Array(1e6).fill("1")).at(-1), 1);
  assert.equal(tuple([], { rest: IntLike }).coerce(Array(1e6).fill("1")).at(-1), 1);
});

test("a 10 MB string or key gives a short message", () => {
  const huge = "9".repeat(1e7);
  for (const [type, value] of [
    [IntLike, huge],
    [n.NumLike, `${huge}x`],
    [dict({}, { rest: n.Never }), { [huge]: 1 }],
  ]) {
    assert.ok(type.getMessage(value).length < 200);
    assert.ok(type.validate(value).issues[0].message.length < 200);
  }
});

test("forty levels that each use the last twice build and check at once", () => {
  for (const pair of [(t) => tuple([t, t]), (t) => dict({ a: t, b: t })]) {
    assert.equal(nest(40, pair, Int).issues(1).length, 1);
  }
  const Tag = nest(40, (t) => union([t, t]), enumType(["a"]));
  assert.equal(union([dict({ tag: Tag }), Int]).check({ tag: "a" }), true);
});

test("a function that builds a new type at each level is followed only as far as the value", () => {
  const tree = () => dict({ kids: arrayOf(lazy(() => tree())) });
  assert.equal(tree().validate({ kids: [{ kids: [] }] }).issues, undefined);
});

const RECURSIVE = {
  "a tagged union": (next) => union(["a", "b"].map((tag) => dict({ next, tag: enumType([tag]) }))),
  "an untagged union": (next) => union([dict({ next, a: Int }), dict({ next, tag: Str })]),
  "a converting union": (next) => union([dict({ next, a: IntLike }), dict({ next, tag: Str })]),
  "an intersection": (next) => n.intersection([dict({ next }), dict({ next, tag: Str })]),
  "a coercion": (next) => n.withCoercion(dict({ next }), dict({ next, a: Int }), () => null),
};

for (const [name, build] of Object.entries(RECURSIVE)) {
  test(`recursion through ${name} does linear work`, async () => {
    let calls = 0;
    const Counted = n.type(() => ++calls < 1e6 || assert.fail("exponential"));
    const Node = lazy(() => union([n.not(Counted), n.Undef, body]));
    const body = build(Node);
    for (const leaf of [null, "bad"]) {
      const value = nest(200, (next) => ({ next, tag: "b" }), leaf);
      for (const route of [Node.check, Node.issues, Node.validate, Node.validateAsync]) {
        calls = 0;
        await route(value);
        assert.ok(calls > 200 && calls <= 4 * 202, `${calls} calls`);
      }
      assert.equal(Node.check(value), leaf === null);
    }
  });
}

test("remembered verdicts last for one call", () => {
  const Node = lazy(() => union([n.Undef, dict({ next: Node, a: Int }), dict({ next: Node })]));
  const value = { next: { next: null } };
  assert.equal(Node.check(value), true);
  value.next.next = "bad";
  assert.equal(Node.check(value), false);
});

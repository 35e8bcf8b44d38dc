// No response holds a key that its type does not declare.
import * as n from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import { appWith } from "../fastify/app.js";
import { everyHost } from "../support/every-host.js";
import { diceOf } from "./catalog/dice.ts";
import { CATALOGS, forSamples, MIXED } from "./catalog/index.ts";
import { SCALE, SEED } from "./trials.ts";

const json = (reply) => reply.type("application/json");
const raise = (thrown) => {
  throw thrown;
};

/** Each answers with `body`, and the status 409. */
const WAYS = {
  returned: (body) => ({ handler: async (_, reply) => reply.code(409) && body }),
  sent: (body) => ({ handler: (_, reply) => void reply.code(409).send(body) }),
  "from a hook": (body) => ({ onRequest: async (_, reply) => reply.code(409).send(body) }),
  "from preSerialization": (body) => ({
    handler: async (_, reply) => reply.code(409) && {},
    preSerialization: async () => body,
  }),
  "from an error handler": (body) => ({
    errorHandler: (_, __, reply) => reply.code(409).send(body),
  }),
  thrown: (body) => ({
    handler: () => raise(Object.assign(new Error(), body, { statusCode: 409 })),
  }),
  "thrown, and no Error": (body) => ({ handler: async () => raise({ ...body, statusCode: 409 }) }),
  "sent as an Error": (body) => ({
    handler: (_, reply) => void reply.code(409).send(Object.assign(new Error(), body)),
  }),
  serialize: (body) => ({ handler: async (_, reply) => json(reply.code(409)).serialize(body) }),
  serializeInput: (body) => ({
    handler: async (_, reply) => json(reply.code(409)).serializeInput(body, 409),
  }),
  getSerializationFunction: (body) => ({
    handler: async (_, reply) => json(reply.code(409)).getSerializationFunction(409)(body),
  }),
  "a serializer of the reply's": (body) => ({
    handler: (_, reply) => void json(reply.code(409)).serializer(JSON.stringify).send(body),
  }),
};

/** For each way of replying, what it sends for each of the bodies. */
async function answersTo(type, bodies) {
  const app = await appWith();
  const schema = { response: { 409: type } };
  const routes = Object.entries(WAYS).flatMap(([way, optionsFor], index) =>
    bodies.map((body, at) => {
      const url = `/${index}/${at}`;
      const handler = () => raise(new Error());
      app.route({
        method: "GET",
        url,
        schema,
        exposeHeadRoute: false,
        handler,
        ...optionsFor(body),
      });
      return [way, url, at];
    }),
  );
  const answers = [];
  for (const [way, url, at] of routes) answers.push({ way, at, ...(await app.inject(url)) });
  return answers;
}

const SECRET = "hunter2";

class Row {
  constructor(fields) {
    Object.assign(this, fields, { passwordHash: SECRET });
  }
}

/** A schema, and a way to draw a value as it is stored, with what a client is to get for it. */
function modelOf(host, dice, depth) {
  const part = (own = host) => modelOf(own, dice, depth - 1);
  const row = (fields) => (dice.oneIn(3) ? new Row(fields) : { ...new Row(fields) });
  const objectOf = (models, build = host.object) => ({
    schema: build(Object.fromEntries(models.map(([key, { schema }]) => [key, schema]))),
    draw() {
      const drawn = models.map(([key, { draw }]) => [key, draw()]);
      const side = (index) => Object.fromEntries(drawn.map(([key, pair]) => [key, pair[index]]));
      return [row(side(0)), side(1)];
    },
  });
  const constant = (schema, value) => ({ schema, draw: () => [value, value] });
  const around = (schema, { draw }, wrap) => ({ schema, draw: () => draw().map(wrap) });
  const oneOf = (models) => ({
    schema: host.union(models.map(({ schema }) => schema)),
    draw: () => dice.pick(models).draw(),
  });
  if (depth === 0) return objectOf([["id", constant(host.number(), 1)]]);

  const kinds = [
    (one) =>
      objectOf([
        ["a", one],
        ["b", part()],
      ]),
    (one) => objectOf([["a", { ...one, schema: host.optional(one.schema) }]]),
    (one) => around(host.array(one.schema), one, (own) => [own, own]),
    (one) => around(host.tuple([host.string(), one.schema]), one, (own) => ["x", own]),
    (one) => around(host.record(one.schema), one, (own) => ({ key: own })),
    (one) => oneOf([one, constant(host.null(), null)]),
    (one) => oneOf([objectOf([["left", one]]), objectOf([["right", part()]])]),
    (one) => {
      const tagged = (tag) => ["tag", constant(host.literal(tag), tag)];
      // A member that does not take the value declares the secret.
      const other = objectOf([tagged("admin"), ["passwordHash", constant(host.string(), "")]]);
      const own = objectOf([tagged("user"), ["a", one]]);
      return { schema: oneOf([other, own]).schema, draw: own.draw };
    },
    (one) => ({
      schema: host.recursive(
        (self) => host.object({ a: one.schema, kids: host.array(self) }),
        // TypeBox 1 mixes up namesakes.
        `Tree${dice.below(2 ** 30)}`,
      ),
      draw() {
        const [stored, sent] = one.draw();
        const tree = (make, a) => make({ a, kids: [make({ a, kids: [] })] });
        return [tree(row, stored), tree(Object, sent)];
      },
    }),
    () => {
      const other = dice.pick(Object.values(everyHost));
      const { schema, draw } = part(other);
      return { schema: host.to(other.from(schema)), draw };
    },
  ];
  return dice.pick(kinds)(part());
}

describe.each(Object.entries(everyHost))("%s", (_, host) => {
  it("sends what is declared and nothing else, by every way of replying", async () => {
    const dice = diceOf(SEED);
    for (let count = 0; count < 40 * SCALE; count++) {
      const { schema, draw } = modelOf(host, dice, 1 + dice.below(4));
      const pairs = [draw(), draw()];
      const type = host.from(host.object({ data: schema }));
      const bodies = pairs.map(([data]) => ({ data, passwordHash: SECRET }));
      for (const { way, at, statusCode, body } of await answersTo(type, bodies)) {
        const wanted = [409, { data: pairs[at][1] }];
        expect([statusCode, JSON.parse(body)], `${count}, ${way}: ${type.name}`).toEqual(wanted);
      }
    }
  });
});

const ASK_FOR_OTHER_KEYS = "record|loose|catchall|passthrough|with a rest|^merge|recursive union";
const HAVE_NO_SHAPE = `any|unknown|json|custom|instanceof|^(transform|not|Defined|Ref|ArrayRef|HashRef|Argument|Dependent)\\b|\
hides its conversion|fromRefinement|registered kind|boolean schemas|[a-z]Items|^[$]`;

/** A class, a source of any array, and the wrappers whose part can't always be found. */
const MAY_HAVE_NO_SHAPE = /Iterator|Promise|withCoercion|fromNewtype|optionFromNullable/;

/** A copy with the secret in each plain object. */
function withSecret(value) {
  if (Array.isArray(value)) return value.map(withSecret);
  if (typeof value !== "object" || !value) return value;
  const entries = Object.entries(value).map(([key, own]) => [key, withSecret(own)]);
  return Object.fromEntries([...entries, ["passwordHash", SECRET]]);
}

describe.each(Object.entries({ ...CATALOGS, mixed: MIXED }))("each kind of %s", (name, catalog) => {
  it("keeps a secret", async () => {
    // Elsewhere these two names stand for an object with fields.
    const bare = { "io-ts": "object", nano: "type", mixed: "type|object of io-ts" }[name];
    const without = new RegExp(`${ASK_FOR_OTHER_KEYS}|${HAVE_NO_SHAPE}|^(${bare})$`, "i");
    let guarded = 0;
    const options = { count: 100, json: true, async: true, without };
    await forSamples(catalog, options, async ({ schema, values, uses }) => {
      if (uses(MAY_HAVE_NO_SHAPE)) return;
      const type = catalog.from(schema);
      const taken = [];
      for (const value of values.filter((own) => JSON.stringify(own)?.includes("{"))) {
        const result = await type.validateAsync(value).catch(() => ({ issues: [] }));
        if (!result.issues && taken.length < 2) taken.push(withSecret(value));
      }
      if (taken.length === 0) return;
      const bodies = taken.map((data) => ({ data }));
      for (const { way, statusCode, body } of await answersTo(n.struct({ data: type }), bodies)) {
        expect(body, `${way}: ${body}`).not.toContain(SECRET);
        if (statusCode === 409 && body.includes('"data"')) guarded++;
      }
    });
    expect(guarded).toBeGreaterThan(200);
  });
});

// The contenders on a list of 100 rows, each of which has one key to drop.
import { deepStrictEqual } from "node:assert";
import { libraries } from "./libraries.js";
import { build, poolOf } from "./shapes.js";
import { keep, kept } from "./tasks.js";

const SECRET = "passwordHash";

/** 64 lists. `change` may alter each row. */
function listsOf(shape, change = (row) => row) {
  const rows = poolOf({ ...shape, [SECRET]: "string" });
  return rows.map((_, first) => {
    const list = Array.from({ length: 100 }, (_, index) => rows[(first + index) % 64]);
    return JSON.parse(JSON.stringify(list)).map(change);
  });
}

const withoutSecret = (list) => list.map(({ [SECRET]: _, ...row }) => row);

/** `use` gets the library and its schema for the list, and gives a function from a list to its output. */
function onList(library, use, { async = false, row = (own) => own, change, output } = {}) {
  return async () => {
    const own = await libraries[library]();
    return (shape) => {
      const convert = use(own, own.kit.array(row(build(own.kit, shape), own)));
      const pool = listsOf(shape, change);
      return {
        run: async ? (list) => convert(list).then(keep) : (list) => keep(convert(list)),
        pool,
        passes: true,
        async,
        verify() {
          const expected = withoutSecret(pool[63]);
          deepStrictEqual(kept.last, output ? expected.map(output) : expected);
        },
      };
    };
  };
}

const validate = ({ from }, schema) => {
  const type = from(schema);
  return (list) => type.validate(list).value;
};

const validateAsync = ({ from }, schema) => {
  const type = from(schema);
  return (list) => type.validateAsync(list).then(({ value }) => value);
};

const safeParseAsync = (_, schema) => (list) =>
  schema.safeParseAsync(list).then(({ data }) => data);

const viaToType = (library, use, options) => async () => {
  const { toType: from } = await import("type-protocol");
  return onList(library, (own, schema) => use({ ...own, from }, schema), options)();
};

const ASYNC = { async: true };
const REFINED = { ...ASYNC, row: (row) => row.refine((own) => own !== null) };
const DATED = {
  row: (row, { z }) =>
    row.extend({
      since: z.codec(z.iso.datetime(), z.date(), {
        decode: (text) => new Date(text),
        encode: (date) => date.toISOString(),
      }),
    }),
  change: (row, index) => ({ ...row, since: new Date(index * 1e9) }),
  output: (row, index) => ({ ...row, since: new Date(index * 1e9).toISOString() }),
};

const JSON_SCHEMA = {
  string: () => ({ type: "string" }),
  number: () => ({ type: "number" }),
  boolean: () => ({ type: "boolean" }),
  object: (properties) => ({ type: "object", properties, required: Object.keys(properties) }),
};

const wrapped = (library) => async () => {
  const { from, kit } = await libraries[library]();
  return (shape) => from(kit.array(build(kit, shape)));
};

/** Each resolves to a function from a row's shape to a route's schema for the list. */
const SCHEMAS = {
  "JSON Schema": async () => (shape) => ({ type: "array", items: build(JSON_SCHEMA, shape) }),
  zod: wrapped("zod"),
  "io-ts": wrapped("ioTs"),
  TypeBox: wrapped("typebox"),
  async omit() {
    const [{ from, kit }, { nano }] = await Promise.all([libraries.zod(), libraries.nano()]);
    const stored = (shape) => from(build(kit, { ...shape, [SECRET]: "string" }));
    return (shape) => nano.arrayOf(nano.omit(stored(shape), [SECRET]));
  },
};

/** Each gives a route, its requests, and the answer to the last of them. */
const ROUTES = {
  response: (schema, lists) => ({
    route: { method: "GET", schema: { response: { 200: schema } } },
    handler: async (request) => lists[request.params.index],
    requests: lists.map((_, index) => ({ url: `/${index}` })),
    last: withoutSecret(lists[63]),
  }),
  body: (schema, lists) => ({
    route: { method: "POST", schema: { body: schema } },
    handler: async (request) => request.body.length,
    requests: lists.map((list, index) => ({
      method: "POST",
      url: `/${index}`,
      headers: { "content-type": "application/json" },
      payload: JSON.stringify(list),
    })),
    last: 100,
  }),
};

function onRoute(routeOf, load) {
  return async () => {
    const { default: Fastify } = await import("fastify");
    const [{ typeProtocol }, schemaOf] = await Promise.all([
      import("type-protocol/fastify"),
      load(),
    ]);
    return (shape) => {
      const { route, handler, requests, last } = routeOf(schemaOf(shape), listsOf(shape));
      const app = Fastify().register(typeProtocol);
      app.after(() => app.route({ ...route, url: "/:index", handler }));
      return {
        run: (request) =>
          app.inject(request).then((reply) => keep(reply) && reply.statusCode === 200),
        pool: requests,
        passes: true,
        async: true,
        // A batch holds few requests, and a server takes thousands to warm up.
        batches: 150,
        verify: () => deepStrictEqual(kept.last.json(), last),
      };
    };
  };
}

export const listContenders = {
  ...Object.fromEntries(
    Object.entries(ROUTES).flatMap(([part, routeOf]) =>
      Object.entries(SCHEMAS).map(([name, load]) => [
        `Fastify ${part}, ${name}`,
        onRoute(routeOf, load),
      ]),
    ),
  ),
  "zod 4 validateAsync, list": onList("zod", validateAsync, ASYNC),
  "zod 4 safeParseAsync, list": onList("zod", safeParseAsync, ASYNC),
  "zod 4 validateAsync, refined list": onList("zod", validateAsync, REFINED),
  "zod 4 safeParseAsync, refined list": onList("zod", safeParseAsync, REFINED),
  "zod 4 encode, list": onList("zod", ({ from }, schema) => from(schema).encode, DATED),
  "z.encode, list": onList(
    "zod",
    ({ z }, schema) =>
      (list) =>
        z.encode(schema, list),
    DATED,
  ),
  "valibot validate, list": onList("valibot", validate),
  "raw valibot validate, list": viaToType("valibot", validate),
  "valibot safeParse, list": onList(
    "valibot",
    ({ v }, schema) =>
      (list) =>
        v.safeParse(schema, list).output,
  ),
  "effect validate, list": onList("effect", validate),
  "effect decodeUnknownSync, list": onList("effect", ({ Schema }, schema) =>
    Schema.decodeUnknownSync(schema),
  ),
  "zod 4 validate, list": onList("zod", validate),
  "raw zod 4 validate, list": viaToType("zod", validate),
};

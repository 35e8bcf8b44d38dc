import { deepStrictEqual } from "node:assert";
import { configure } from "type-protocol";
import { libraries } from "./libraries.js";
import { listContenders } from "./lists.js";
import { build, poolOf, spoil } from "./shapes.js";
import { ioTsSignUp, miniSignUp, parseSignUp, signUps, tooYoung, zodSignUp } from "./sign-up.js";
import { keep, kept } from "./tasks.js";

/** `use` gets the library and its schema for the shape. */
function onShape(library, use, { passes = true, kit = (own) => own.kit, ...options } = {}) {
  return async () => {
    const own = await libraries[library]();
    return (shape) => ({
      run: use(own, build(kit(own), shape)),
      pool: poolOf(shape, passes ? options : { change: spoil }),
      passes,
    });
  };
}

function signUpTask(run, { passes = true, output = parseSignUp } = {}) {
  const pool = signUps(passes ? undefined : tooYoung);
  function verify() {
    for (const form of pool) deepStrictEqual(run(form) && kept.last, passes && output(form));
  }
  return { run, pool, passes, verify };
}

/** As `onShape`, but what is timed is the form that `define` makes with the library. */
function onSignUp(library, define, use, options) {
  return async () => {
    const [own, warmUp] = [await libraries[library](), await onShape(library, use, options)()];
    return (shape, isWarmUp) =>
      isWarmUp ? warmUp(shape) : signUpTask(use(own, define(own)), options);
  };
}

/** Eight cases that each hold the shape. The tag is right and the last field wrong, or else the tag is. */
function onUnion(library, use, { badTag = false } = {}) {
  return async () => {
    const own = await libraries[library]();
    const { object, literal, tagged } = own.kit;
    return (shape) => {
      const members = Array.from({ length: 8 }, (_, index) =>
        object({ kind: literal(`case ${index}`), data: build(own.kit, shape) }),
      );
      const change = (data, n) =>
        badTag ? { kind: "other", data } : { kind: `case ${n % 8}`, data: spoil(data) };
      return { run: use(own, tagged(members)), pool: poolOf(shape, { change }), passes: false };
    };
  };
}

function check({ from }, schema) {
  const type = from(schema);
  return (value) => type.check(value);
}

function validate({ from }, schema) {
  const type = from(schema);
  return (value) => keep(type.validate(value).value);
}

function refuse({ from }, schema) {
  const type = from(schema);
  return (value) => !keep(type.validate(value).issues);
}

function issues({ from }, schema) {
  const type = from(schema);
  return (value) => !keep(type.issues(value)[0]);
}

function compiled({ compile }, schema) {
  const checker = compile(schema);
  return (value) => checker.Check(value);
}

function zodCompiled({ z }, schema) {
  const fast = z.compile(schema);
  return (value) => z.validate(fast, value);
}

const safeParse = (_, schema) => (value) => keep(schema.safeParse(value).data);
const compiledParse = (own, schema) => safeParse(own, own.z.compile(schema));
const zodErrors = (_, schema) => (value) => !keep(schema.safeParse(value).error?.issues);
const decode = (_, codec) => (value) => keep(codec.decode(value).right);

const pathReport =
  ({ failure }, codec) =>
  (value) =>
    !keep(failure(codec.decode(value).left));

/** A compiled check comes first, as it does in an application. */
function typeBoxErrors({ compile }, schema) {
  const checker = compile(schema);
  return (value) => checker.Check(value) || !keep([...checker.Errors(value)]);
}

function withoutCodegen(contender) {
  return () => {
    configure({ codegen: false });
    return contender();
  };
}

let serial = 0;

/** Defines a type for each call. A key of its own keeps the engine from reusing compiled code. */
function defining(library, use) {
  return async () => {
    const own = await libraries[library]();
    return (shape) => ({
      run: (value) => use(own, build(own.kit, { ...shape, [`new${serial++}`]: "string" }))(value),
      pool: poolOf(shape),
      passes: false,
    });
  };
}

/** Sixteen types take turns at one call site, as in a library, so the engine can inline none. */
function takingTurns(library, use) {
  return async () => {
    const own = await libraries[library]();
    return (shape) => {
      const runs = Array.from({ length: 16 }, () => use(own, build(own.kit, shape)));
      let turn = 0;
      return { run: (value) => runs[turn++ & 15](value), pool: poolOf(shape), passes: true };
    };
  };
}

const LINE = { sku: "string", qty: "number", price: "number" };
const CUSTOMER = { name: "string", email: "string", vip: "boolean" };
const ADDRESS = { street: "string", city: "string", zip: "number" };

function orders() {
  const [lines, addresses] = [poolOf(LINE), poolOf(ADDRESS)];
  return poolOf(CUSTOMER, {
    change: (customer, id) => ({
      id,
      customer,
      address: addresses[id],
      lines: [...lines, ...lines].slice(id, id + 10),
    }),
  });
}

function isOrder(order) {
  if (typeof order !== "object" || order === null || !Number.isSafeInteger(order.id)) return false;
  const { customer, address, lines } = order;
  if (typeof customer !== "object" || customer === null) return false;
  if (typeof customer.name !== "string" || typeof customer.email !== "string") return false;
  if (typeof customer.vip !== "boolean") return false;
  if (typeof address !== "object" || address === null) return false;
  if (typeof address.street !== "string" || typeof address.city !== "string") return false;
  if (!Number.isFinite(address.zip) || !Array.isArray(lines)) return false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (typeof line !== "object" || line === null || typeof line.sku !== "string") return false;
    if (typeof line.qty !== "number" || typeof line.price !== "number") return false;
  }
  return true;
}

async function mixedOrder() {
  const hosts = await Promise.all([libraries.zod(), libraries.typebox(), libraries.ioTs()]);
  const { arrayOf, dict, Int } = (await libraries.nano()).nano;
  return (shape, isWarmUp) => {
    const shapes = isWarmUp ? [shape, shape, shape] : [CUSTOMER, ADDRESS, LINE];
    const [customer, address, line] = hosts.map(({ from, kit }, index) =>
      from(build(kit, shapes[index])),
    );
    const Order = dict({ id: Int, customer, address, lines: arrayOf(line) });
    const change = (part, id) => ({ id, customer: part, address: part, lines: [part] });
    return {
      run: (value) => Order.check(value),
      pool: isWarmUp ? poolOf(shape, { change }) : orders(),
      passes: true,
    };
  };
}

/** Sixteen cases that differ in one tag. `define` gives the function that picks one. */
function matching(library, define) {
  return async () => {
    const own = { ...(await libraries[library]()), ...(await import("type-protocol/tools")) };
    return (shape) => {
      const [key] = Object.keys(shape);
      const tags = Array.from({ length: 16 }, (_, index) => `${key} ${index}`);
      const match = define(own, key, tags);
      const change = (_, n) => ({ kind: tags[n % 16], [key]: n % 16 });
      return {
        run: (value) => match(value) === value[key],
        pool: poolOf(shape, { change }),
        passes: true,
      };
    };
  };
}

const FAILING = { passes: false };
const HIDDEN_KEY = {
  kit: ({ kit }) => ({
    ...kit,
    object: (fields) => Object.defineProperty(kit.object(fields), "~own", { value: true }),
  }),
};
const BAD_TAG = { badTag: true };
const UNCHANGED = { output: (form) => form };
const STRIPPED = { output: ({ csrfToken, ...form }) => form };
const [LOOSE_FORM, EXACT_FORM] = [false, true].map((exact) => ioTsSignUp({ exact }));

export const contenders = {
  ...listContenders,
  "zod 4 check": onShape("zod", check),
  "zod 4 compiled": onShape("zod", zodCompiled),
  "zod mini check": onShape("mini", check),
  "zod mini compiled": onShape("mini", zodCompiled),
  "TypeBox 0.34 check": onShape("typebox", check),
  "TypeBox 0.34 compiled": onShape("typebox", compiled),
  "TypeBox 1 check": onShape("typebox1", check),
  "TypeBox 1 compiled": onShape("typebox1", compiled),
  "TypeBox 1 check, hidden key": onShape("typebox1", check, HIDDEN_KEY),
  "TypeBox 1 compiled, hidden key": onShape("typebox1", compiled, HIDDEN_KEY),
  "io-ts check": onShape("ioTs", check),
  "io-ts is": onShape("ioTs", (_, codec) => (value) => codec.is(value)),
  "zod 3 check": onShape("zod3", check),
  "zod 3 safeParse": onShape("zod3", safeParse),
  "zod 4 validate": onShape("zod", validate),
  "zod 4 safeParse": onShape("zod", safeParse),
  "nano check": onShape("nano", check),
  "nano validate, NumLike": onShape("nano", validate, {
    numbersAsText: true,
    kit: ({ kit, nano }) => ({ ...kit, number: () => nano.NumLike }),
  }),
  "zod 4 safeParse, z.coerce": onShape("zod", safeParse, {
    numbersAsText: true,
    kit: ({ z }) => ({ ...z, number: z.coerce.number }),
  }),
  "mixed order check": mixedOrder,
  "hand-written order check": async () => () => ({ run: isOrder, pool: orders(), passes: true }),
  matcher: matching("nano", ({ nano, matcher, when }, key, tags) =>
    matcher(
      ...tags.map((tag, index) =>
        when(nano.dict({ kind: nano.enumType([tag]), [key]: nano.Num }), () => index),
      ),
    ),
  ),
  "arktype match": matching("arktype", ({ match }, key, tags) =>
    tags
      .reduce(
        (cases, tag, index) => cases.case({ kind: `'${tag}'`, [key]: "number" }, () => index),
        match,
      )
      .default("assert"),
  ),

  "hand-written parser, sign-up": async () => () => signUpTask((form) => keep(parseSignUp(form))),
  "zod 4 validate, sign-up": onSignUp("zod", zodSignUp, validate),
  "zod 4 compiled safeParse, sign-up": onSignUp("zod", zodSignUp, compiledParse),
  "zod mini validate, sign-up": onSignUp("mini", miniSignUp, validate),
  "zod 3 validate, sign-up": onSignUp("zod3", zodSignUp, validate),
  "zod 3 safeParse, sign-up": onSignUp("zod3", zodSignUp, safeParse),
  "io-ts validate, sign-up": onSignUp("ioTs", LOOSE_FORM, validate, UNCHANGED),
  "io-ts decode, sign-up": onSignUp("ioTs", LOOSE_FORM, decode, UNCHANGED),
  "io-ts validate, exact sign-up": onSignUp("ioTs", EXACT_FORM, validate, STRIPPED),
  "io-ts decode, exact sign-up": onSignUp("ioTs", EXACT_FORM, decode, STRIPPED),

  "zod 4 validate, failing": onShape("zod", refuse, FAILING),
  "zod 4 errors": onShape("zod", zodErrors, FAILING),
  "zod 4 validate, failing sign-up": onSignUp("zod", zodSignUp, refuse, FAILING),
  "zod 4 errors, sign-up": onSignUp("zod", zodSignUp, zodErrors, FAILING),
  "zod mini validate, failing": onShape("mini", refuse, FAILING),
  "zod mini errors": onShape("mini", zodErrors, FAILING),
  "zod 3 validate, failing": onShape("zod3", refuse, FAILING),
  "zod 3 errors": onShape("zod3", zodErrors, FAILING),
  "io-ts validate, failing": onShape("ioTs", refuse, FAILING),
  "io-ts errors, by PathReporter": onShape("ioTs", pathReport, FAILING),
  "io-ts errors, without messages": onShape(
    "ioTs",
    (_, codec) => (value) => !keep(codec.decode(value).left),
    FAILING,
  ),
  "TypeBox 0.34 validate, failing": onShape("typebox", refuse, FAILING),
  "TypeBox 0.34 errors": onShape("typebox", typeBoxErrors, FAILING),
  "TypeBox 1 validate, failing": onShape("typebox1", refuse, FAILING),
  "TypeBox 1 errors": onShape("typebox1", typeBoxErrors, FAILING),

  "zod 4 validate, failing union": onUnion("zod", refuse),
  "zod 4 errors, union": onUnion("zod", zodErrors),
  "io-ts validate, failing union": onUnion("ioTs", refuse),
  "io-ts errors, union": onUnion("ioTs", pathReport),
  "io-ts validate, bad tag": onUnion("ioTs", refuse, BAD_TAG),
  "io-ts errors, bad tag": onUnion("ioTs", pathReport, BAD_TAG),
  "TypeBox 0.34 validate, failing union": onUnion("typebox", refuse),
  "TypeBox 0.34 errors, union": onUnion("typebox", typeBoxErrors),
  "TypeBox 1 validate, failing union": onUnion("typebox1", refuse),
  "TypeBox 1 errors, union": onUnion("typebox1", typeBoxErrors),

  "nano check, 16 types": takingTurns("nano", check),
  "TypeBox 0.34 check, 16 types": takingTurns("typebox", check),
  "TypeBox 0.34 compiled, 16 types": takingTurns("typebox", compiled),
  "nano check, failing": onShape("nano", check, FAILING),
  "TypeBox 0.34 compiled, failing": onShape("typebox", compiled, FAILING),
  "zod 4 check, failing": onShape("zod", check, FAILING),
  "zod 4 compiled, failing": onShape("zod", zodCompiled, FAILING),
  "nano issues": onShape("nano", issues, FAILING),
  "zod 4 issues": onShape("zod", issues, FAILING),
  "nano check, no codegen": withoutCodegen(onShape("nano", check)),
  "zod 4 check, no codegen": withoutCodegen(onShape("zod", check)),
  "nano define and first check": defining("nano", check),
  "TypeBox 0.34 define, compile and check": defining("typebox", compiled),
  "valibot is": onShape(
    "valibot",
    ({ v }, schema) =>
      (value) =>
        v.is(schema, value),
  ),
  "arktype allows": onShape("arktype", (_, schema) => (value) => schema.allows(value)),
  async "typeschema validate, on zod 3"() {
    const [{ kit }, typeschema] = await Promise.all([libraries.zod3(), import("@typeschema/zod")]);
    return (shape) => {
      const wrapped = typeschema.wrap(build(kit, shape));
      return {
        run: async (value) => (await wrapped.validate(value)).success,
        pool: poolOf(shape),
        passes: true,
        async: true,
      };
    };
  },
};

import type { FastifyInstance } from "fastify";
import { isObject, type Keyed, memoized, once } from "../api/values.js";
import { type JsonSchema, shapeOf } from "../index.js";
import { type Component, Components, REFERENCE } from "./components.js";
import { routeHooksOf } from "./internals.js";
import { forOpenApi31 } from "./keywords.js";
import { DEEP_OBJECT, parametersOf } from "./parameters.js";
import { type RouteSchema, type Use, withSchemas } from "./route-schema.js";

// What @fastify/swagger gets for the types of an app. Nothing is written until it asks.

interface App {
  readonly uses: Use[];
  written?: Components | undefined;
  /** The hooks that have been shown the last entry. */
  readonly told: WeakSet<object>;
}

/** By the server, which all the scopes of an app share. */
const appOf = /* @__PURE__ */ memoized((_: object): App => ({ uses: [], told: new WeakSet() }));

function* objectsIn(data: unknown): Generator<Keyed> {
  if (!isObject(data)) return;
  yield data;
  for (const part of Object.values(data)) yield* objectsIn(part);
}

const indexIn = ({ $ref }: Keyed): number =>
  Number(typeof $ref === "string" ? REFERENCE.exec($ref)?.[1] : undefined);

/** The components that some data leads to. */
function reachedBy(data: unknown, components: Components): Set<number> {
  const direct = (own: unknown): number[] =>
    Array.from(objectsIn(own), indexIn).filter((index) => index >= 0);
  const found = new Set(direct(data));
  for (const index of found) for (const part of direct(components.bodyAt(index))) found.add(part);
  return found;
}

/** Where the two sides of a part differ, the request's is `NameInput`. Namesakes are numbered. */
function namesFor(paths: unknown, components: Components, taken: Set<string>): Map<number, string> {
  const responses = Array.from(objectsIn(paths), (own) => own.responses);
  const sent = reachedBy(responses, components);
  const sentTypes = new Set([...sent].flatMap((index) => [...components.at(index).types]));
  const stemOf = ({ name, types }: Component, isSent: boolean): string => {
    const differs = name && !isSent && [...types].some((type) => sentTypes.has(type));
    return `${name?.replace(/[^\w.-]+/g, "_") ?? "Schema"}${differs ? "Input" : ""}`;
  };
  const all = [...new Set([...sent, ...reachedBy(paths, components)])];
  const stems = new Map(all.map((index) => [index, stemOf(components.at(index), sent.has(index))]));
  // No number may take a name that an author has given.
  const given = new Set(all.map((index) => components.at(index).name));
  for (const [index, stem] of stems) {
    let name = stem;
    const isFree = (): boolean =>
      !taken.has(name) && (!given.has(name) || name === components.at(index).name);
    for (let count = 2; !isFree(); count++) name = `${stem}${count}`;
    taken.add(name);
    stems.set(index, name);
  }
  return stems;
}

/** Adds the components that the listed routes use, and points the references at them. */
function finish(description: Keyed, components: Components): void {
  const version = String(description.openapi ?? "");
  const table = (
    version ? (description.components as Keyed).schemas : description.definitions
  ) as Keyed;
  const names = namesFor(
    description.paths,
    components,
    new Set([...Object.keys(table), "__proto__"]),
  );
  for (const [index, name] of names) {
    const body = structuredClone(components.bodyAt(index));
    table[name] = /^3\.[1-9]/.test(version) ? forOpenApi31(body) : body;
  }
  for (const own of objectsIn([description.paths, table])) {
    const name = names.get(indexIn(own));
    if (name) own.$ref = `#/${version ? "components/schemas" : "definitions"}/${name}`;
    // @fastify/swagger has one style for all parameters.
    if (version && isObject(own.schema) && own.schema[DEEP_OBJECT])
      Object.assign(own, { style: "deepObject", explode: true });
    delete own[DEEP_OBJECT];
  }
}

/**
 * @fastify/swagger shows its description only to a route's own transform, which takes the place of
 * the app's. So it is given one more route, last and hidden. That route throws at any hook that reads
 * more than `method` and `config` at once, which keeps other plugins from taking it for a real one.
 */
function enlist(scope: FastifyInstance, app: App): void {
  const swaggerTransform = ({ openapiObject, swaggerObject }: Record<string, Keyed>): object => {
    if (app.written) finish((openapiObject ?? swaggerObject) as Keyed, app.written);
    return {};
  };
  for (const hook of routeHooksOf(scope).filter((own) => !app.told.has(own))) {
    app.told.add(hook);
    let isOffered = true;
    const entry: Keyed = {
      method: "GET",
      url: "",
      path: "",
      schema: { hide: true },
      config: { swaggerTransform },
    };
    const get = (_: Keyed, key: string): unknown => {
      if (isOffered && key !== "method" && key !== "config")
        throw new TypeError("This is no route");
      return entry[key];
    };
    try {
      Promise.resolve(hook.call(scope, new Proxy(entry, { get, set: () => false }))).catch(
        () => {},
      );
    } catch {
      // Another plugin's hook.
    }
    isOffered = false;
  }
}

function documentAt(position: number, scope: FastifyInstance, isOpened: boolean): JsonSchema {
  const app = appOf(scope.server);
  app.written ??= new Components(app.uses);
  enlist(scope, app);
  const { written } = app;
  const { part, status, type } = app.uses[position] as Use;
  const root = written.rootAt(position);
  if (part === "body") return isOpened ? written.resolved(root) : root;
  if (part !== "response") return parametersOf(root, part, (own) => written.resolved(own));
  const shape = shapeOf(type);
  const isVoid = shape.kind === "literal" && shape.values.every((value) => value === undefined);
  const { description } = written.resolved(root);
  // This is how @fastify/swagger is told that there is no content.
  return {
    ...(status === "204" || isVoid ? { type: "null" } : root),
    ...(description ? { description } : {}),
  };
}

/** An object that is made when it is first looked into. */
function lazyObject(make: () => JsonSchema): JsonSchema {
  const own: JsonSchema = {};
  const made = once(() => Object.assign(own, make()));
  // The transform of fastify-type-provider-zod takes only zod's schemas, and asks them for this.
  const _zod = {
    def: { type: "custom" },
    traits: new Set(["$ZodType"]),
    toJSONSchema: () => structuredClone(made()),
  };
  return new Proxy(own, {
    get: (_, key) => (key === "_zod" ? _zod : Reflect.get(made(), key)),
    has: (_, key) => key in made(),
    ownKeys: () => Reflect.ownKeys(made()),
    getOwnPropertyDescriptor: (_, key) => Object.getOwnPropertyDescriptor(made(), key),
  });
}

/** A copy of a route's schema, with a JSON Schema wherever a type was. */
export function withDocuments(
  plain: RouteSchema,
  uses: readonly Use[],
  scope: FastifyInstance,
): RouteSchema {
  const app = appOf(scope.server);
  app.written = undefined;
  return withSchemas(plain, uses, (use) => {
    const position = app.uses.push(use) - 1;
    // Swagger 2 lists the fields of a posted form as parameters.
    return lazyObject(() => documentAt(position, scope, "consumes" in plain));
  });
}

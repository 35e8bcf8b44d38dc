import { isReference, type Keyed } from "../api/values.js";
import type { CoreGuest } from "../core/index.js";
import { isConstraint, toType } from "../index.js";
import { holdsCoreType } from "./core-types.js";
import {
  isStandardSchema,
  type OwnCompilers,
  REQUEST_PARTS,
  type RouteSchema,
} from "./route-schema.js";
import { isPlainOrArray } from "./values.js";

// Fastify takes any object for JSON Schema. One that has no keyword checks nothing, and as a
// response it sends every key. So a type that the plugin would not run must stop the server.

type Path = readonly string[];

/** Where the plugin looks for a type. */
function isPlace([part, ...below]: Path): boolean {
  const [first, , last, ...more] = part === "response" ? below.slice(1) : below;
  if (part === undefined || (part === "response" && below.length === 0)) return false;
  return first === undefined || (first === "content" && last === "schema" && more.length === 0);
}

function remedyAt(path: Path): string {
  if (path.length === 0) return "put it under body, querystring, params, headers or response";
  if (path.join() === "response") return "put it under a status, as in { 200: type }";
  if (path.at(-2) === "content") return "write { schema: type }";
  return "make one type of the whole, as with struct({ … }) from type-protocol/nano";
}

const GUEST = Symbol.for("type-protocol.typebox.guest");

/** Whether `toTypeBox` has nested a type here and carried no JSON Schema of it, in either TypeBox. */
function hidesType(schema: Keyed): boolean {
  const guest: CoreGuest | undefined =
    schema[GUEST] ?? Object(schema["~refine"])[0]?.check?.[GUEST];
  return guest !== undefined && (!("jsonSchema" in guest) || holdsCoreType(toType(guest.type)));
}

/** Throws for an io-ts codec, and for a type inside plain JSON Schema that Fastify would not see. */
export function refuseMisplaced(schema: RouteSchema, own: OwnCompilers, route: string): void {
  const met = new Set<unknown>();
  const visit = (value: unknown, path: Path): void => {
    if (!isReference(value)) return;
    const refuse = (what: string): never => {
      throw new TypeError(`${route}: ${["schema", ...path].join(".")} is ${what}`);
    };
    // The app's own compiler may be meant for the schemas of any library.
    const isOthers = path[0] === "response" ? own.responses : own.requests;
    if (isConstraint(value) || isStandardSchema(value)) {
      if (isPlace(path) || (isOthers && !isConstraint(value))) return;
      refuse(`a type where Fastify expects plain data: ${remedyAt(path)}`);
    } else if (typeof value.decode === "function") {
      if (isOthers) return;
      const whole = isPlace(path) ? "" : `, and ${remedyAt(path)}`;
      refuse(`an io-ts codec: wrap it in fromIoTs from type-protocol/io-ts${whole}`);
    } else if (!isOthers && hidesType(value)) {
      refuse(
        "nested by the core, or holds a core type, so it carries no JSON Schema: take both the type and toTypeBox from the full adapters",
      );
    } else if (isPlainOrArray(value) && !met.has(value)) {
      met.add(value);
      const keys = path.length > 0 ? Object.keys(value) : [...REQUEST_PARTS, "query", "response"];
      // TypeBox 1 keeps its codecs and refinements under a tilde.
      for (const key of keys) if (!key.startsWith("~")) visit(value[key], [...path, key]);
      met.delete(value);
    }
  };
  visit(schema, []);
}

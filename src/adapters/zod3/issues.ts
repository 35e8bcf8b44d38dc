import type * as z from "zod/v3";
import { cached, isObject } from "../../api/values.js";
import type { HostIssue } from "../../core/host.js";
import { byKey } from "../zod/unknown-keys.js";
import { defOf, type Schema, wrapped } from "./schema.js";

// zod 3 does not say which schema raised an issue, so its path is followed through the schema.

/** A `lazy` that builds a new schema each time, behind a pipe, would never be met again. */
const MAX_PIPES = 100;

/** These schemas, and all those to which they hand the value. */
function withDelegates(schemas: readonly (Schema | null | undefined)[], value: unknown): Schema[] {
  const found = new Set<Schema>();
  let pipes = 0;
  const add = (schema: Schema | null | undefined): void => {
    if (!schema || found.has(schema)) return;
    found.add(schema);
    const def = defOf(schema);
    if (def.typeName === "ZodDiscriminatedUnion") {
      if (isObject(value)) add(def.optionsMap.get(value[def.discriminator]));
    } else if (def.options) {
      def.options.forEach(add);
    } else {
      add(wrapped(schema) ?? def.innerType ?? def.schema ?? def.left);
      add(def.out && pipes++ < MAX_PIPES ? def.out : def.right);
    }
  };
  schemas.forEach(add);
  return [...found];
}

function partOf(schema: Schema, key: PropertyKey): Schema | null | undefined {
  const def = defOf(schema);
  if (def.typeName === "ZodArray") return def.type;
  if (def.typeName === "ZodTuple" && typeof key === "number") return def.items[key] ?? def.rest;
  if (def.typeName !== "ZodObject") return def.valueType;
  return Object.hasOwn(def.shape(), key) ? def.shape()[key as string] : def.catchall;
}

/** What a record says of this key. Only a schema with no user code is asked a second time. */
function keyIssues(schema: Schema, path: (string | number)[]): z.ZodIssue[] {
  const { typeName, keyType } = defOf(schema);
  const plain = typeName === "ZodRecord" && /String|Enum|Literal/.test(defOf(keyType).typeName);
  return (plain && keyType.safeParse(path.at(-1), { path }).error?.issues) || [];
}

interface Trace {
  path: PropertyKey[];
  schemas: Schema[];
  value?: unknown;
  /** The issue is about the last key, not its value. */
  badKey?: boolean;
}

function trace(
  root: Schema | undefined,
  rootValue: unknown,
  issue: z.ZodIssue,
  depth: number,
  lists: Map<object, unknown[]>,
): Trace {
  const listed = (items: Iterable<unknown>): unknown[] => cached(lists, items, () => [...items]);
  const path: PropertyKey[] = [];
  let value = rootValue;
  let schemas = withDelegates([root], value);
  let refusals: z.ZodIssue[] = [];
  for (let index = depth; index < issue.path.length; index++) {
    const key = issue.path[index] as PropertyKey;
    if (value instanceof Map && typeof key === "number") {
      // The path holds the entry's position, and then "key" or "value".
      const [entryKey, item] = (listed(value)[key] ?? []) as [PropertyKey, unknown];
      path.push(["string", "number", "symbol"].includes(typeof entryKey) ? entryKey : key);
      if (issue.path[++index] === "key") return { path, schemas: [], badKey: true };
      value = item;
    } else {
      path.push(key);
      if (index === issue.path.length - 1) {
        refusals = schemas.flatMap((schema) => keyIssues(schema, issue.path));
      }
      const container = value instanceof Set ? listed(value) : value;
      value = isObject(container) ? container[key] : undefined;
    }
    schemas = withDelegates(
      schemas.map((schema) => partOf(schema, key)),
      value,
    );
  }
  // The record may be one member of a union, and the issue another member's.
  const badKey = refusals.some((own) => own.code === issue.code && own.message === issue.message);
  return { path, schemas, value, badKey };
}

/** The schema may be one member of a union, and the issue another member's `max`. */
function isLongTuple(issue: z.ZodIssue, schema: Schema): boolean {
  if (issue.code !== "too_big" || issue.type !== "array") return false;
  const { typeName, items, rest } = defOf(schema);
  return typeName === "ZodTuple" && !rest && items.length === issue.maximum;
}

/** `depth` is the part of each path that leads to `schema`: inside unions, paths are absolute. */
export function* hostIssues(
  issues: readonly z.ZodIssue[],
  schema: Schema | undefined,
  root: unknown,
  depth = 0,
): Generator<HostIssue<Schema>> {
  const lists = new Map<object, unknown[]>();
  for (const issue of issues) {
    const { message } = issue;
    const { path, schemas, value, badKey } = trace(schema, root, issue, depth, lists);
    if (badKey) {
      yield { path, message, code: "unexpected", distinct: true };
    } else if (issue.code === "unrecognized_keys") {
      // The stock message lists every key, and each issue is to name only its own.
      const stock = /^Unrecognized key\(s\) in object: /.exec(message)?.[0];
      yield* byKey({ ...issue, path }, (key) => (stock ? `${stock}'${String(key)}'` : message));
    } else if (issue.code === "invalid_union") {
      const union = schemas
        .map(defOf)
        .find(
          ({ typeName, options }) =>
            typeName === "ZodUnion" && options.length === issue.unionErrors.length,
        );
      const branches = issue.unionErrors.map((error, index) => ({
        schema: union?.options[index],
        issues: hostIssues(error.issues, union?.options[index], value, issue.path.length),
      }));
      // A message of the author's is about the union as a whole.
      yield {
        path,
        message,
        branches: union?.errorMap && message !== "Invalid input" ? [] : branches,
      };
    } else {
      const alone = schemas.some((own) => isLongTuple(issue, own));
      const code = issue.code === "custom" ? issue.params?.typeProtocolCode : undefined;
      yield { path, message, code, alone, distinct: issue.code === "custom" && !code };
    }
  }
}

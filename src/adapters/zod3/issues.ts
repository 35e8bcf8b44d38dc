import type * as z from "zod/v3";
import type { HostIssue } from "../../index.js";
import { isObject } from "../support.js";
import { defOf, type Schema, wrapped } from "./schemas.js";

// zod 3 does not say which schema raised an issue, so its path is followed through the schema.

/** `schema`, and all those to which it hands this same value. */
function judges(schema: Schema | null | undefined, value: unknown): Schema[] {
  if (!schema) return [];
  const def = defOf(schema);
  const inner =
    def.typeName === "ZodDiscriminatedUnion"
      ? [isObject(value) ? def.optionsMap.get(value[def.discriminator]) : undefined]
      : (def.options ?? [
          wrapped(schema) ?? def.innerType ?? def.schema,
          def.left,
          def.right,
          def.out,
        ]);
  return [schema, ...inner.flatMap((member) => judges(member, value))];
}

function partOf(schema: Schema, key: PropertyKey): Schema | null | undefined {
  const def = defOf(schema);
  if (def.typeName === "ZodArray") return def.type;
  if (def.typeName === "ZodTuple" && typeof key === "number") return def.items[key] ?? def.rest;
  if (def.typeName !== "ZodObject") return def.valueType;
  return Object.hasOwn(def.shape(), key) ? def.shape()[key as string] : def.catchall;
}

function refusesKey(schema: Schema, key: PropertyKey): boolean {
  const { typeName, keyType } = defOf(schema);
  // Only a schema with no user code is asked a second time.
  const plain = typeName === "ZodRecord" && /String|Enum|Literal/.test(defOf(keyType).typeName);
  return plain && !keyType.safeParse(key).success;
}

interface Trace {
  path: PropertyKey[];
  schemas: Schema[];
  value?: unknown;
  badKey?: boolean;
}

function trace(
  root: Schema | undefined,
  rootValue: unknown,
  hostPath: readonly PropertyKey[],
): Trace {
  const path: PropertyKey[] = [];
  let value = rootValue;
  let schemas = judges(root, value);
  for (let index = 0; index < hostPath.length; index++) {
    const key = hostPath[index] as PropertyKey;
    let badKey: boolean;
    if (value instanceof Map && typeof key === "number") {
      // The path holds the entry's position, and then "key" or "value".
      const [entryKey, item] = [...value][key] ?? [];
      path.push(["string", "number", "symbol"].includes(typeof entryKey) ? entryKey : key);
      badKey = hostPath[++index] === "key";
      value = item;
    } else {
      path.push(key);
      badKey = schemas.some((schema) => refusesKey(schema, key));
      const container = value instanceof Set ? [...value] : value;
      value = isObject(container) ? container[key] : undefined;
    }
    if (badKey) return { path, schemas: [], badKey };
    schemas = schemas.flatMap((schema) => judges(partOf(schema, key), value));
  }
  return { path, schemas, value };
}

/** `depth` is the part of each path that leads to `schema`: inside unions, paths are absolute. */
export function* hostIssues(
  issues: readonly z.ZodIssue[],
  schema: Schema | undefined,
  root: unknown,
  depth = 0,
): Generator<HostIssue<Schema>> {
  for (const issue of issues) {
    const { message } = issue;
    const { path, schemas, value, badKey } = trace(schema, root, issue.path.slice(depth));
    const defs = schemas.map(defOf);
    if (badKey) {
      yield { path, message, code: "unexpected" };
    } else if (issue.code === "unrecognized_keys") {
      // The stock message lists every key, and each issue is to name only its own.
      const stock = /^Unrecognized key\(s\) in object: /.exec(message)?.[0];
      for (const key of issue.keys) {
        yield {
          path: [...path, key],
          message: stock ? `${stock}'${key}'` : message,
          code: "unexpected",
        };
      }
    } else if (issue.code === "invalid_union_discriminator") {
      yield { path: path.slice(0, -1), message };
    } else if (issue.code === "invalid_union") {
      const union = defs.find(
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
      const alone =
        issue.code === "too_big" && defs.some(({ typeName }) => typeName === "ZodTuple");
      const code = issue.code === "custom" ? issue.params?.typeProtocolCode : undefined;
      yield { path, message, code, alone };
    }
  }
}

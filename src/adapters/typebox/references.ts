import { leadsTo } from "../../api/graph.js";
import { cached, isObject } from "../../api/values.js";
import { type CoreDialect, type Schema, type Scope, subschemasOf, targetOf } from "./schema.js";

/** What the references in one schema mean. */
export interface References {
  /** The given references, and the target of each other `$ref` that has just one meaning. */
  readonly scope: Scope;
  /**
   * Whether a part with this scope gets the verdict that it gets in place. It may not if two
   * schemas share an `$id`, or a reference is a URL, an anchor or dynamic.
   */
  readonly exact: boolean;
  /** Whether a schema leads to one that is `sought`, by keywords other than `except`. */
  holds(sought: (schema: Schema) => unknown, schema: Schema, except?: RegExp): boolean;
}

/** The answers of each search are kept, so one `sought` must always come with the same `except`. */
export function referencesIn(
  scope: Scope,
  exact: boolean,
  dialect: CoreDialect,
  root?: Schema,
): References {
  const searches = new WeakMap<object, (schema: Schema) => boolean>();
  const next = (schema: Schema, except?: RegExp): Schema[] => {
    // Where a reference has no sure meaning, it may lead to any schema.
    const targets = exact
      ? [targetOf(schema, scope), targetOf(schema, schema.$defs ?? {})]
      : isRef(schema)
        ? [root, ...Object.values(scope)]
        : [];
    return [
      ...subschemasOf(schema, dialect, exact ? except : undefined),
      ...targets.filter(isObject),
    ];
  };
  return {
    scope,
    exact,
    holds: (sought, schema, except) =>
      cached(searches, sought, () => leadsTo(sought, (own: Schema) => next(own, except)))(schema),
  };
}

/** A definition counts only where it is used, and no codec runs under `contains`. */
const UNDECODED = /^(\$defs|definitions|contains)$/;

export const convertsAt = ({ holds }: References, schema: Schema, dialect: CoreDialect): boolean =>
  holds(dialect.decoderOf, schema, UNDECODED);

const isDynamic = (schema: Schema): boolean => "$dynamicRef" in schema || "$recursiveRef" in schema;

export const isRef = (schema: Schema): boolean => "$ref" in schema || isDynamic(schema);

/** What `Optional`, `Readonly` and an author's notes add to a copy of a schema. */
const REMARK =
  /^(title|description|default|examples|~optional|~readonly|Symbol\(TypeBox\.(Optional|Readonly)\))$/;

/** Whether two schemas are copies of one. `assumed` holds the pairs under comparison. */
function alike(a: unknown, b: unknown, assumed = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (assumed.get(a) === b) return true;
  if (a instanceof RegExp) return String(a) === String(b);
  const isTop = assumed.size === 0;
  assumed.set(a, b);
  return [...Reflect.ownKeys(a), ...Reflect.ownKeys(b)].every(
    (key) => (isTop && REMARK.test(String(key))) || alike(a[key], b[key], assumed),
  );
}

/** A name that means the same under any base address. */
const isPlainName = (name: string): boolean => /^[\w.$-]+$/.test(name);

export function readReferences(root: Schema, given: Scope, dialect: CoreDialect): References {
  const all = new Set([root, ...Object.values(given)]);
  const named = new Map<string, Schema[]>();
  const used = new Set<string>();
  let exact = true;
  for (const schema of all) {
    const { $id, $ref } = schema;
    if (typeof $id === "string") cached(named, $id, () => []).push(schema);
    if (typeof $ref === "string") used.add($ref);
    if (isDynamic(schema)) exact = false;
    for (const part of subschemasOf(schema, dialect)) all.add(part);
  }

  const isOneResource =
    Object.keys(given).length === 0 && [...named.values()].flat().every((own) => own === root);
  const hasPlainIds = [...named.keys()].every(isPlainName);
  const found: [string, Schema][] = [];
  for (const $ref of used) {
    if (Object.hasOwn(given, $ref)) continue;
    const [first, ...others] = named.get($ref) ?? [];
    if (first) {
      if (others.every((other) => alike(first, other))) found.push([$ref, first]);
      else exact = false;
    } else if ($ref.startsWith("#")) {
      const target = isOneResource && targetOf({ $ref }, { "#": root });
      if (target && all.has(target)) found.push([$ref, target]);
      else exact = false;
    } else if (!isPlainName($ref) || !hasPlainIds) exact = false;
  }
  return referencesIn({ ...given, ...Object.fromEntries(found) }, exact, dialect, root);
}

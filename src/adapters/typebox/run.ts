import { describeValue } from "../../api/describe.js";
import type { Constraint, CoreType } from "../../api/protocol.js";
import { cached, isObject } from "../../api/values.js";
import type { HostIssue, HostResult, OwnHost } from "../../core/host.js";
import { findingsOf, MAX_ISSUES } from "../../core/issues.js";
import { corePairs } from "../../core/pairs.js";
import { type Answers, withAnswers } from "./answers.js";
import { embedBy } from "./embed.js";
import { skipsEncoder } from "./encoders.js";
import { untilThrown } from "./issues.js";
import { readOptions } from "./options.js";
import { convertsAt, readReferences } from "./references.js";
import { copyFor, type Root } from "./root.js";
import { changesOfKind } from "./round-trip.js";
import type { CoreDialect, Schema } from "./schema.js";

/** What the core adapter and the full one each do in their own way. */
interface Tuning<Own extends Root> {
  /** The root that a handle stands for. */
  rootOf(handle: Schema): Own;
  /** `dialect.check`, or a faster equal of it. */
  passes(root: Own, value: unknown): boolean;
  issues(root: Own, value: unknown, answers: Answers): Iterable<HostIssue<Schema>>;
  /** Whether there is an encoder of its author's in a part of the root. */
  hasCodec(root: Own, part: Schema): boolean;
}

/** One version of TypeBox. */
export function typeBoxHost<Own extends Root>(
  dialect: CoreDialect,
  { rootOf, passes, issues, hasCodec }: Tuning<Own>,
): OwnHost<Schema> {
  const parse = (handle: Schema, value: unknown): HostResult<Schema> => {
    const root = rootOf(handle);
    const answers: Answers = {};
    return withAnswers(answers, () => {
      if (!passes(root, value)) return { issues: issues(root, value, answers) };
      return { value: root.converts ? dialect.decode(root, value) : value };
    });
  };
  const skipping = new WeakMap<Own, boolean>();

  return {
    name: dialect.name,
    // `readOptions` has looked at the schema, and a part need not be of a kind.
    isSchema: isObject,
    converts: (handle) => rootOf(handle).converts,
    check: (handle, value) =>
      Boolean(withAnswers(undefined, () => dialect.check(rootOf(handle), value))),
    parse,
    explain: (handle, value) => issues(rootOf(handle), value, {}),
    encode(handle, value) {
      const root = rootOf(handle);
      if (
        cached(skipping, root, () => skipsEncoder(root, dialect, (part) => hasCodec(root, part)))
      ) {
        const message = `Value ${describeValue(value)} can't be encoded: TypeBox would pass by a codec in its schema`;
        return { issues: [{ message }] };
      }
      let encoded: unknown;
      try {
        encoded = withAnswers(undefined, () => dialect.encode(root, value));
      } catch (error) {
        // How TypeBox 1 says that a schema of `Type.Decode` is one-way.
        if (Object(error).message === "Encode not implemented") return undefined;
        throw error;
      }
      const back = parse(handle, encoded);
      if (back.issues) return back;
      const changes = [...changesOfKind(value, back.value)];
      return changes.length > 0 ? { issues: changes } : { value: encoded };
    },
  };
}

/** Both directions for one version of TypeBox. */
export interface TypeBoxAdapter<Wrapped> {
  from(schema: object, options?: object): Wrapped;
  to(constraint: Constraint): unknown;
}

export function coreTypeBoxAdapter(dialect: CoreDialect): TypeBoxAdapter<CoreType> {
  const roots = new WeakMap<Schema, Root>();
  const host = typeBoxHost(dialect, {
    rootOf: (handle) => roots.get(handle) as Root,
    passes: dialect.check,
    // At once, while the guests' answers are at hand. A missing key may have two errors.
    issues: (root, value, answers) =>
      withAnswers(answers, () => {
        const found: HostIssue<Schema>[] = [];
        for (const issue of untilThrown(() => dialect.errors(root, value))) {
          if (found.push(issue) > 2 * MAX_ISSUES) break;
        }
        return found;
      }),
    hasCodec: ({ references }, schema) => convertsAt(references, schema, dialect),
  });
  const plain = corePairs(host, findingsOf);
  // Apart, so that `to` nests such a type whole, and does not return a schema without its options.
  const withOptions = corePairs(host, findingsOf);

  return {
    from(schema: Schema, options = {}) {
      const given = readOptions(schema, options, dialect);
      const [outerScope, Value] = given ?? [{}, dialect.Value];
      const handle = given ? copyFor(schema, outerScope, Value, dialect) : schema;
      cached(roots, handle, () => {
        const references = readReferences(schema, outerScope, dialect);
        return {
          schema,
          Value,
          outerScope,
          references,
          converts: convertsAt(references, schema, dialect),
        };
      });
      if (!given) return plain.from(schema);
      return Object.assign(withOptions.from(handle), {
        "~core": { adapter: dialect.name, schema, options },
      });
    },
    to: (constraint) =>
      plain.to(constraint, (guest) => embedBy(guest, dialect, (own) => dialect.nest(own, {}))),
  };
}

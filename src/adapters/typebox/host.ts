import { describeValue } from "../../api/describe.js";
import type { Constraint, Type } from "../../api/protocol.js";
import { cached, isObject } from "../../api/values.js";
import { adapterFor } from "../../engine/define-adapter.js";
import type { Host, HostIssue, HostMirror, HostResult, ReadHost } from "../../engine/host.js";
import { demandOnly } from "../support.js";
import { type Answers, explaining, withAnswers } from "./answers.js";
import { mirrorFor } from "./compile.js";
import { embed } from "./embed.js";
import { encodersOf } from "./encoders.js";
import { carriesId } from "./json-schema/carried.js";
import { jsonSchemaOf } from "./json-schema/write.js";
import { read } from "./read.js";
import { changesOfKind } from "./round-trip.js";
import { scalarIssues } from "./scalar-issues.js";
import type { Dialect, Schema, Scope, ValueModule } from "./schema.js";
import { type Site, Sites } from "./sites.js";
import { untilThrown } from "./unions.js";

const PLAIN_USES = 20;

/** Each member takes the handle of a site. */
function hostFor(dialect: Dialect, sites: Sites, typeAt: (site: Site) => Type): ReadHost<Schema> {
  // One for each copy of TypeBox, as only schemas with the same mirror share their parts' code.
  const mirrors = new WeakMap<ValueModule["Check"], HostMirror<Schema> | undefined>();
  const uses = new WeakMap<Site, number>();
  /** A part gets generated code once it has been asked often enough to repay it. */
  const passes = (site: Site, value: unknown): boolean => {
    const count = uses.get(site) ?? 0;
    if (count >= PLAIN_USES) return typeAt(site).check(value);
    uses.set(site, count + 1);
    return dialect.check(site, value);
  };

  const explain = (site: Site, value: unknown, answers: Answers): Iterable<HostIssue<Schema>> => {
    const settled = scalarIssues(site, value, dialect);
    if (settled) return settled;
    const issues = () => untilThrown(() => dialect.issues(site, value, passes));
    return site.hasGuests ? explaining(answers, issues) : issues();
  };

  const parse = (handle: Schema, value: unknown): HostResult<Schema> => {
    const site = sites.of(handle);
    const answers: Answers = {};
    return withAnswers(answers, () => {
      // The answers of guests are kept for the codecs, which generated code does not do.
      const passed = site.hasGuests ? dialect.check(site, value) : typeAt(site).check(value);
      if (!passed) return { issues: explain(site, value, answers) };
      return { value: site.converts ? dialect.decode(site, value) : value };
    });
  };

  const { skipsOne, encoderOf } = encodersOf(dialect);

  const encode: Host<Schema>["encode"] = (handle, value) => {
    if (skipsOne(sites.of(handle))) {
      const message = `Value ${describeValue(value)} can't be encoded: TypeBox would pass by a codec in its schema`;
      return { issues: [{ message }] };
    }
    let encoded: unknown;
    try {
      encoded = withAnswers(undefined, () => dialect.encode(sites.of(handle), value));
    } catch (error) {
      // How TypeBox 1 says that a schema of `Type.Decode` is one-way.
      if (error instanceof Error && error.message === "Encode not implemented") return undefined;
      throw error;
    }
    const back = parse(handle, encoded);
    if (back.issues) return back;
    const issues = [...changesOfKind(value, back.value)];
    return issues.length > 0 ? { issues } : { value: encoded };
  };

  return {
    name: dialect.name,
    isSchema: (value) => isObject(value) && (dialect.isSchema(value) || sites.has(value)),
    converts: (handle) => sites.of(handle).converts,
    shape: (handle, route) => read(sites.of(handle), route, dialect),
    partType: (handle) => typeAt(sites.of(handle)),
    check: (handle, value) =>
      Boolean(withAnswers(undefined, () => dialect.check(sites.of(handle), value))),
    mirror(handle) {
      const { Value } = sites.of(handle);
      return cached(mirrors, Value.Check, () => mirrorFor(Value, sites, dialect));
    },
    parse,
    explain: (handle, value) => explain(sites.of(handle), value, {}),
    encode,
    encoderOf: (handle, type) => encoderOf(sites.of(handle), type),
    jsonSchema: (handle, context) =>
      jsonSchemaOf({ site: sites.of(handle), context, dialect, typeAt }),
    embed: (guest) => embed(guest, dialect),
    guestOf: dialect.guestOf,
  };
}

function refuse(expected: string, got: unknown): never {
  throw new TypeError(`fromTypeBox: ${expected}, but got ${describeValue(got)}`);
}

function moduleFrom(given: unknown, dialect: Dialect): ValueModule {
  if (given === undefined) return dialect.Value;
  // The module that exports `Value` does as well.
  const using = isObject(given) && "Value" in given && !("Errors" in given) ? given.Value : given;
  const isModule =
    isObject(using) && [using.Check, using.Errors].every((own) => typeof own === "function");
  if (!isModule || !dialect.isValue(using)) {
    return refuse("using must be the Value of the same major version of TypeBox", using);
  }
  return using.Check === dialect.Value.Check ? dialect.Value : (using as unknown as ValueModule);
}

function scopeFrom(references: unknown, dialect: Dialect): Scope {
  if (!isObject(references)) {
    return refuse("references must be a list or a table of schemas", references);
  }
  return Object.fromEntries(
    Object.entries(references).map(([key, schema]) => {
      if (!isObject(schema) || !dialect.isSchema(schema)) {
        return refuse("a reference must be a schema of the same TypeBox", schema);
      }
      const name = Array.isArray(references) ? schema.$id : key;
      return typeof name === "string"
        ? [name, schema]
        : refuse("a reference must have an $id", name);
    }),
  );
}

/** Both directions for one version of TypeBox. */
export function typeBoxAdapter(dialect: Dialect): {
  from(schema: unknown, options?: { references?: unknown; using?: unknown }): Type;
  to(constraint: Constraint): unknown;
} {
  const sites = new Sites(dialect);
  /** The working type of a site, be it a root or a part. */
  const typeAt = ({ handle, schema }: Site): Type =>
    repeats.get(handle) ?? (handle === schema ? adapter : twins).from(handle);
  /** The types of further schemas for one guest. */
  const repeats = new WeakMap<Schema, Type>();

  const host = hostFor(dialect, sites, typeAt);
  const adapter = adapterFor(host);
  // Apart, so that `to` nests such a type whole, and does not return a schema without its setting.
  const twins = adapterFor(host);

  return {
    to(constraint) {
      const guest = adapter.guest(constraint);
      const isRepeated = carriesId(guest.type);
      const schema = adapter.to(constraint);
      if (!isRepeated || dialect.guestOf(schema)?.type !== guest.type) return schema;
      const repeat = embed(guest, dialect);
      repeats.set(repeat, guest.type);
      return repeat;
    },
    from(source, options = {}) {
      const schema = source as Schema;
      const type = repeats.get(schema) ?? adapter.from(schema);
      demandOnly("references, using", options, "fromTypeBox");
      const Value = moduleFrom(options.using, dialect);
      if (options.references === undefined && Value === dialect.Value) return type;
      const { references = [] } = options;
      return typeAt(sites.root(schema, scopeFrom(references, dialect), Value));
    },
  };
}

import type { Check } from "../../api/shape.js";
import { cached } from "../../api/values.js";
import type { BackendEmitter } from "../../compiler/backend.js";
import { checksCode } from "../../compiler/checks.js";
import { arrayCode, objectCode, recordCode, tupleCode } from "../../compiler/containers.js";
import type { Rules } from "../../compiler/emitter.js";
import { structureCode } from "../../compiler/kinds.js";
import { isObjectCode, OWN_RULES } from "../../compiler/own-rules.js";
import { unionCode } from "../../compiler/union.js";
import { type Amend, generating } from "../../engine/generate.js";
import type { FullHost, HostBackend } from "../../engine/host.js";
import { withBackend } from "../../engine/host-code.js";
import { finisher } from "../../engine/steps.js";
import { isOneOf } from "../../shapes/kinds.js";
import { absenceOf, SKIPPED_KEYS, type Tree, type TreeOf } from "../../shapes/tree.js";
import { withAnswers } from "./answers.js";
import type { Dialect } from "./dialect.js";
import { isKeyword } from "./keywords.js";
import { asker, type Probe, probeOf } from "./probe.js";
import { COUNTED_KEYS, keywordLabel, read } from "./read.js";
import type { Schema, ValueModule } from "./schema.js";
import type { Scoped, ScopedSchemas } from "./scoped.js";

// `check` and `encode` as generated code. Decoding, and the issues of a value that fails, are left to TypeBox.

type Emitter = BackendEmitter<Schema>;
type Of<Kind extends Tree["kind"]> = TreeOf<Schema, Kind>;

/** The keys that shapes account for, beside the keywords. A later version might obey any other that it reads. */
const KNOWN = /^(type|\$id|~refine)$/;

const isUnderstood = (schema: Schema, { ignores }: Probe): boolean =>
  Object.getOwnPropertyNames(schema).every(
    (name) => KNOWN.test(name) || isKeyword(name) || ignores(name),
  );

const isOneOfCheck = (check: Check): boolean =>
  check.kind === "opaque" && check.label === keywordLabel("oneOf");

const ownNames = (value: string): string => `Object.getOwnPropertyNames(${value})`;

function rulesOf(dialect: Dialect, { hasWideRecords }: Probe): Rules {
  const has: Rules["has"] = (value, key, code) =>
    dialect.ownKeys.includes(key)
      ? `Object.hasOwn(${value},${code.literal(key)})`
      : `${code.literal(key)} in ${value}`;
  return {
    isObject: isObjectCode,
    isRecord: (value) =>
      isObjectCode(value) +
      (hasWideRecords ? "" : `&&!(${value} instanceof Date||${value} instanceof Uint8Array)`),
    has,
    get: (value, key, code) =>
      `${dialect.goesByKeyword ? `!(${has(value, key, code)})?undefined:` : ""}${value}[${code.literal(key)}]`,
    eachKey: OWN_RULES.eachKey,
  };
}

/** Statements for one schema. Where a user's code may throw, they keep TypeBox's order. */
class Writer {
  constructor(
    readonly scoped: Scoped,
    readonly dialect: Dialect,
    readonly probe: Probe,
    readonly value: string,
    readonly emit: Emitter,
  ) {}

  write(tree: Tree<Schema>): string | undefined {
    const { value, emit } = this;
    const { kind } = tree;
    const isExclusive = kind === "union" && this.#isExclusive(tree);
    const checks = (tree.checks ?? []).filter((check) => !isExclusive || !isOneOfCheck(check));
    const structure = this.#structure(tree);
    if (structure === undefined) return undefined;
    // Keys that are not enumerable count too.
    const hasKeys = kind === "object" || kind === "record";
    const codeOf = (check: Check): string =>
      hasKeys && isOneOf(check.kind, "minLength", "maxLength")
        ? checksCode([check], "array", ownNames(value), emit)
        : checksCode([check], kind, value, emit);
    // 0.34 counts the items or keys before it looks at them, and any of them may throw.
    const countsFirst = (hasKeys || kind === "array") && !this.dialect.goesByKeyword;
    const counts = checks.filter(
      (check) => countsFirst && isOneOf(check.kind, "minLength", "maxLength"),
    );
    const first = counts.map((check) => `if(${value}){${codeOf(check)}}`);
    const last = checks.filter((check) => !counts.includes(check)).map(codeOf);
    return `${first.join("")}{${structure}}${last.join("")}`;
  }

  #demand(test: string): string {
    return `if(!(${test}))${this.emit.leave};`;
  }

  #structure(tree: Tree<Schema>): string | undefined {
    const { value, emit } = this;
    switch (tree.kind) {
      case "instance":
        return tree.class === Date && !tree.checks?.length
          ? this.#demand(`${value} instanceof Date&&Number.isFinite(${value}.getTime())`)
          : undefined;
      case "intersection":
        return this.#intersection(tree);
      case "union":
        return this.#union(tree);
      case "array":
        return arrayCode(tree as Of<"array">, value, this.#skippingHoles());
      case "tuple":
        return this.#tuple(tree);
      case "object":
        return this.#object(tree);
      case "record":
        return this.#record(tree as Of<"record">);
      default:
        return structureCode(tree, value, emit);
    }
  }

  get #asksAll(): boolean {
    return this.dialect.asksAll(this.scoped);
  }

  #passing(members: readonly Schema[]): string {
    const attempt = (member: Schema): string =>
      `m:{${this.emit.part(member, this.value, undefined, "break m")}passed++}`;
    return `let passed=0;${members.map(attempt).join("\n")}`;
  }

  /** Whether the members are those of `oneOf`, which the shape keeps as a check too. */
  #isExclusive({ checks = [] }: Tree<Schema>): boolean {
    return this.scoped.schema.anyOf === undefined && checks.some(isOneOfCheck);
  }

  #union(tree: Of<"union">): string | undefined {
    if (this.#isExclusive(tree)) {
      return this.#passing(tree.members) + this.#demand("passed===1");
    }
    return this.#asksAll
      ? this.#passing(tree.members) + this.#demand("passed>0")
      : unionCode(tree, this.value, this.emit, true);
  }

  #intersection({ members }: Of<"intersection">): string {
    return this.#asksAll
      ? this.#passing(members) + this.#demand(`passed===${members.length}`)
      : members.map((member) => this.emit.part(member, this.value)).join("\n");
  }

  #skippingHoles(): Emitter {
    const { emit, value } = this;
    const part: Emitter["part"] = (item, name, index) =>
      `if(${name}!==undefined||${index} in ${value}){${emit.part(item, name)}}`;
    return this.probe.skipsHoles ? { ...emit, part } : emit;
  }

  #tuple(tree: Of<"tuple">): string | undefined {
    const { value, emit } = this;
    if (this.#asksAll || typeof tree.rest !== "string") return undefined;
    const lines = tupleCode(tree, value, emit);
    if (!this.probe.skipsHoles || !this.dialect.goesByKeyword) return lines;
    // The further items may all be holes.
    const isLong = `Array.isArray(${value})&&${value}.length>${tree.items.length}`;
    return `if(${isLong}){${emit.ask(value)}}else{${lines}}`;
  }

  #object(tree: Of<"object">): string {
    const { scoped, dialect, value, emit } = this;
    const { fields, rest } = tree;
    const skipped = new Set(
      fields.filter((own) => absenceOf(own) === "skipped").map(({ key }) => key),
    );
    const optional = {
      type: "object",
      properties: { a: dialect.ofKind("Null", { type: "null" }) },
    };
    const excusesUndefined =
      skipped.size > 0 && asker(dialect, scoped.Value)("Object", optional, { a: undefined });
    const isCounted = this.probe.countsKeys && rest === "forbid" && skipped.size === 0;
    const rules: Rules = {
      ...emit.rules,
      has: (_, key, code) =>
        excusesUndefined && skipped.has(key) ? "false" : emit.rules.has(value, key, code),
      eachKey: () =>
        `const keys=${ownNames(value)};${isCounted ? `if(keys.length!==${fields.length})` : ""}for(const k of keys)`,
    };
    if (!this.#asksAll) return objectCode(tree, value, { ...emit, rules });
    // First the keys that are missing or not listed, and then the fields.
    const part: Emitter["part"] = (own, name, key) => (key === "k" ? emit.part(own, name) : "");
    const keys = objectCode(tree, value, {
      ...emit,
      part,
      rules: { ...rules, get: () => "undefined" },
    });
    return `{${keys}}${objectCode({ ...tree, rest: "keep" }, value, { ...emit, rules })}`;
  }

  #record(tree: Of<"record">): string {
    const { value, emit } = this;
    const values = recordCode({ ...tree, others: "keep" }, value, emit);
    if (tree.others || this.scoped.schema.additionalProperties !== false) return values;
    // Keys that are not enumerable count too.
    const keys = `for(const k of ${ownNames(value)}){${emit.part(tree.key, "k")}}`;
    return this.#asksAll ? this.#demand(isObjectCode(value)) + keys + values : values + keys;
  }
}

/** The backend for a copy of TypeBox, if it has no quirk that the code lacks. */
function backendFor(
  Value: ValueModule,
  registry: ScopedSchemas,
  dialect: Dialect,
): HostBackend<Schema> | undefined {
  const probe = probeOf(dialect, Value);
  if (!probe.isFamiliar || probe.remembers) return undefined;
  return {
    rules: rulesOf(dialect, probe),
    recursive: true,
    // Only a guest has a type for its part, and a guest has no writer.
    read: (handle) => read(registry.of(handle), "check", dialect) as Tree<Schema>,

    writerOf(handle, { unproved = SKIPPED_KEYS }) {
      const scoped = registry.of(handle);
      const isProved =
        [SKIPPED_KEYS, COUNTED_KEYS].includes(unproved) && isUnderstood(scoped.schema, probe);
      if (!isProved || dialect.guestOf(scoped.schema)) return undefined;
      return (tree, value, emit) => new Writer(scoped, dialect, probe, value, emit).write(tree);
    },

    guard(handle, value, _, code) {
      const scoped = registry.of(handle);
      const guest = dialect.guestOf(scoped.schema);
      const { checks, unproved } = guest ? read(scoped, "check", dialect) : {};
      const test =
        guest && !unproved && checks?.length === 0
          ? guest.accepts
          : (own: unknown) => withAnswers(undefined, () => dialect.check(scoped, own));
      return `${code.bind(test)}(${value})`;
    },
  };
}

/** The host with that backend. `encode`, and a fork that remembers, get code from their shapes. */
export function compiling(
  host: FullHost<Schema>,
  registry: ScopedSchemas,
  dialect: Dialect,
  isOneWay: (root: Scoped) => boolean,
): FullHost<Schema> {
  const amend: Amend<Schema> = (tree, handle) => {
    const { schema, Value } = registry.of(handle);
    const probe = probeOf(dialect, Value);
    // Such a field's encoder may give `undefined`, which passes only in its object.
    const mayVanish =
      tree.kind === "object" &&
      tree.fields.some((own) => absenceOf(own) === "skipped" && registry.of(own.type).converts);
    return probe.isFamiliar && isUnderstood(schema, probe) && !mayVanish && tree;
  };
  const byShapes = generating(host, { amend, finisher, inPlace: true });
  const parser: typeof byShapes.parser = (handle, runner, plain, way, node) =>
    // TypeBox runs no decoder before the whole value has passed.
    (way.encodes ? isOneWay(registry.of(handle)) : runner.converts)
      ? plain
      : byShapes.parser?.(handle, runner, plain, way, node);
  // One for each copy of TypeBox, as only schemas with the same backend share their parts' code.
  const backends = new WeakMap<ValueModule["Check"], HostBackend<Schema> | undefined>();
  return withBackend({ ...byShapes, parser }, (handle) => {
    const { Value } = registry.of(handle);
    return cached(backends, Value.Check, () => backendFor(Value, registry, dialect));
  });
}

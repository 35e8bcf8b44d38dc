import type { AST, Check as Filter } from "effect/SchemaAST";
import type { Check } from "../../api/shape.js";

type Test = (value: unknown) => boolean;
type Payload = Record<string, unknown>;

/** How a bound on each kind is named, and read from its payload. */
const BOUNDS: Record<
  string,
  readonly [suffix: string, read: (given: string) => number | bigint | Date]
> = {
  Number: ["", Number],
  BigInt: ["BigInt", BigInt],
  Declaration: ["Date", (given) => new Date(given)],
};

function boundChecks(name: string, payload: Payload, { _tag }: AST): Check[] | undefined {
  const [suffix, read] = BOUNDS[_tag] ?? [];
  const found = /^is(?:(?:Greater|Less)Than(?:OrEqualTo)?|Between)(Date|BigInt|)$/.exec(name);
  if (!read || found?.[1] !== suffix) return undefined;
  // `exclusiveMinimum` is the bound itself, or a flag beside `minimum`.
  const side = (kind: "min" | "max", closed: unknown, open: unknown): Check[] =>
    (closed ?? open) === undefined
      ? []
      : [{ kind, value: read((closed ?? open) as string), exclusive: open !== undefined }];
  return [
    ...side("min", payload.minimum, payload.exclusiveMinimum),
    ...side("max", payload.maximum, payload.exclusiveMaximum),
  ];
}

function lengthChecks(name: string, payload: Payload, { _tag }: AST): Check[] | undefined {
  const [, measure] = /^is(?:Min|Max|Between)(Length|CodePoints)$/.exec(name) ?? [];
  if (!measure || !(_tag === "String" || _tag === "Arrays")) return undefined;
  const unit = _tag === "Arrays" ? undefined : measure === "Length" ? "utf16" : "codePoint";
  return Object.entries(payload).map(([key, value]) => ({
    kind: key.startsWith("min") ? "minLength" : "maxLength",
    value: value as number,
    unit,
  }));
}

const escaped = (text: unknown): string => `${text}`.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
const pattern = (source: string, flags = ""): Check[] => [
  { kind: "pattern", value: new RegExp(source, flags) },
];
const within = (most: number, exclusive: boolean): Check[] => [
  { kind: "min", value: -most, exclusive },
  { kind: "max", value: most, exclusive },
];

function knownChecks(name: string, payload: Payload, ast: AST, test: Test): Check[] | undefined {
  switch (`${ast._tag} ${name}`) {
    case "Number isFinite":
      return within(Infinity, true);
    case "Number isInt":
      return [{ kind: "integer" }, ...within(Number.MAX_SAFE_INTEGER, false)];
    case "Number isMultipleOf":
      return [{ kind: "multipleOf", value: payload.divisor as number, test }];
    case "String isPattern": {
      // effect starts at the beginning each time.
      const flags = `${payload.flags}`.replace("g", "");
      return flags.includes("y") ? undefined : pattern(`${payload.source}`, flags);
    }
    case "String isStartingWith":
      return pattern(`^${escaped(payload.startsWith)}`);
    case "String isEndingWith":
      return pattern(`${escaped(payload.endsWith)}$`);
    case "String isIncluding":
      return pattern(escaped(payload.includes));
    case "String isUUID":
    case "String isGUID":
      return [{ kind: "format", value: "uuid", test }];
    default:
      return boundChecks(name, payload, ast) ?? lengthChecks(name, payload, ast);
  }
}

/** The name by which one of effect's own checks or declarations tells what it is. */
export function nameOf({ annotations }: Filter<unknown> | AST): string {
  return /^effect\/schema\/(\w+)$/.exec(Object(annotations?.representation).id)?.[1] ?? "";
}

/** What one filter demands of a value that has passed `ast`. */
export function checksOf(filter: Filter<unknown>, ast: AST): Check[] {
  if (filter._tag === "FilterGroup") return filter.checks.flatMap((own) => checksOf(own, ast));
  const name = nameOf(filter);
  const { representation, message } = filter.annotations ?? {};
  const test = (value: unknown): boolean => !filter.run(value, ast, {});
  test.given = representation;
  const checks = knownChecks(name, Object(Object(representation).payload), ast, test) ?? [
    { kind: "opaque", test, label: name ? `effect's ${name}` : "a refinement" },
  ];
  return checks.map((check) => ({ ...check, message }));
}

import * as Schema from "effect/Schema";
import * as SchemaAST from "effect/SchemaAST";
import * as SchemaGetter from "effect/SchemaGetter";
import type { HostResult } from "../../core/host.js";
import type { HostField, HostShape } from "../../engine/host-shape.js";
import { checksOf, nameOf } from "./checks.js";
import { guests } from "./embed.js";
import { ABSENT, run } from "./run.js";

// The guard reads an AST as it stands. Decoding first runs the links of its `encoding`, last to first.

type AST = SchemaAST.AST;
type Shape = HostShape<AST>;
type Route = "validate" | "check";

const BUILT_IN =
  /^(~.*|to[A-Z]\w+|message\w*|expected|representation|arbitrary\w*|brands|identifier)$/;

/** `Struct({})` takes any value but `null` and `undefined`. */
const PRESENT = [
  Schema.Array(Schema.Unknown),
  Schema.ObjectKeyword,
  ...[Schema.String, Schema.Number, Schema.Boolean, Schema.BigInt, Schema.Symbol],
].map(({ ast }) => ast);

/** Only a transformation can tell what it makes of an absent key, so effect is asked. */
function absenceOf(type: AST): "refused" | "skipped" | (() => HostResult) {
  const fill = (): HostResult => run(type, ABSENT);
  try {
    const result = fill();
    return result.issues ? "refused" : result.value === undefined ? "skipped" : fill;
  } catch {
    return "refused";
  }
}

/** Whether it may fill a key in, or leave it out. Only its container can then run it. */
function seesAbsence(ast: AST): boolean {
  const inLinks = ast.encoding?.some(
    ({ to, transformation: { _tag, decode, encode } }) =>
      /Middleware|Optional/.test(`${_tag} ${Object(decode)._tag} ${Object(encode)._tag}`) ||
      seesAbsence(to),
  );
  if (ast._tag === "Suspend") return inLinks || seesAbsence(ast.thunk());
  return inLinks || (ast._tag === "Union" && ast.types.some(seesAbsence));
}

function entriesIn(ast: AST): readonly AST[] {
  if (ast._tag === "Arrays") return [...ast.elements, ...ast.rest];
  const signatures =
    ast._tag === "Objects" ? [...ast.propertySignatures, ...ast.indexSignatures] : [];
  return signatures.map(({ type }) => type);
}

function fieldOf({ name, type }: SchemaAST.PropertySignature, route: Route): HostField<AST> {
  const isAsked = route === "validate" && (type.encoding || type._tag === "Suspend");
  return {
    key: String(name),
    type,
    get absent() {
      return isAsked ? absenceOf(type) : SchemaAST.isOptional(type) ? "skipped" : "refused";
    },
  };
}

const takesAll = ({ _tag, checks, encoding }: AST): boolean =>
  (_tag === "Unknown" || _tag === "Any") && !checks && !encoding;

function objectOf(
  { propertySignatures: props, indexSignatures }: SchemaAST.Objects,
  route: Route,
): Shape {
  const [index, other] = indexSignatures;
  if (!index && props.length === 0) return { kind: "union", members: PRESENT };
  const key = index?.parameter;
  const isForAll = key?._tag === "String" && !key.checks && !key.encoding;
  if (index && !other && props.length === 0) {
    const record = { kind: "record", key: index.parameter, value: index.type } as const;
    if (isForAll) return record;
    if ((key?._tag === "String" || key?._tag === "TemplateLiteral") && !key.encoding) {
      return { ...record, others: "strip", unproved: "the keys that its signature skips" };
    }
  }
  const hasSymbols = props.some(({ name }) => typeof name === "symbol");
  if (hasSymbols || other || (index && !isForAll)) return { kind: "opaque" };

  // A signature holds for the listed keys too.
  const adds = index && !takesAll(index.type) && props.some(({ type }) => type !== index.type);
  return {
    kind: "object",
    fields: props.map((prop) => fieldOf(prop, route)),
    rest: index?.type ?? "strip",
    ordered: true,
    unproved: adds ? "an index signature" : undefined,
  };
}

function arrayOf({ elements, rest: [rest, tail] }: SchemaAST.Arrays): Shape {
  if (tail) return { kind: "opaque" };
  if (rest && elements.length === 0) return { kind: "array", item: rest };
  const mayLack = (item: AST): boolean => SchemaAST.isOptional(item.encoding?.at(-1)?.to ?? item);
  return {
    kind: "tuple",
    items: elements,
    required: elements.findLastIndex((item) => !mayLack(item)) + 1,
    rest: rest ?? "forbid",
    unproved: elements.some((item) => item.encoding && mayLack(item))
      ? "a default of an item"
      : undefined,
  };
}

function declarationOf(ast: SchemaAST.Declaration, route: Route): Shape {
  const guard = guests.get(ast.run);
  if (guard && (route === "check" || !guard.hasCoercion)) return { kind: "wrapper", inner: guard };
  const [first, second] = ast.typeParameters as [AST, AST];
  switch (nameOf(ast)) {
    case "Date":
      return { kind: "instance", class: Date };
    case "File":
      return { kind: "instance", class: File };
    case "ReadonlySet":
      return { kind: "set", item: first };
    case "ReadonlyMap":
      return { kind: "map", key: first, value: second };
    default:
      return { kind: "opaque" };
  }
}

function structureOf(ast: AST, route: Route): Shape {
  switch (ast._tag) {
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
    case "Symbol":
    case "Never":
      return { kind: ast._tag.toLowerCase() as Lowercase<typeof ast._tag> };
    case "Any":
    case "Unknown":
      return { kind: "any" };
    case "Void":
      return { kind: "conversion", wider: true, via: "void" };
    case "Null":
      return { kind: "literal", values: [null] };
    case "Undefined":
      return { kind: "literal", values: [undefined] };
    case "Literal":
      return { kind: "literal", values: [ast.literal] };
    case "UniqueSymbol":
      return { kind: "literal", values: [ast.symbol] };
    case "Enum":
      return { kind: "literal", values: ast.enums.map(([, value]) => value) };
    case "TemplateLiteral": {
      const test = Schema.is(Schema.make<Schema.Top>(ast));
      return { kind: "string", checks: [{ kind: "opaque", test, label: "a template literal" }] };
    }
    case "ObjectKeyword":
      return { kind: "object", fields: [], rest: "keep" };
    case "Arrays":
      return arrayOf(ast);
    case "Objects":
      return objectOf(ast, route);
    case "Union": {
      const unproved = ast.options?.mode === "oneOf" ? "an exclusive union" : undefined;
      return { kind: "union", members: ast.types, unproved };
    }
    case "Suspend":
      return { kind: "lazy", inner: ast.thunk };
    case "Declaration":
      return declarationOf(ast, route);
    default:
      return { kind: "opaque" };
  }
}

/** The first link that decoding runs, as a conversion into all the rest. */
function conversionOf(ast: AST, encoding: SchemaAST.Encoding): Shape {
  const { to: input, transformation } = encoding.at(-1) as SchemaAST.Link;
  const later = encoding.length > 1 ? encoding.slice(0, -1) : undefined;
  const output = Object.assign(Object.create(Object.getPrototypeOf(ast)), ast, { encoding: later });
  const isPipe =
    transformation.decode === SchemaGetter.passthrough() ||
    later?.some((link) => guests.has(link.transformation));
  // It also sees what `input` refuses.
  const isCaught = transformation._tag === "Middleware";
  return {
    kind: "conversion",
    input,
    output,
    wider: isCaught || undefined,
    via: isCaught ? "middleware" : "codec",
    filter: isPipe ? "a pipe" : undefined,
  };
}

/** After a check, `annotate` writes to that check. */
function annotationsOf(ast: AST): Record<string, unknown> {
  const all = [ast, ...(ast.checks ?? []), ast.context].flatMap((own) =>
    Object.entries(own?.annotations ?? {}),
  );
  const own = Object.fromEntries(all.filter(([key]) => !BUILT_IN.test(key)));
  return { ...own, id: SchemaAST.resolveIdentifier(ast) };
}

/** The one reader of effect's structure. */
export function readEffect(ast: AST, route: Route = "validate"): Shape {
  const annotations = annotationsOf(ast);
  const encoding = route === "validate" ? ast.encoding : undefined;
  const guest = encoding?.length === 1 && guests.get(encoding[0].transformation);
  if (encoding && !guest) return { ...conversionOf(ast, encoding), annotations };

  const shape: Shape = guest ? { kind: "wrapper", inner: guest } : structureOf(ast, route);
  return {
    ...shape,
    annotations,
    hostOnly: () => entriesIn(ast).some(seesAbsence),
    worded: ast.annotations?.message ? true : undefined,
    checks: [...(shape.checks ?? []), ...(ast.checks ?? []).flatMap((own) => checksOf(own, ast))],
    ...("encodingChecks" in ast && ast.encodingChecks && { unproved: "a check before decoding" }),
  };
}

/** Every transformation states its way back, which is its author's unless it only fills in a default. */
export function encoderOf(ast: AST): "own" | "parts" | "none" {
  const transformation = ast.encoding?.at(-1)?.transformation;
  if (!transformation) {
    const hasParts = ast._tag !== "Declaration" || ast.typeParameters.length > 0 || ast.encodingRun;
    return hasParts && readEffect(ast).kind === "opaque" ? "own" : "parts";
  }
  const { decode, encode } = transformation;
  if (encode === SchemaGetter.forbiddenEncoding) return "none";
  const isDefault =
    encode === SchemaGetter.passthrough() && Object(decode)._tag === "TransformOptionalEffect";
  return isDefault || guests.has(transformation) ? "parts" : "own";
}

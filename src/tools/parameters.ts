import { nameOf } from "../api/describe.js";
import { demand, throwOnLimit } from "../api/errors.js";
import { isObject } from "../api/values.js";
import { ConstraintError, compile, type Type, type TypeLike } from "../index.js";
import { admit } from "./admit.js";
import { demandKeys, typeFor } from "./arguments.js";

/** A parameter with options. */
export interface ParamSpec {
  readonly type: TypeLike;
  /** It may be left out, or be `undefined`. */
  readonly optional?: boolean;
  /** Stands in for `undefined`, and is converted and checked like an argument. */
  readonly default?: unknown;
  /** It takes all further arguments, each of `type`. */
  readonly rest?: boolean;
}

/** One parameter of a `signature`. */
export type Param = TypeLike | ParamSpec;

interface Parameter {
  readonly type: Type;
  readonly kind: "required" | "optional" | "default" | "rest";
  readonly fallback?: unknown;
}

/** Why arguments don't fit. It is lazy, as `multi` throws most reasons away. */
export type Refusal = () => TypeError;

/** A list of parameters. */
export interface ParameterList {
  /** `(Int, Str?, ...Num)` */
  readonly label: string;
  /** Fills in defaults and converts, in place. */
  bind(args: unknown[]): Refusal | undefined;
}

function readParameter(param: unknown, position: number): Parameter {
  const what = `signature: parameter ${position}`;
  // A zod schema has members named `type`, `optional` and `default`, too.
  if (
    !isObject(param) ||
    "~standard" in param ||
    !Object.hasOwn(param, "type") ||
    typeof param.type === "string"
  ) {
    return { type: typeFor(param, what), kind: "required" };
  }
  demandKeys(param, what, ["type", "optional", "default", "rest"]);
  const type = typeFor(param.type, what);
  const { optional = false, rest = false } = param;
  demand(typeof optional === "boolean", `${what}: optional`, "a boolean", optional);
  demand(typeof rest === "boolean", `${what}: rest`, "a boolean", rest);
  if (rest && (optional || "default" in param)) {
    throw new TypeError(`${what} is a rest parameter, so it can't be optional or have a default`);
  }
  if (!("default" in param)) {
    return { type, kind: rest ? "rest" : optional ? "optional" : "required" };
  }
  admit(type, param.default, () => `${what}: the default`);
  return { type, kind: "default", fallback: param.default };
}

function demandOrder(parameters: readonly Parameter[]): void {
  for (const [index, { kind }] of parameters.entries()) {
    const before = parameters[index - 1]?.kind ?? "required";
    if (before === "rest" || (kind === "required" && before !== "required")) {
      const other =
        before === "rest"
          ? "a rest parameter"
          : "one that may be left out, so it can't be required";
      throw new TypeError(`signature: parameter ${index + 1} follows ${other}`);
    }
  }
}

function bindOne(
  { type, kind, fallback }: Parameter,
  args: unknown[],
  index: number,
): Refusal | undefined {
  if (args[index] === undefined && kind === "optional") return undefined;
  const value = args[index] === undefined && kind === "default" ? fallback : args[index];
  const result = type.hasCoercion
    ? type.validate(value)
    : type.check(value)
      ? { value }
      : undefined;
  if (result && !result.issues) {
    args[index] = result.value;
    return undefined;
  }
  if (result) throwOnLimit(result.issues);
  return () =>
    new ConstraintError(type, value, result?.issues ?? type.issues(value), `Argument ${index + 1}`);
}

export function readParameters(params: readonly Param[]): ParameterList {
  demand(Array.isArray(params), "signature: the parameters", "an array", params);
  const parameters = Array.from(params, (param, index) => readParameter(param, index + 1));
  demandOrder(parameters);
  const rest = parameters.find(({ kind }) => kind === "rest");
  const fixed = parameters.filter((parameter) => parameter !== rest);
  const fewest = fixed.filter(({ kind }) => kind === "required").length;
  const most = rest ? Number.POSITIVE_INFINITY : fixed.length;

  const wrongCount = (count: number): Refusal => {
    const range = rest ? `at least ${fewest}` : fewest < most ? `${fewest} to ${most}` : `${most}`;
    const noun = fewest === 1 && (rest || most === 1) ? "argument" : "arguments";
    return () => new TypeError(`Expected ${range} ${noun}, but got ${count}`);
  };

  const bindFrom = (first: number, args: unknown[]): Refusal | undefined => {
    if (args.length < fewest || args.length > most) return wrongCount(args.length);
    for (let index = first; index < Math.max(args.length, fixed.length); index++) {
      const refusal = bindOne((fixed[index] ?? rest) as Parameter, args, index);
      if (refusal) return refusal;
    }
    return undefined;
  };

  /** Arguments that pass as they are cost an inlined check. At the first other, the loop takes over. */
  const build = (): ParameterList["bind"] | undefined =>
    compile((code) => {
      const from = (index: number | string): string =>
        `return ${code.bind(bindFrom)}(${index},args);`;
      const pass = ({ type, kind }: Parameter, index: number | string): string => {
        if (type.hasCoercion) return from(index);
        const check = code.check(type, "x");
        const passes = {
          required: check,
          rest: check,
          optional: `(x===undefined||${check})`,
          default: `(x!==undefined&&${check})`,
        };
        return `x=args[${index}];if(!${passes[kind]})${from(index)}`;
      };
      return `(args)=>{
        if(args.length<${fewest}||args.length>${most})${from(0)}
        let x;
        ${fixed.map(pass).join("")}
        ${rest ? `for(let i=${fixed.length};i<args.length;i++){${pass(rest, "i")}}` : ""}
      }`;
    });

  const labels = parameters.map(({ type, kind }) =>
    kind === "rest" ? `...${nameOf(type)}` : `${nameOf(type)}${kind === "required" ? "" : "?"}`,
  );
  const list: ParameterList = {
    label: `(${labels.join(", ")})`,
    bind(args) {
      list.bind = build() ?? ((later) => bindFrom(0, later));
      return list.bind(args);
    },
  };
  return list;
}

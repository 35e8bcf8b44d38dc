// A configuration loader for an object schema of any library. It imports no schema library.
import { parseArgs } from "node:util";
import { fieldsOf, shapeOf, toType } from "type-protocol";

/** The shape of what a person types: conversions and `null` are seen through. */
function typedShape(type) {
  const shape = shapeOf(type);
  const isNull = ({ kind, values }) => kind === "literal" && values.every((own) => own === null);
  const others = shape.members?.filter((member) => !isNull(shapeOf(member)));
  if (shape.kind === "union" && others.length === 1) return typedShape(others[0]);
  if (shape.kind !== "conversion" || !shape.input) return shape;
  const input = typedShape(shape.input);
  return { ...input, checks: [...input.checks, ...shape.checks] };
}

/** One option for each field. A nested object gives `--db.host`, unless it holds itself. */
function optionsOf(type, path = [], outer = [], isRequired = true) {
  const fields = fieldsOf(type);
  const within = [...outer, ...fields.map((field) => field.type)];
  return fields.flatMap(({ key, type, optional }) => {
    const here = [...path, key];
    const required = isRequired && !optional;
    const isGroup = fieldsOf(type)?.length > 0 && !outer.includes(type);
    if (isGroup) return optionsOf(type, here, within, required);
    const name = here
      .join(".")
      .replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const variable = name.replace(/\W/g, "_").toUpperCase();
    return { path: here, name, variable, type, required, shape: typedShape(type) };
  });
}

function placeholder(shape) {
  if (shape.kind === "array") return `${placeholder(typedShape(shape.item))}...`;
  if (shape.kind === "literal") return `<${shape.values.map(String).join("|")}>`;
  if (shape.checks.some(({ kind }) => kind === "integer")) return "<integer>";
  const format = shape.checks.find(({ kind }) => kind === "format")?.value;
  if (/^(object|record|tuple)$/.test(shape.kind)) return "<json>";
  return `<${format ?? (/^(string|number|boolean)$/.test(shape.kind) ? shape.kind : "value")}>`;
}

function hint({ kind, value, exclusive }) {
  // A safe integer's range shows as bounds, which tell a person nothing.
  if (Math.abs(Number(value)) === Number.MAX_SAFE_INTEGER) return [];
  if (kind === "min") return `${exclusive ? "above" : "at least"} ${value}`;
  if (kind === "max") return `${exclusive ? "below" : "at most"} ${value}`;
  if (kind === "minLength") return `length at least ${value}`;
  if (kind === "maxLength") return `length at most ${value}`;
  return kind === "pattern" ? `like ${value}` : [];
}

const show = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value));

function helpRow({ name, variable, type, required, shape }) {
  const { notes, default: fallback } = shapeOf(type);
  const standIn = fallback ? fallback() : notes.default;
  const hints = [
    ...shape.checks.flatMap(hint),
    ...(standIn !== undefined ? [`default ${show(standIn)}`] : required ? ["required"] : []),
    ...(notes.deprecated ? ["deprecated"] : []),
    `$${variable}`,
  ];
  const flag = shape.kind === "boolean" ? `--[no-]${name}` : `--${name} ${placeholder(shape)}`;
  const description = notes.description ?? shape.notes.description;
  return [flag, `${description ? `${description} ` : ""}(${hints.join(", ")})`];
}

/** Text as the type takes it: as it is, or else as JSON. If neither fits, the type will say why. */
function fromText(text, type) {
  const shape = typedShape(type);
  if (shape.kind === "array") return [text].flat().map((item) => fromText(item, shape.item));
  if (shape.kind === "string" || !type.validate(text).issues) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function parserOptions(options) {
  const entries = options.flatMap(({ name, shape: { kind } }) =>
    kind === "boolean"
      ? [name, `no-${name}`].map((flag) => [flag, { type: "boolean" }])
      : [[name, { type: "string", multiple: kind === "array" }]],
  );
  return Object.fromEntries(entries);
}

/** What was given for one option. A flag wins over a variable, and that over an advised default. */
function givenFor({ name, variable, type, shape }, flags, env) {
  if (flags[`no-${name}`]) return false;
  const given = flags[name] ?? (shape.kind === "array" ? env[variable]?.split(",") : env[variable]);
  if (given === undefined) return shapeOf(type).notes.default;
  return given === true || fromText(given, type);
}

export function defineConfig(program, schema) {
  const type = toType(schema);
  if (!fieldsOf(type)) throw new TypeError(`${program}: ${type.name} is no object type`);
  const options = optionsOf(type);

  return {
    help() {
      const rows = options.map(helpRow);
      const width = Math.max(...rows.map(([flag]) => flag.length));
      const lines = rows.map(([flag, text]) => `  ${flag.padEnd(width)}  ${text}`);
      return [`Usage: ${program} [options]`, "", ...lines].join("\n");
    },

    /** The converted settings. It throws one error that names every bad option. */
    load(args, env = {}) {
      const { values } = parseArgs({ args, options: parserOptions(options) });
      const input = {};
      for (const option of options) {
        const value = givenFor(option, values, env);
        if (value === undefined && !option.required) continue;
        let group = input;
        for (const key of option.path.slice(0, -1)) group = group[key] ??= {};
        if (value !== undefined) group[option.path.at(-1)] = value;
      }
      const { value, issues } = type.validate(input);
      if (!issues) return value;
      const lines = issues.map(({ path, message }) => {
        const option = options.find((own) => own.path.every((key, index) => key === path[index]));
        return `${option ? `--${option.name}` : path.join(".") || program}: ${message}`;
      });
      throw new Error(lines.join("\n"));
    },
  };
}

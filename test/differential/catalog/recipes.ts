// A recipe names the entries of a catalog that make a schema: `{ kind, parts, keys, checks }`.
// A catalog has `kinds` as `[form, make]`, and by family, `checks` as `[apply, more values]`.
import { AWKWARD } from "../shapes.ts";
import { isJson } from "./values.ts";

const PLAIN_KEYS = ["a", "b", "c"];

export const formOf = (catalog, kind) => catalog.kinds[kind][0];
export const checkOf = (catalog, kind, name) =>
  catalog.checks[formOf(catalog, kind).family]?.[name] ?? catalog.checks.any[name];

/** A new schema each time. `id` is a name for a kind that needs one, unique within the schema. */
export function build(catalog, { kind, parts, keys, checks }, id = "Part") {
  const [, make] = catalog.kinds[kind];
  const schema = make(
    parts.map((part, index) => build(catalog, part, `${id}${index}`)),
    keys,
    id,
  );
  return checks.reduce((checked, name) => checkOf(catalog, kind, name)[0](checked), schema);
}

export function print({ kind, parts, keys, checks }) {
  const isPlain = keys.every((key, index) => key === PLAIN_KEYS[index]);
  const inside = [...parts.map(print), ...(isPlain ? [] : [`keys ${JSON.stringify(keys)}`])];
  return `${kind}${parts.length > 0 ? `(${inside.join(", ")})` : ""}${checks.map((name) => `[${name}]`).join("")}`;
}

export const holds = (recipe, test) =>
  test(recipe) || recipe.parts.some((part) => holds(part, test));

/** The kind with the catalog's first one, a string, for each part. */
export function simplest(catalog, kind = Object.keys(catalog.kinds)[0], checks = []) {
  const parts = Array.from({ length: formOf(catalog, kind).arity }, () => simplest(catalog));
  return { kind, parts, keys: PLAIN_KEYS, checks };
}

/** An older version lacks some entries, and a host refuses some mixtures. */
export function canBuild(catalog, recipe) {
  try {
    return Boolean(build(catalog, recipe));
  } catch {
    return false;
  }
}

/** One simplest recipe for each kind, and one for each check. */
export function entriesOf(catalog) {
  const kinds = Object.keys(catalog.kinds);
  const checked = Object.entries(catalog.checks).flatMap(([family, checks]) => {
    const kind = kinds.find((kind) => family === "any" || formOf(catalog, kind).family === family);
    return kind ? Object.keys(checks).map((name) => simplest(catalog, kind, [name])) : [];
  });
  return [...kinds.map((kind) => simplest(catalog, kind)), ...checked];
}

/** Every entry that the options admit, and then `count` mixtures. */
export function* recipesOf(
  catalog,
  dice,
  { count, json, async, without, crossed, keys = AWKWARD },
) {
  const isWanted = (name) => !without?.test(name);
  const suits = ({ pool, beyondJson, async: isAsync }) =>
    (async || !isAsync) && !(json && (beyondJson || (pool && !pool.some(isJson))));
  const entries = entriesOf(catalog).filter(
    (entry) =>
      [entry.kind, ...entry.checks].every(isWanted) &&
      suits(formOf(catalog, entry.kind)) &&
      canBuild(catalog, entry),
  );
  yield* entries;

  const kinds = entries.filter(({ checks }) => checks.length === 0).map(({ kind }) => kind);
  const known = new Set(entries.flatMap(({ checks }) => checks));
  const general = Object.keys(catalog.checks.any ?? {}).filter(
    (name) => crossed && known.has(name),
  );
  yield* kinds
    .flatMap((kind) => general.map((name) => simplest(catalog, kind, [name])))
    .filter((recipe) => canBuild(catalog, recipe));

  const leaves = kinds.filter((kind) => formOf(catalog, kind).arity === 0);
  const branches = kinds.filter((kind) => !leaves.includes(kind));

  function drawKeys() {
    const drawn = PLAIN_KEYS.map((key) => (dice.oneIn(6) ? dice.pick([key, ...keys]) : key));
    return new Set(drawn).size === drawn.length ? drawn : PLAIN_KEYS;
  }

  function drawChecks(kind) {
    const own = catalog.checks[formOf(catalog, kind).family] ?? {};
    const draw = (checks, counts) => {
      const names = Object.keys(checks).filter((name) => known.has(name));
      return names.length > 0
        ? Array.from({ length: dice.pick(counts) }, () => dice.pick(names))
        : [];
    };
    const drawn = [
      ...draw(own, [0, 0, 0, 1, 1, 2]),
      ...draw(catalog.checks.any ?? {}, [0, 0, 0, 0, 0, 1]),
    ];
    return dice.oneIn(2) ? drawn.reverse() : drawn;
  }

  function draw(depth, kind) {
    // The first leaves of a catalog are the usual ones, which take the most checks.
    kind ??= dice.pick(
      depth > 0 && dice.oneIn(2) ? branches : dice.oneIn(3) ? leaves.slice(0, 2) : leaves,
    );
    const parts = Array.from({ length: formOf(catalog, kind).arity }, () => draw(depth - 1));
    return { kind, parts, keys: drawKeys(), checks: drawChecks(kind) };
  }

  for (let index = 0; index < count; index++) {
    const recipe = draw(
      1 + dice.below(3),
      dice.oneIn(8) ? dice.pick(leaves) : branches[index % branches.length],
    );
    if (canBuild(catalog, recipe)) yield recipe;
  }
}

/** Recipes that are one step simpler. */
export function* simpler(catalog, recipe) {
  const { parts, checks, keys } = recipe;
  yield* parts;
  for (const index of checks.keys()) yield { ...recipe, checks: checks.toSpliced(index, 1) };
  if (keys.join() !== PLAIN_KEYS.join()) yield { ...recipe, keys: PLAIN_KEYS };
  for (const [index, part] of parts.entries()) {
    const others = part.kind === simplest(catalog).kind ? [] : [simplest(catalog)];
    for (const other of [...others, ...simpler(catalog, part)])
      yield { ...recipe, parts: parts.with(index, other) };
  }
}

/** The recipe with one check added or dropped, or one part exchanged, at a random place. */
export function planted(catalog, recipe, dice) {
  const { kind, parts, checks } = recipe;
  if (parts.length > 0 && !dice.oneIn(4)) {
    const index = dice.below(parts.length);
    return { ...recipe, parts: parts.with(index, planted(catalog, parts[index], dice)) };
  }
  if (checks.length > 0 && dice.oneIn(2)) return { ...recipe, checks: checks.slice(1) };
  const own = Object.keys(catalog.checks[formOf(catalog, kind).family] ?? {});
  if (own.length > 0 && dice.oneIn(2)) return { ...recipe, checks: [...checks, dice.pick(own)] };
  const others = Object.keys(catalog.kinds).filter((other) => {
    const { arity, async } = formOf(catalog, other);
    return arity === parts.length && !async;
  });
  return { ...recipe, kind: dice.pick(others), checks: [] };
}

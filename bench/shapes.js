// A shape is "string", "number", "boolean", or an object of shapes.

export const RECORD = {
  id: "number",
  balance: "number",
  limit: "number",
  name: "string",
  note: "string",
  active: "boolean",
  address: { city: "string", zip: "number", verified: "boolean" },
};

/** A dozen other shapes, so that no contender's code has seen just one. */
export const OTHERS = Array.from({ length: 12 }, (_, index) => ({
  [`text${index}`]: "string",
  [`count${index}`]: "number",
  [`inner${index}`]: { [`flag${index}`]: "boolean" },
}));

/** `kit` has a function for each scalar, and `object` for the rest. */
export function build(kit, shape) {
  if (typeof shape === "string") return kit[shape]();
  const entries = Object.entries(shape).map(([key, part]) => [key, build(kit, part)]);
  return kit.object(Object.fromEntries(entries));
}

/** 64 values, parsed from JSON as real input is. `change` may alter each. */
export function poolOf(shape, { numbersAsText = false, change = (value) => value } = {}) {
  return Array.from({ length: 64 }, (_, n) => {
    const kit = {
      string: () => `text ${n}`,
      number: () => (numbersAsText ? `${n * 1.5}` : n * 1.5),
      boolean: () => n % 2 === 0,
      object: (fields) => fields,
    };
    return JSON.parse(JSON.stringify(change(build(kit, shape), n)));
  });
}

/** Spoils the last field, so that a check has to look at all the others first. */
export function spoil(value) {
  const [key, last] = Object.entries(value).at(-1);
  return { ...value, [key]: typeof last === "object" ? spoil(last) : null };
}

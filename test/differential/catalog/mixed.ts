import { CATALOGS } from "./hosts.ts";

/** A kind of the host's whose parts are types of any host, as a type. */
export const asType = ({ from, to }, [form, make]) => [
  form,
  (parts, ...others) =>
    from(
      make(
        parts.map((part) => to(part)),
        ...others,
      ),
    ),
];

/** Those that put users' functions, absent keys and alternatives between two hosts. */
const CROSSINGS =
  /^(string|number|object|type|strict|array|tuple|record|union|optional|default by function|refine|codec|transform|pipe to a transform|own codec|withFallback)$/i;

const { nano, "json-schema": _, ...hosts } = CATALOGS;

const guests = Object.entries(hosts).flatMap(([name, host]) =>
  Object.entries(host.kinds)
    .filter(([kind]) => CROSSINGS.test(kind))
    .map(([kind, entry]) => [`${kind} of ${name}`, asType(host, entry)]),
);

/** Nano, with every host nested in it and in each other. */
export const MIXED = {
  ...nano,
  takesArrays: true,
  skippedKeys: hosts.valibot.skippedKeys,
  kinds: { ...nano.kinds, ...Object.fromEntries(guests) },
};

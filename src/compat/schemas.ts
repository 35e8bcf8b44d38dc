import { isReference } from "../api/values.js";
import { hostOf } from "../command/hosts.js";
import { loadModule, type Reader, readExport } from "../command/load.js";
import { printable } from "../command/printable.js";
import { isConstraint, type Type, toType } from "../index.js";

const ANY_OTHER: Reader = { library: "type-protocol", load: async () => toType };

function readerOf(value: unknown): Reader | undefined {
  if (!isReference(value)) return undefined;
  if (isConstraint(value)) return ANY_OTHER;
  return hostOf(value) ?? ("~standard" in value ? ANY_OTHER : undefined);
}

/** The schemas that a module exports, by name, as far as they are wanted. */
export async function loadSchemas(
  file: string,
  isWanted: (name: string) => boolean,
): Promise<Map<string, Type>> {
  const { entries } = await loadModule(file, readerOf, "schema");
  const schemas = new Map<string, Type>();
  const others: string[] = [];
  for (const [name, value] of entries.filter(([own]) => isWanted(own))) {
    const reader = readerOf(value);
    if (reader) schemas.set(name, (await readExport([name, value], reader, entries)).type);
    else others.push(name);
  }
  // One of them may be a schema that its author believes to be protected.
  if (others.length > 0) console.error(printable(`Left out, as no schema: ${others.join(", ")}`));
  return schemas;
}

import { Session } from "node:inspector";

const SLOT = "type-protocol.migrate.closure";

/** The values of the variables that a function's nearest closure holds, as a debugger sees them. */
export function closureOf(action: unknown): unknown[] {
  const slot: { action: unknown; variables?: object } = { action };
  // A session in this very thread opens no port, and answers at once.
  const session = new Session();
  const ask = (method: string, params: object): Record<string, never> => {
    let answer = {};
    session.post(`Runtime.${method}`, params, (_, result) => {
      answer = result ?? {};
    });
    return answer;
  };
  Reflect.set(globalThis, SLOT, slot);
  try {
    session.connect();
    const { result } = ask("evaluate", { expression: `globalThis["${SLOT}"].action` });
    const hidden: { name: string; value: object }[] =
      ask("getProperties", { objectId: Object(result).objectId }).internalProperties ?? [];
    ask("callFunctionOn", {
      objectId: Object(hidden.find(({ name }) => name === "[[Scopes]]")?.value).objectId,
      functionDeclaration: `function () { globalThis["${SLOT}"].variables = this[0].object; }`,
    });
    return Object.values(slot.variables ?? {});
  } finally {
    session.disconnect();
    Reflect.deleteProperty(globalThis, SLOT);
  }
}

import { type Traversal, type } from "arktype";
import { codec } from "arktype/codecs";
import type { Result } from "../../api/protocol.js";
import type { Guest } from "../../engine/host.js";
import type { Node } from "./schema.js";

/** The output, after any issues have gone to arktype. */
function reported({ value, issues = [] }: Result<unknown>, context: Traversal): unknown {
  for (const { path, message } of issues) context.error({ message, relativePath: path });
  return value;
}

/**
 * `allows` and unions ask only predicates, so a predicate gives the verdict. It keeps the output for
 * the morph, which arktype runs right after, to spare a second conversion.
 */
export function embed(guest: Guest): Node {
  const { hasCoercion } = guest.type;
  const results = new Map<unknown, Result<unknown>>();
  const accepts = (value: unknown, context: Traversal): boolean => {
    const result = guest.parse(value);
    if (hasCoercion) {
      if (results.size === 0) queueMicrotask(() => results.clear());
      results.set(value, result);
    }
    reported(result, context);
    return !result.issues;
  };
  const decode = (value: unknown, context: Traversal): unknown => {
    const result = results.get(value) ?? guest.parse(value);
    results.delete(value);
    return reported(result, context);
  };
  const encode = (value: unknown, context: Traversal): unknown =>
    reported(guest.encode(value), context);

  Object.assign(hasCoercion ? decode : accepts, { "~guest": guest.type });
  const guard = type.unknown.narrow(accepts);
  return (hasCoercion ? codec(guard, "unknown", { decode, encode }) : guard) as unknown as Node;
}

import type { Notes } from "../api/shape.js";

/** A host's annotations as notes. A note of the wrong type is left out, and any other key is `meta`. */
export function notesIn(annotations: Record<string, unknown>): Notes {
  const { id, title, description, examples, deprecated, default: advice, ...meta } = annotations;
  const texts = Object.entries({ id, title, description });
  return {
    ...Object.fromEntries(texts.filter(([, text]) => typeof text === "string")),
    ...(Array.isArray(examples) && { examples }),
    ...(typeof deprecated === "boolean" && { deprecated }),
    ...(advice !== undefined && { default: advice }),
    ...(Object.keys(meta).length > 0 && { meta }),
  };
}

/** Notes laid over others, as are the keys of `meta`: a wrapper's must not hide a `secret`. */
export function laidOver(under: Notes, over: Notes = {}): Notes {
  const meta = (under.meta ?? over.meta) && Object.freeze({ ...under.meta, ...over.meta });
  return { ...under, ...over, meta };
}

// A serialiser that finds its handlers in a TypeMap, and knows no schema library.
import { TypeMap, toType } from "type-protocol";

const AS_IT_IS = { pack: (value) => value, unpack: (packed) => packed };

export class Serialiser {
  #handlers = new TypeMap();

  /** The handler serves this type, and those of its subtypes that have none nearer. */
  register(type, handler) {
    this.#handlers.set(toType(type), handler);
    return this;
  }

  /** `Class.fields` maps each property to its type. */
  stringify(object) {
    const fields = this.#map(object.constructor, (key, type, { pack }) => pack(type(object[key])));
    return JSON.stringify(fields);
  }

  parse(Class, text) {
    const packed = JSON.parse(text);
    const fields = this.#map(Class, (key, type, { unpack }) => type(unpack(packed[key])));
    return Object.assign(new Class(), fields);
  }

  #map(Class, convert) {
    const entries = Object.entries(Class.fields).map(([key, field]) => {
      const type = toType(field);
      return [key, convert(key, type, this.#handlers.resolve(type) ?? AS_IT_IS)];
    });
    return Object.fromEntries(entries);
  }
}

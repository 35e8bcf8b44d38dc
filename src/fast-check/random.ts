// The few things that need more of fast-check than its combinators.
import * as fc from "fast-check";
import { copy } from "./values.js";

export type Values = fc.Arbitrary<unknown>;
export type Test = (value: unknown) => boolean;

/** A value, with the means to shrink it. */
export interface Draw {
  readonly value: unknown;
  shrinks(): Iterable<Draw>;
}

type Drawer = (random: fc.Random, bias: number | undefined) => Draw;

export const fixed = (value: unknown): Draw => ({ value: copy(value), shrinks: () => [] });

/** One of fast-check's values, which shrinks to those that pass. */
function drawOf(values: Values, { value, context }: fc.Value<unknown>, test: Test): Draw {
  return {
    value,
    *shrinks() {
      let tried = 0;
      for (const smaller of values.shrink(value, context)) {
        if (test(smaller.value)) yield drawOf(values, smaller, test);
        else if (++tried > 1000) return;
      }
    },
  };
}

/** Unlike fast-check's `filter`, this gives up: when `again` says so. */
export function drawPassing(
  values: Values,
  test: Test,
  again: (attempts: number) => boolean,
  ...[random, bias]: Parameters<Drawer>
): Draw | undefined {
  let attempts = 0;
  do {
    const drawn = values.generate(random, bias);
    if (test(drawn.value)) return drawOf(values, drawn, test);
  } while (again(++attempts));
  return undefined;
}

/** The end of the path of first shrinks. */
export function smallest(draw: Draw): unknown {
  let least = draw;
  for (let steps = 0; steps < 500; steps++) {
    const [smaller] = least.shrinks();
    if (!smaller) break;
    least = smaller;
  }
  return least.value;
}

/** Version 4 wants shrinks in this class. Version 5 has none, and takes an iterator as it is. */
const Stream: typeof fc.Stream | undefined = Reflect.get(fc, "Stream");

class Drawn extends fc.Arbitrary<unknown> {
  readonly #drawer: Drawer;

  constructor(drawer: Drawer) {
    super();
    this.#drawer = drawer;
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<unknown> {
    const draw = this.#drawer(random, bias);
    return new fc.Value(draw.value, draw);
  }

  canShrinkWithoutContext(_value: unknown): _value is unknown {
    return false;
  }

  shrink(_value: unknown, context: unknown): fc.Stream<fc.Value<unknown>> {
    function* smaller(): Generator<fc.Value<unknown>> {
      for (const draw of (context as Draw | undefined)?.shrinks() ?? []) {
        yield new fc.Value(draw.value, draw);
      }
    }
    return Stream ? new Stream(smaller()) : (smaller() as never);
  }
}

export const arbitraryOf = (drawer: Drawer): Values => new Drawn(drawer);

/** SplitMix32, as fast-check 5 hands out its own source of chance only in an async run. */
class Source {
  constructor(private state: number) {}

  next(): number {
    const mix = (bits: number, by: number): number => Math.imul(bits ^ (bits >>> 16), by);
    this.state = (this.state + 0x9e3779b9) | 0;
    return mix(mix(mix(this.state, 0x85ebca6b), 0xc2b2ae35), 1);
  }

  /** The name by which early releases of version 4 call it. */
  readonly unsafeNext = (): number => this.next();
  readonly clone = (): Source => new Source(this.state);
  readonly getState = (): number[] => [this.state];
}

export const randomOf = (seed: number): fc.Random => new fc.Random(new Source(seed | 0));

export function pick<Item>(items: readonly Item[], index: number): Item {
  return items[index % items.length] as Item;
}

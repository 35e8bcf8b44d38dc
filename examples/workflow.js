// A workflow runner. Its steps declare their context in any library's schema.
import { toType } from "type-protocol";
import { enumType } from "type-protocol/nano";
import { cell } from "type-protocol/tools";

const State = enumType("State", [
  "running",
  "manual",
  "pause",
  "retry_exceeded",
  "exception",
  "finished",
]);

/** A step returns this to be run again after `ms`. */
export class Pause {
  constructor(ms) {
    this.ms = ms;
  }
}

/**
 * A step is `{ name, context, run, manual?, retries? }`. `run` gets the converted context, and
 * returns what to add to it, or a `Pause`. A manual step waits for `approve`.
 */
export class Workflow {
  #state = cell(State, "manual");
  #steps;
  #now;
  #position = 0;
  #pauses = 0;
  #approved = false;
  #wakeAt = 0;

  constructor(steps, context, now = Date.now) {
    this.#steps = steps.map((step) => ({ retries: 3, ...step, context: toType(step.context) }));
    this.#now = now;
    this.context = context;
  }

  get state() {
    return this.#state.value;
  }

  /** Runs as far as it can, and returns the state in which it stops. */
  async start() {
    return this.state === "manual" ? this.#run() : this.state;
  }

  async approve() {
    if (this.state !== "manual") throw new Error(`Nothing to approve in state ${this.state}`);
    this.#approved = true;
    return this.#run();
  }

  /** Goes on if a pause is over. */
  async wake() {
    return this.state === "pause" && this.#now() >= this.#wakeAt ? this.#run() : this.state;
  }

  async #run() {
    this.#state.value = "running";
    while (this.state === "running") {
      try {
        this.#state.value = await this.#step(this.#steps[this.#position]);
      } catch (error) {
        this.error = error;
        this.#state.value = "exception";
      }
    }
    return this.state;
  }

  async #step(step) {
    if (!step) return "finished";
    if (step.manual && !this.#approved) return "manual";
    const result = await step.run(step.context.coerce(this.context));
    if (result instanceof Pause) {
      this.#wakeAt = this.#now() + result.ms;
      return ++this.#pauses > step.retries ? "retry_exceeded" : "pause";
    }
    this.context = { ...this.context, ...result };
    this.#position++;
    this.#pauses = 0;
    this.#approved = false;
    return "running";
  }
}

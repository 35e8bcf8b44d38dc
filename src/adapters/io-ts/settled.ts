import type { Issue } from "../../api/protocol.js";

/** Issues that are already in line with the protocol, so that its rules need not be applied. */
export class Settled {
  constructor(readonly issues: Issue[]) {}

  [Symbol.iterator](): Iterator<Issue> {
    return this.issues.values();
  }
}

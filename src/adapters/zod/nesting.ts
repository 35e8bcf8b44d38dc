import type { CoreGuest } from "../../core/host.js";

// How both zods hold a guest: in the definition, which is all that a clone keeps.

export interface Nesting {
  guest?: CoreGuest;
  /** Apart, as a released copy takes the type of a `guest` for a full one. */
  coreGuest?: CoreGuest;
}

export const guestIn = ({ guest, coreGuest }: Nesting): CoreGuest | undefined => guest ?? coreGuest;

export const nestingOf = (guest: CoreGuest): Nesting =>
  "hasCoercion" in guest.type ? { guest } : { coreGuest: guest };

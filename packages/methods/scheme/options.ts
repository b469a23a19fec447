import type { Plugin } from "@rhostar/plugin/environment";

/** What is asked of the scheme. Progress, checkpoints and workers are services. */
export interface SchemeOptions {
  readonly plugins: readonly Plugin[];
  /** Only compute the bounds: write no proofs, and check nothing. */
  readonly valueOnly?: boolean;
  /** With preemption, ask for a lower bound that binds algorithms off the grid too. */
  readonly bindsAll?: boolean;
  /** How much memory a randomized search may plan for; by default {@link PROGRAM_MEGABYTES}. */
  readonly megabytes?: number;
}

/** The solver of linear programs cannot address much more than this. */
export const PROGRAM_MEGABYTES = 1500;

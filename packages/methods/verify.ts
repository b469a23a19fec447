import { type Certificate, check, type Claim, type InvalidCertificate } from "@rhostar/checker";
import type { Family } from "@rhostar/core";
import type { Effect } from "effect";
import { methodOf } from "./methods.ts";

/**
 * Has the checker confirm any certificate. If the file leaves a part of its proof out, its kind's
 * solver works that out again for the checker to test.
 */
export function verify(
  certificate: Certificate,
  families: readonly Family[] = [],
  onProgress?: (positions: number) => void,
): Effect.Effect<Claim, InvalidCertificate> {
  const method = certificate.format === "rhostar-map" ? methodOf(certificate) : undefined;
  return check(certificate, families, method?.solver?.(onProgress));
}

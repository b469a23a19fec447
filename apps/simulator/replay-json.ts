import { constants } from "node:buffer";
import { type Replay, withSegments } from "@rhostar/simulation/replay";

/** What `--json` prints. Allocations become segments, if there is room for those in one text. */
export function jsonOf(results: readonly Replay[], machines: number): object {
  let length = 0;
  for (const { allocations = [] } of results) {
    for (const { job, start, end, width } of allocations) {
      if (length > constants.MAX_STRING_LENGTH) break;
      length += width * `${JSON.stringify({ job, machine: machines - 1, start, end })},`.length;
    }
  }
  const fits = length < constants.MAX_STRING_LENGTH - 10_000 * results.length;
  const printed = fits ? results.map((result) => withSegments(result, machines)) : results;
  return printed.length === 1 ? printed[0] : { policies: printed };
}

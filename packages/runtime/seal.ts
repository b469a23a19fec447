import { checksumOf } from "./checksum.ts";

const STATE_FORMAT = "rhostar-dispatcher 1";

/** JSON has no infinity, so that is written as an object, which no id can be mistaken for. */
function stringify(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (item === Infinity ? { never: true } : item));
}

/** A dispatcher's state as a text that names its map, and shows whether it has been changed. */
export function seal<State>(saved: State, fingerprint: string): string {
  return stringify({
    format: STATE_FORMAT,
    map: fingerprint,
    checksum: checksumOf(stringify(saved)),
    saved,
  });
}

export function unseal<State>(text: string, fingerprint: string): State {
  let file: { format?: string; map?: string; checksum?: number; saved?: State } | null = null;
  try {
    file = JSON.parse(text, (_, item: { never?: true } | null) => (item?.never ? Infinity : item));
  } catch {
    // Refused below, like any other text that `save` did not write.
  }
  if (file?.format !== STATE_FORMAT || !file.saved) {
    throw new RangeError("restore is not a text that save returned");
  }
  if (file.map !== fingerprint) throw new RangeError("restore was saved under another map");
  if (file.checksum !== checksumOf(stringify(file.saved))) {
    throw new RangeError("restore has been changed since it was saved");
  }
  return file.saved;
}

import { check, parseCertificate } from "@rhostar/checker";
import { exact } from "@rhostar/core";
import { Effect, Result } from "effect";

export function verdict(certificate, forge, judge = check) {
  const copy = structuredClone(certificate);
  forge(copy);
  const parsed = parseCertificate(JSON.stringify(copy), "forged");
  return Effect.runSync(Effect.result(Effect.flatMap(parsed, (read) => judge(read))));
}

export const flawOf = (certificate, forge) =>
  Result.merge(verdict(certificate, forge)).message ?? "accepted";
export const plus = (value, more) => exact(value).add(exact(more)).toFraction();

/** Changes one to three places of a certificate at random. */
export function mutate(certificate, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const places = [];
  const collect = (holder) => {
    for (const [key, value] of Object.entries(holder)) {
      places.push([holder, key]);
      if (value && typeof value === "object") collect(value);
    }
  };
  collect(certificate.nodes ?? certificate.boxes ?? certificate.instances ?? certificate.states);
  for (let changes = pick([1, 1, 2, 3]); changes > 0; changes--) {
    const [holder, key] = pick(places);
    const value = holder[key];
    if (Array.isArray(value)) {
      pick([
        () => value.pop(),
        () => value.shift(),
        () => value.reverse(),
        () => value.push(value[0] ?? 0),
      ])();
    } else if (typeof value === "number" || typeof value === "string") {
      const changed = pick([0, 1, plus(value, 1), plus(value, -1), plus(value, "-1/2")]);
      holder[key] = Number.isInteger(Number(changed)) ? Number(changed) : changed;
    } else {
      holder[key] = typeof value === "boolean" ? !value : pick([0, null]);
    }
  }
}

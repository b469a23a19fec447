import {
  type AlgorithmMap,
  type Certificate,
  InvalidCertificate,
  parseCertificate,
} from "@rhostar/checker";
import type { InputError } from "@rhostar/core";
import { asMap } from "@rhostar/methods";
import { Effect, type FileSystem } from "effect";
import { readText } from "./files.ts";

type Loading<T> = Effect.Effect<T, InputError, FileSystem.FileSystem>;

export function loadCertificate(path: string): Loading<Certificate> {
  return Effect.flatMap(readText(path), (text) => parseCertificate(text, path));
}

export function loadMap(path: string): Loading<AlgorithmMap> {
  return Effect.flatMap(loadCertificate(path), (certificate) => asMap(certificate, path));
}

/** Puts a file's name in front of the flaw that the checker found in it. */
export function blame(path: string): (error: InvalidCertificate) => InvalidCertificate {
  return ({ flaw }) => new InvalidCertificate({ flaw: `${path} is not valid: ${flaw}.` });
}

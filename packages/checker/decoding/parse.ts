import { environmentName, InputError, refuseDeepNesting } from "@rhostar/core";
import { Effect, Schema, SchemaIssue } from "effect";
import { type AnyKind, type Certificate, KINDS } from "../certificate.ts";
import { Label } from "../kind.ts";
import { decodeInBulk } from "./bulk-codec.ts";
import { parseExactJson } from "./exact-json.ts";

const Versioned = Schema.Struct({
  format: Schema.Literals(["rhostar-map", "rhostar-adversary"]),
  version: Schema.Int,
});

/** Reads the text of a `map.json` or an `adversary.json`. It does not check the proof. */
export const parseCertificate = Effect.fnUntraced(function* (
  text: string,
  source: string,
): Effect.fn.Return<Certificate, InputError> {
  const refuse = (reason: string, fix = "Write it again with rhostar search."): InputError =>
    new InputError({ source, reason: `${reason}. ${fix}` });
  yield* refuseDeepNesting(text, source);
  const json = yield* Effect.try({
    try: (): unknown => parseExactJson(text),
    catch: () => refuse(text.trim() ? "not a certificate: not valid JSON" : "the file is empty"),
  });
  if (!Schema.is(Versioned)(json)) {
    const fix = "Give a map.json or an adversary.json that rhostar search wrote.";
    return yield* refuse("not a certificate: format or version is missing or unknown", fix);
  }
  if (json.version !== 1) {
    return yield* refuse(`version is ${json.version}, and only 1 is known`, "Upgrade rhostar.");
  }
  const damaged = ({ issue }: Schema.SchemaError): InputError => refuse(firstIssue(issue));
  const label = yield* Effect.mapError(Schema.decodeUnknownEffect(Label)(json), damaged);
  const kind = KINDS.find((own) => own.format === label.format && own.recognizes(label));
  if (!kind) return yield* refuse("rule is damaged (its kind is missing or unknown)");
  return respelled(yield* Effect.mapError(decode(kind, json), damaged));
});

function decode(
  { name, schema }: AnyKind,
  json: unknown,
): Effect.Effect<Certificate, Schema.SchemaError> {
  return Effect.try(() => decodeInBulk(schema, json)).pipe(
    Effect.catch(() => Schema.decodeUnknownEffect(schema)(json)),
    // A kind's name and its schema belong together, which is lost in the list of all kinds.
    Effect.map((file) => ({ ...file, kind: name }) as Certificate),
  );
}

function respelled<C extends Certificate>(certificate: C): C {
  if (certificate.class.kind === "unrestricted") return certificate;
  const environment = environmentName(certificate.class.environment);
  return { ...certificate, class: { ...certificate.class, environment } };
}

function firstIssue(issue: SchemaIssue.Issue): string {
  const [{ path = [], message }] = SchemaIssue.makeFormatterStandardSchemaV1()(issue).issues;
  const steps = path.map((key) => (typeof key === "string" ? `.${key}` : `[${String(key)}]`));
  return `${steps.join("").slice(1)} is damaged (${message.slice(0, 100)})`;
}

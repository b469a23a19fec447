import { Predicate, Schema, SchemaAST } from "effect";
import { Fraction } from "@rhostar/core";

export type Convert = (value: unknown) => unknown;

/**
 * Decodes as `Schema.decodeUnknownSync` does, several times faster where a few numbers recur in very
 * many rows. It throws if the schema would, but does not say where: ask the schema for that.
 */
export function decodeInBulk<Type>(schema: Schema.Codec<Type, unknown>, json: unknown): Type {
  return converterOf(schema.ast)(json) as Type;
}

/** Plain lists and records are taken apart here. All else goes to the schema, each distinct value once. */
export function converterOf(ast: SchemaAST.AST): Convert {
  if (!ast.checks && !ast.encoding) {
    if (SchemaAST.isObjects(ast) && ast.indexSignatures.length === 0) return recordOf(ast);
    if (SchemaAST.isArrays(ast) && ast.rest.length === 0) return tupleOf(ast);
    if (SchemaAST.isArrays(ast) && ast.rest.length === 1 && ast.elements.length === 0) {
      const convert = converterOf(ast.rest[0]);
      return (value) => (Array.isArray(value) ? value.map(convert) : mismatch());
    }
  }
  const decode = Schema.decodeUnknownSync(Schema.make<Schema.Codec<unknown>>(ast));
  const known = new Map<unknown, unknown>();
  return (value) => {
    const key = value instanceof Fraction ? keyOf(value) : value;
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = decode(value)));
    return result;
  };
}

/** Equal fractions are seldom one object. */
function keyOf({ s, n, d }: Fraction): bigint | string {
  return d === 1n ? s * n : `${s * n} over ${d}`;
}

function recordOf({ propertySignatures }: SchemaAST.Objects): Convert {
  const fields = propertySignatures.map(({ name, type }) => ({
    name,
    isOptional: SchemaAST.isOptional(type),
    convert: converterOf(type),
  }));
  return (value) => {
    if (!Predicate.isObject(value)) return mismatch();
    const record: Record<PropertyKey, unknown> = {};
    for (const { name, isOptional, convert } of fields) {
      if (Object.hasOwn(value, name)) record[name] = convert(value[name]);
      else if (!isOptional) mismatch();
    }
    return record;
  };
}

function tupleOf({ elements }: SchemaAST.Arrays): Convert {
  const converters = elements.map(converterOf);
  const least = elements.filter((element) => !SchemaAST.isOptional(element)).length;
  const convert = (element: unknown, index: number): unknown => converters[index](element);
  return (value) =>
    Array.isArray(value) && value.length >= least && value.length <= elements.length
      ? value.map(convert)
      : mismatch();
}

function mismatch(): never {
  throw new TypeError("A value does not have the shape of its schema");
}

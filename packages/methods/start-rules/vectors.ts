export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

export function normalized(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((entry) => entry / length);
}

/** The product of a matrix, given by its rows, and a vector. */
export function times(rows: readonly Float64Array[], vector: Float64Array): Float64Array {
  const product = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) product[row] = dot(rows[row], vector);
  return product;
}

export function transposedTimes(rows: readonly Float64Array[], vector: Float64Array): Float64Array {
  const product = new Float64Array(rows[0].length);
  for (let row = 0; row < rows.length; row++) {
    const entries = rows[row];
    for (let at = 0; at < product.length; at++) product[at] += entries[at] * vector[row];
  }
  return product;
}

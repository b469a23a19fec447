/** A file's text, as vitest and the bundler both import it. */
declare module "*?raw" {
  const text: string;
  export default text;
}

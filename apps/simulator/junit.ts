import { markup, type Markup } from "@rhostar/io";

/** The audit of one policy. */
export interface TestCase {
  readonly name: string;
  readonly seconds: number;
  readonly output: string;
  readonly failure?: string;
}

/** JUnit XML, which most CI systems show as test results. They tell tests apart by suite and name. */
export function junit(suite: string, cases: readonly TestCase[]): string {
  const failures = cases.filter(({ failure }) => failure !== undefined).length;
  const total = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const counts = markup`tests="${cases.length}" failures="${failures}" errors="0" time="${total}"`;
  const testCase = ({ name, seconds, output, failure }: TestCase, index: number): Markup => {
    const repeats = cases.slice(0, index).filter((other) => other.name === name).length;
    const title = `${name}${repeats > 0 ? ` (${repeats + 1})` : ""} on ${suite}`;
    const flaw =
      failure === undefined
        ? ""
        : markup`\n      <failure message="${failure}">${output}</failure>`;
    return markup`
    <testcase classname="rhostar audit" name="${title}" time="${seconds.toFixed(3)}">${flaw}
      <system-out>${output}</system-out>
    </testcase>`;
  };
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite name="${suite}" ${counts}>${cases.map(testCase)}
  </testsuite>
</testsuites>
`.text;
}

import { testLaws } from "@rhostar/plugin/testkit";
import { breaks } from "./breaks.ts";

testLaws(breaks, [
  { breaks: [{ machine: 0, from: 2, to: 3 }] },
  {
    machines: 2,
    breaks: [
      { machine: 1, from: 5, to: 9 },
      { machine: 1, from: "1/2", to: 6 },
    ],
  },
]);

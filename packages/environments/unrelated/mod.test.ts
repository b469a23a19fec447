import { testLaws } from "@rhostar/plugin/testkit";
import { unrelated } from "./mod.ts";

testLaws(unrelated, [{ machines: 2 }, { machines: 2, ineligible: true }]);

import { testLaws } from "@rhostar/plugin/testkit";
import { related } from "./mod.ts";

testLaws(related, [{ speeds: ["2/3", "3/2"] }, { speeds: [1, 2, 1] }]);

import { testLaws } from "@rhostar/plugin/testkit";
import { identical } from "./mod.ts";

testLaws(identical, [{ machines: 1 }, { machines: 2 }, { machines: 3 }]);

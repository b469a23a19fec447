import { testLaws } from "@rhostar/plugin/testkit";
import { setups } from "./setups.ts";

testLaws(setups, [{ setup: 2 }, { machines: 2, setup: "1/3" }]);

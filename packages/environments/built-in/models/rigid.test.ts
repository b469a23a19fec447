import { testLaws } from "@rhostar/plugin/testkit";
import { rigid } from "./rigid.ts";

testLaws(rigid, [{ machines: 2 }, { machines: 4 }]);

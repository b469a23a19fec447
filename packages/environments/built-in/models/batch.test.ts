import { testLaws } from "@rhostar/plugin/testkit";
import { batch } from "./batch.ts";

testLaws(batch, [{ capacity: 3 }, { machines: 2 }]);

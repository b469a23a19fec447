import { testProofs } from "./proofs.test-helper.ts";

testProofs({ large: true });

import { bundleEffect } from "./effect.js";

export async function setup() {
  // Nx asks its tasks for colour. The commands that tests start must see what a user's pipe would.
  delete process.env.FORCE_COLOR;
  // With this set, each of hundreds of processes would read all root certificates. No test needs them.
  delete process.env.NODE_EXTRA_CA_CERTS;
  await bundleEffect();
  // Some tests run the bundle, as a user would. Under Nx their targets depend on `bundle`.
  if (!process.env.NX_TASK_TARGET_PROJECT) await import("../bundle.js");
}

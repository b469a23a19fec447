export async function setup() {
  // Nx asks its tasks for colour. The commands that tests start must see what a user's pipe would.
  delete process.env.FORCE_COLOR;
  // Some tests run the bundle, as a user would. Under Nx their targets depend on its build.
  if (!process.env.NX_TASK_TARGET_PROJECT) await import("./bundle.js");
}

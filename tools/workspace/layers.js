/**
 * The folders of the workspace, from the top down. Data flows the other way: from a problem through
 * a search and its certificate to a dispatcher and its simulation. A project may import only from
 * its own layer and from those below, in its tests too.
 */
export const LAYERS = [
  "docs",
  "tools",
  "apps",
  "rhostar",
  "workers",
  "io",
  "simulation",
  "methods",
  "codegen",
  "kernel",
  "environments",
  "checker",
  "paper",
  "runtime",
  "core",
];

/**
 * What the source of some projects is held to besides, by the tags of what it may import. A proof
 * is worth more if what checks it shares nothing with what found it.
 */
export const ROLES = {
  "role:trusted": ["role:trusted"],
  "role:kernel": ["role:trusted", "role:plugin-api"],
  "role:plugin": ["role:plugin-api"],
  "role:runtime": [],
};

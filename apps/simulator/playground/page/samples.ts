import adversary from "@rhostar/methods/atlas/certificates/two-identical.json?raw";
import map from "@rhostar/methods/atlas/maps/three-identical.json?raw";

const JOBS = `id,release,size,weight
backup,0,8,1
build,1,3,4
alert,2,1,20
report,3,5,2
deploy,7,2,10
lookup,12,1,6
`;

/** A file of each kind, for someone who has none at hand. */
export const SAMPLES = {
  "A job list": new File([JOBS], "jobs.csv"),
  "An adversary": new File([adversary], "adversary.json"),
  "A proved rule": new File([map], "map.json"),
};

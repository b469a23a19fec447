/** A value that came from a checkpoint or a worker is not the game's, so its proof cannot be written. */
export class Unfounded extends Error {}

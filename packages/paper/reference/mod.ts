/**
 * Solvers that follow the definitions word for word, in exact arithmetic and with no pruning. They
 * share no moves and no optimum with the kernel, the plugins or the checker, and manage only tiny
 * classes. Tests compare the others with them.
 *
 * @module
 */
export { paying } from "./cost.ts";
export * from "./enumeration.ts";
export { PlainGame } from "./game.ts";
export * from "./instances.ts";
export * from "./minimax.ts";
export { bruteForceOptimum } from "./optimum.ts";
export { moves as plainMoves } from "./moves.ts";

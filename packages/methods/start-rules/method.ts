import type { StartRuleMap } from "@rhostar/checker";
import { composeStartRule, setupOf, type StartRuleProgram } from "@rhostar/codegen";
import { StartRuleDispatcher } from "@rhostar/runtime";
import type { StartRuleMethod } from "../method.ts";

/** What is a start rule's own. The rest of its method follows from this. */
export interface StartRuleDefinition<M extends StartRuleMap> extends Pick<
  StartRuleMethod<M>,
  "kind" | "find" | "solver"
> {
  /** When it starts the waiting job with the most weight per size, which is "it" in the text. */
  readonly describe: (map: M) => string;
  readonly compile: (map: M) => StartRuleProgram;
}

export function startRuleMethod<M extends StartRuleMap>({
  describe,
  compile,
  ...rest
}: StartRuleDefinition<M>): StartRuleMethod<M> {
  return {
    ...rest,
    describe: (map) => `Take the waiting job with the most weight per size. ${describe(map)}`,
    emit: (map, { ts }) => composeStartRule(ts, compile(map), map.class),
    replay(map) {
      const program = compile(map);
      const Class = program.dispatcher?.Class ?? StartRuleDispatcher;
      const setup = setupOf(program, map.class);
      return { create: () => new Class(setup) };
    },
  };
}

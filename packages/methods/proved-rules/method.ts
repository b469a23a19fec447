import type { ProvedRuleMap } from "@rhostar/checker";
import { composeRule, creatorOf, type RuleProgram } from "@rhostar/codegen";
import type { Machines } from "@rhostar/runtime";
import type { ProvedRuleMethod } from "../method.ts";
import type { Picture } from "../portrait.ts";

/** What is a proved rule's own. The rest of its method follows from this. */
export interface ProvedRuleDefinition<
  M extends ProvedRuleMap,
  Settings extends object,
> extends Omit<ProvedRuleMethod<M>, "emit" | "replay" | "portray"> {
  readonly picture: (map: M, machines: Machines) => Picture;
  readonly compile: (map: M) => RuleProgram<Settings>;
}

export function provedRuleMethod<M extends ProvedRuleMap, Settings extends object>({
  compile,
  picture,
  ...rest
}: ProvedRuleDefinition<M, Settings>): ProvedRuleMethod<M> {
  return {
    ...rest,
    portray: (map, machines) => ({ words: rest.describe(map), picture: picture(map, machines) }),
    emit: (map, { ts }) => composeRule(ts, compile(map), map.class),
    replay(map) {
      const create = creatorOf(compile(map), map.class);
      return { create: () => create() };
    },
  };
}

import type { NamedMachines } from "@rhostar/codegen";
import { BUILT_IN_OBJECTIVES, InputError, Objective, type Statement } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect, Predicate, Schema } from "effect";
import { loadModule } from "./modules.ts";
import { warn } from "./terminal.ts";

export interface Environments {
  readonly plugins: readonly Plugin[];
  /** The files and packages that they came from, for other threads to load too. */
  readonly sources: readonly string[];
}

/** The built-in environments, those that these files or packages export, and any at hand. Each is offered every objective among those. */
export const loadPlugins = Effect.fnUntraced(function* (
  sources: readonly string[],
  atHand: readonly (Plugin | Objective)[] = [],
): Effect.fn.Return<Environments, InputError> {
  const plugins = [...BUILT_IN];
  const objectives: Objective[] = [];
  const add = Effect.fnUntraced(function* (source: string, found: readonly (Plugin | Objective)[]) {
    for (const plugin of new Set(found)) {
      if (!isPlugin(plugin)) {
        const reason = `there already is an objective named ${plugin.name}. Rename one of them.`;
        const known = [...BUILT_IN_OBJECTIVES, ...objectives];
        if (known.some(({ name }) => name === plugin.name)) {
          return yield* new InputError({ source, reason });
        }
        objectives.push(plugin);
        continue;
      }
      // A plugin may be older than a built-in model of its name, and must go on working.
      const shadowed = plugins.findIndex(
        (own) => own.name === plugin.name && own.rules === "model" && BUILT_IN.includes(own),
      );
      if (shadowed >= 0) plugins.splice(shadowed, 1);
      if (plugins.some(({ name }) => name === plugin.name)) {
        const reason = `there already is an environment named ${plugin.name}. Rename one of them.`;
        return yield* new InputError({ source, reason });
      }
      plugins.push(plugin);
    }
  });
  for (const source of new Set(sources)) {
    const found = Object.values(yield* loadModule(source)).filter(isExtension);
    if (found.length === 0) {
      const reason =
        'not a plugin. Export what defineModel, definePlugin or defineObjective from "rhostar/plugin" returns.';
      return yield* new InputError({ source, reason });
    }
    yield* add(source, found);
  }
  yield* add("plugins", atHand);
  const joined = plugins.map((plugin) => ({
    ...plugin,
    objectives,
    others: plugins.filter((other) => other !== plugin),
  }));
  return { plugins: joined, sources };
});

/** A module need not say which plugin it was made for, and then runs on plain machines. The user is told so. */
export function noteUnusedPlugins(
  plugins: readonly Plugin[],
  { values }: Statement,
  { plugin, environment }: NamedMachines,
): void {
  if ("environment" in values || plugin || environment) return;
  for (const { name, offers, rules } of plugins) {
    if (offers?.anyJob || rules === "own" || BUILT_IN.some((own) => own.name === name)) continue;
    warn("--plugin", `${name} is loaded, but not used. To run on it, add --environment ${name}.`);
  }
}

/** Whether a value is an environment or an objective. */
export function isExtension(value: unknown): value is Plugin | Objective {
  return isPlugin(value) || Schema.is(Objective)(value);
}

function isPlugin(value: unknown): value is Plugin {
  return ["name", "rules", "parameters", "read", "layer"].every((key) =>
    Predicate.hasProperty(value, key),
  );
}

import type { Choose } from "../chance.ts";
import type { MachineState } from "./machine-state.ts";
import type { Menu } from "./menu.ts";
import type { Table } from "./table.ts";

/** What it takes to follow a map. */
export interface Context {
  readonly table: Table;
  readonly menu: Menu;
  readonly machineState: MachineState;
  readonly timeUnit: number;
  // @if randomized
  readonly choose: Choose;
}

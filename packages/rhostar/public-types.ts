// Every type that `rhostar` and `rhostar/effect` export, under the name that it was released with.
export type { EnqueuedJob, QueueModule } from "@rhostar/io/policies";
export type { AuditResult } from "@rhostar/simulation/audit";
export type { Replay, WaitingJob } from "@rhostar/simulation/replay";
export type { Decision, Job, Machines, Segment } from "@rhostar/runtime";
export type { Verdict } from "@rhostar/methods";
export type {
  AsyncPolicyModule,
  AuditOptions,
  CertificateInput as Certificate,
  OnlineScheduler as Dispatcher,
  Exact,
  GenerateOptions,
  MachineFields,
  PluginOptions,
  Policy,
  PolicyModule,
  PolicyOptions,
  ProblemInput as Problem,
  RhostarError,
  SearchOptions,
  SearchResult,
  SimulateOptions,
  VerifyOptions,
} from "./types.ts";

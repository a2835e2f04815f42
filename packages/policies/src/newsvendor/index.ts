export { availabilityOf, type BernoulliMachine, type RenewalMachine } from "./availability.ts";
export { type BernoulliSteps, bernoulliPlan, bernoulliSteps } from "./bernoulli-steps.ts";
export {
  deadlineMisfits,
  type NewsvendorOptions,
  newsvendorPlan,
  newsvendorThreshold,
} from "./newsvendor.ts";
export { FLAT_OUT, type FlowPlan, followPlan, REST, RUN_EMPTY, thresholdOf } from "./plan.ts";
export { inductionSize, RenewalInduction, resolvingSteps } from "./renewal-induction.ts";
export { type StockLattice, stockLattice } from "./stock-lattice.ts";

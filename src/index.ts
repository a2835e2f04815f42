export * from "@hedgeline/fitting";
export * from "@hedgeline/optimizers";
export * from "@hedgeline/policies";
export * from "@hedgeline/report";
export * from "@hedgeline/runner";
export * from "@hedgeline/scenarios";
export * from "@hedgeline/sim-core";

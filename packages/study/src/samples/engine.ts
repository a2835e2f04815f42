import type { Simulation } from "@hedgeline/sim-core";

export const MOST_CONTROLS = 48;

interface Later {
  ownMetrics?(): { name: string; value: number; otherwise: number }[];
  warnings?(): { key: string; text: string }[];
  restartStatistics?(): void;
}

const none = {
  count: 0,
  beforeStart() {},
  listen() {},
  stop() {},
  write(_values: Float64Array, _at: number) {},
};

/** What a study asks of a simulation, where the engine has it. */
export const engine = {
  controlsOf: (_simulation: Simulation) => none,
  ownMetrics: (simulation: Simulation) => (simulation as Later).ownMetrics?.() ?? [],
  warnings: (simulation: Simulation) => (simulation as Later).warnings?.() ?? [],
  restartStatistics: (simulation: Simulation) => (simulation as Later).restartStatistics?.(),
};

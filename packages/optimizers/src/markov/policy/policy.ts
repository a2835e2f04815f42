import { type Call, definePolicy, type Policy } from "@hedgeline/sim-core";
import { WAIT } from "../chain/chain.ts";
import { Dynamics } from "../states/dynamics.ts";
import { type Action, keyOf, type State } from "../states/layout.ts";
import { Observer } from "./observer.ts";
import { actionAt, type ChainTable } from "./table.ts";

/** A backlog deeper than this share of its edge is treated as one that deep. At the edge the chain may give up. */
const TRUSTED_DEPTH = 0.75;

/** The policy of a table. It takes one action at a time, and looks at the plant again after each. */
export function chainPolicy(table: ChainTable): Policy {
  const { layout } = table;
  const dynamics = new Dynamics(layout);
  const seen = new Int32Array(layout.slots.length);

  function actionIn(state: State): Action | undefined {
    seen.set(state);
    for (const { level, floor } of layout.stores)
      seen[level] = Math.max(seen[level], Math.ceil(TRUSTED_DEPTH * floor));
    const action = actionAt(table, keyOf(layout.slots, seen));
    if (action !== undefined) return action === WAIT ? undefined : layout.actions[action];
    // Times that are not random can end together, and so lead where the chain never comes.
    return layout.actions.find(
      ({ kind }, i) => (kind === "start" || kind === "serve") && dynamics.allows(i, seen),
    );
  }

  return definePolicy((plant) => {
    const observer = new Observer(layout, plant);
    const { machines, suppliers, isPlanned, isServed } = observer;
    const offers = layout.crews.map(({ name, causes }) => {
      const isSent = (call: Call): boolean =>
        causes.some((i) => {
          const cause = layout.causes[i];
          return (
            isServed[i] && call.name === machines[cause.machine].name && (call.cause ?? "") === cause.name
          );
        });
      const choice = (calls: Call[]): Call | undefined => calls.find(isSent);
      return (): void => plant.crew(name).choose(choice);
    });
    for (const offer of offers) offer();

    return () => {
      let action = observer.look() ? actionIn(observer.state) : undefined;
      while (action?.kind === "serve") {
        isServed[action.part] = true;
        offers[layout.causes[action.part].crew]();
        action = observer.look() ? actionIn(observer.state) : undefined;
      }
      for (const [i, { cycle }] of layout.machines.entries()) {
        if (action?.kind === "start" && action.part === i) machines[i].produce();
        else if (cycle) machines[i].idle();
      }
      if (action?.kind === "order") suppliers[action.part].order(action.units);
      if (action?.kind === "maintain") {
        const cause = layout.causes[action.part];
        isPlanned[action.part] = true;
        machines[cause.machine].maintain(cause.name || undefined);
      }
    };
  });
}

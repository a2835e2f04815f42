// What the policies for one order share with the solvers of the same plants.
export { type ActionTable, ActionTableBuilder, runAt } from "./action-table.ts";
export { costMisfits, OrderCosts, orderMisfits } from "./order.ts";

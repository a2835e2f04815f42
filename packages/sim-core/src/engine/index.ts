export * from "./plant-event.ts";

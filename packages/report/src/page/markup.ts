export * from "../text/markup.ts";

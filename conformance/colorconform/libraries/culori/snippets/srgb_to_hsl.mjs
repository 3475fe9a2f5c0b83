import { hsl } from "culori";

console.log(hsl({ mode: "rgb", r: 0.9999999999999999, g: 1, b: 1 }).s, "should be 1, or 0 for white");

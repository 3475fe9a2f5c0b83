import { oklab } from "culori";

console.log(oklab({ mode: "okhsl", h: 0, s: 0.5, l: 0 }).a, "should be 0");

import { parse } from "culori";

console.log(parse("rgb(0 0 0 / none)").alpha ?? 1, "should be 0");

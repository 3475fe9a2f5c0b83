import { parse } from "culori";

console.log(parse("RGB(0,0,0)")?.r, "should be 0");

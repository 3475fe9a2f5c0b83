import { blend } from "culori";

const [backdrop, source] = [{ mode: "rgb", r: 0.75, g: 0.75, b: 0.75 }, { mode: "rgb", r: 0.5, g: 0.5, b: 0.5 }];
console.log(blend([backdrop, source], "overlay").r, "should be 0.75");

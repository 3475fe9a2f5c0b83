import { interpolateWithPremultipliedAlpha as interpolate } from "culori";

const mix = (mode, first, second, t) => interpolate([first, second], mode)(t);
console.log("At t = 0, R is", mix("rgb", "rgb(20% 0% 0% / 0.5)", "blue", 0).r, "should be 0.2");
console.log("With none, L is", mix("oklab", "oklab(none 0 0)", "oklab(0.8 0 0)", 0.5).l, "should be 0.8");
console.log("In HSL, h is", mix("hsl", "hsl(40 50% 50% / 0.2)", "hsl(100 50% 50%)", 0.5).h, "should be 70");
console.log("In Oklch, h is", mix("oklch", "oklch(0.5 0.1 40 / 0.2)", "oklch(0.5 0.1 100)", 0.5).h, "should be 70");

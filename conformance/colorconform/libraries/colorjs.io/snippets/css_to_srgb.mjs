import Color from "colorjs.io";

console.log(new Color("hsl(calc(NaN) 0% 50%)").to("srgb").coords.join(" "), "should be 0.5 0.5 0.5");

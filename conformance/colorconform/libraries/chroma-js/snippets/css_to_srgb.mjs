import chroma from "chroma-js";

console.log(chroma("hsl(700 60% 70%)").hex(), "should be", chroma("hsl(340 60% 70%)").hex());

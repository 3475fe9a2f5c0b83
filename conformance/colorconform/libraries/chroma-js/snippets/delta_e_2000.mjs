import chroma from "chroma-js";

console.log(chroma.deltaE("#00ff00", "#ff00ff"), "should be 111.41");

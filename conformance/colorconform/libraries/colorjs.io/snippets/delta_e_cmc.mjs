import Color from "colorjs.io";

const standard = new Color("lab", [50, 5, 17]);
const sample = new Color("lab", [50, 5.000000000000005, 17.000000000000018]);
console.log(standard.deltaE(sample, "CMC"), "should be about 0");

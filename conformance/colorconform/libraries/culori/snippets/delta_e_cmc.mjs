import { differenceCmc } from "culori";

const standard = { mode: "lab65", l: 50, a: 5, b: 17 };
const sample = { mode: "lab65", l: 50, a: 5.000000000000005, b: 17.000000000000018 };
console.log(differenceCmc(2, 1)(standard, sample), "should be about 0");

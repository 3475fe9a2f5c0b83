import { differenceCie94 } from "culori";

const standard = { mode: "lab65", l: 75.8019, a: -105.137, b: 32.313 };
const sample = { ...standard, a: -105.13700000000003, b: 32.31300000000001 };
console.log(differenceCie94()(standard, sample), "should be about 0");

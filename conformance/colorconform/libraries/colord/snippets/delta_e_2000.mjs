import { colord, extend } from "colord";
import lab from "colord/plugins/lab";

extend([lab]);
const standard = colord({ l: 86, a: -72, b: 76 });
console.log(100 * standard.delta({ l: 59, a: 84, b: -55 }), "should be 103.7");

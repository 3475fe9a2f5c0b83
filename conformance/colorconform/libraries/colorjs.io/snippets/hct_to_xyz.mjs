import Color from "colorjs.io";

console.log(new Color("hct", [315.0006712733622, 119.1615033214788, 13.32863396906182]).to("xyz-d65").coords.join(" "), "should be 0.2127 0.0162 1.0633");

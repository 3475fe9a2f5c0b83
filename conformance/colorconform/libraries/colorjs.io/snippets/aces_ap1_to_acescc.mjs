import Color from "colorjs.io";

console.log(new Color("acescg", [2e-5, 2e-5, 2e-5]).to("acescc").coords[0], "should be -0.316944");

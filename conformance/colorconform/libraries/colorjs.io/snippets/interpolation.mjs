import Color from "colorjs.io";

// A missing component takes the other colour's value, whatever their alphas.
for (const [space, i, other] of [["srgb", 0, [0.8, 0.6, 0.4]], ["oklab", 0, [0.8, 0, 0]], ["hsl", 2, [0, 50, 40]], ["oklch", 0, [0.8, 0.1, 0]]]) {
  const first = new Color(space, other.with(i, null), 0.5);
  const mixed = first.mix(new Color(space, other), 0.5, { space, outputSpace: space, premultiplied: true });
  console.log(space, mixed.coords[i], "should be", other[i]);
}

use palette::{convert::FromColorUnclamped, encoding, Hsl, Srgb};

// `from_color` hides this, by clamping the infinity to 1.
fn main() {
    let hsl: Hsl<encoding::Srgb, f64> = Hsl::from_color_unclamped(Srgb::<f64>::new(0.9999999999999999, 1.0, 1.0));
    println!("{} should be 1, or 0 for white", hsl.saturation);
}

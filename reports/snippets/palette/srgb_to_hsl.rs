use palette::{encoding, FromColor, Hsl, Srgb};

fn main() {
    let hsl: Hsl<encoding::Srgb, f64> = Hsl::from_color(Srgb::<f64>::new(0.9999999999999999, 1.0, 1.0));
    println!("{} should be 1, or 0 for white", hsl.saturation);
}

//! An adapter for palette, in f64 and on its unclamped path. Its whites are types, so they are fixed.
#![allow(deprecated)]

use palette::cam16::{Cam16, Cam16Jch, Discounting, Parameters, Surround};
use palette::chromatic_adaptation::{AdaptFrom, Method};
use palette::color_difference::{Ciede2000, DeltaE, EuclideanDistance};
use palette::convert::FromColorUnclamped;
use palette::encoding::Srgb as Standard;
use palette::white_point::{D50, D65};
use std::io::{BufRead, Read, Write};
use serde_json::{json, Map, Value};

type Srgb = palette::Srgb<f64>;
type Linear = palette::LinSrgb<f64>;
type Xyz = palette::Xyz<D65, f64>;
type Xyy = palette::Yxy<D65, f64>;
type Lab = palette::Lab<D65, f64>;
type Lch = palette::Lch<D65, f64>;
type Luv = palette::Luv<D65, f64>;
type Lchuv = palette::Lchuv<D65, f64>;
type Oklab = palette::Oklab<f64>;
type Oklch = palette::Oklch<f64>;
type Hsl = palette::Hsl<Standard, f64>;
type Hsv = palette::Hsv<Standard, f64>;
type Run = fn(&[f64], &Value) -> Vec<f64>;

/// palette stores each colour's channels in the suite's order.
fn made<C: From<[f64; 3]>>(row: &[f64]) -> C {
    C::from([row[0], row[1], row[2]])
}

fn read<C: Into<[f64; 3]>>(colour: C) -> Vec<f64> {
    colour.into().to_vec()
}

fn convert<A: From<[f64; 3]>, B: FromColorUnclamped<A> + Into<[f64; 3]>>(row: &[f64], _: &Value) -> Vec<f64> {
    read(B::from_color_unclamped(made::<A>(row)))
}

fn adapt(row: &[f64], params: &Value) -> Vec<f64> {
    let method = match params["matrix"].as_str() {
        Some("hpe") => Method::VonKries,
        Some("xyz-scaling") => Method::XyzScaling,
        _ => Method::Bradford,
    };
    read(palette::Xyz::<D50, f64>::adapt_from_using(made::<Xyz>(row), method))
}

fn viewing(params: &Value) -> Parameters<palette::Xyz<palette::white_point::Any, f64>, f64> {
    let white: Vec<f64> = (0..3).map(|i| params["white"][i].as_f64().unwrap() / 100.0).collect();
    let mut viewing = Parameters::default_dynamic_wp(made(&white), params["L_A"].as_f64().unwrap());
    viewing.background_luminance = params["Y_b"].as_f64().unwrap() / 100.0;
    viewing.surround = match params["surround"].as_str() {
        Some("dim") => Surround::Dim,
        Some("dark") => Surround::Dark,
        _ => Surround::Average,
    };
    viewing.discounting = if params["discount"] == true { Discounting::Custom(1.0) } else { Discounting::Auto };
    viewing
}

fn to_cam16(row: &[f64], params: &Value) -> Vec<f64> {
    let seen = Cam16::from_xyz(palette::Xyz::new(row[0] / 100.0, row[1] / 100.0, row[2] / 100.0), viewing(params));
    vec![seen.lightness, seen.chroma, seen.hue.into_positive_degrees(), seen.brightness, seen.colorfulness, seen.saturation]
}

fn from_cam16(row: &[f64], params: &Value) -> Vec<f64> {
    read(Cam16Jch::new(row[0], row[1], row[2]).into_xyz(viewing(params)) * 100.0)
}

fn operations() -> Vec<(String, Run, Value)> {
    let d65 = json!([0.95047, 1, 1.08883]);
    let mut all: Vec<(String, Run, Value)> = vec![];
    macro_rules! both_ways {
        ($declaration:expr; $($one:literal $a:ty, $other:literal $b:ty;)*) => {$(
            all.push((format!("{}_to_{}", $one, $other), convert::<$a, $b>, $declaration));
            all.push((format!("{}_to_{}", $other, $one), convert::<$b, $a>, $declaration));
        )*};
    }
    both_ways!(json!({"fixed": {"white": d65}}); "xyz" Xyz, "lab" Lab; "xyz" Xyz, "luv" Luv;);
    both_ways!(json!({});
        "xyz" Xyz, "xyy" Xyy; "xyz" Xyz, "oklab" Oklab; "lab" Lab, "lch" Lch; "luv" Luv, "lchuv" Lchuv;
        "oklab" Oklab, "oklch" Oklch; "srgb" Srgb, "linear" Linear; "srgb" Srgb, "xyz" Xyz; "srgb" Srgb, "lab" Lab;
        "srgb" Srgb, "luv" Luv; "srgb" Srgb, "oklab" Oklab; "srgb" Srgb, "hsl" Hsl; "srgb" Srgb, "hsv" Hsv;
    );
    let whites = json!({"white_from": d65, "white_to": [0.96422, 1, 0.82521]});
    let mut add = |name: &str, run: Run, declaration| all.push((name.into(), run, declaration));
    add("adapt_von_kries", adapt, json!({"fixed": whites, "choices": {"matrix": ["xyz-scaling", "hpe", "bradford"]}}));
    add("srgb_to_lab_d50", |r, _| read(palette::Lab::<D50, f64>::adapt_from(made::<Srgb>(r))), json!({}));
    add("lab_d50_to_srgb", |r, _| read(Srgb::adapt_from(made::<palette::Lab<D50, f64>>(r))), json!({}));
    add("delta_e_76", |r, _| vec![made::<Lab>(r).delta_e(made(&r[3..]))], json!({}));
    add("delta_e_2000", |r, _| vec![made::<Lab>(r).difference(made(&r[3..]))], json!({"fixed": {"k_L": 1, "k_C": 1, "k_H": 1}}));
    add("delta_e_uv", |r, _| vec![made::<Luv>(r).distance(made(&r[3..]))], json!({}));
    add("delta_e_ok", |r, _| vec![made::<Oklab>(r).distance(made(&r[3..]))], json!({}));
    add("xyz_to_cam16", to_cam16, json!({"outputs": ["J", "C", "h", "Q", "M", "s"]}));
    add("cam16_to_xyz", from_cam16, json!({}));
    all
}

fn version() -> &'static str {
    let lock = include_str!("../Cargo.lock");
    lock.split("name = \"palette\"").nth(1).and_then(|entry| entry.split('"').nth(1)).unwrap_or("")
}

fn main() -> std::io::Result<()> {
    let (mut from, mut to) = (std::io::stdin().lock(), std::io::stdout().lock());
    let operations = operations();
    let mut line = String::new();
    while from.read_line(&mut line)? > 0 {
        let request: Value = serde_json::from_str(&line)?;
        if request["cmd"] == "hello" {
            let declared: Map<_, _> = operations.iter().map(|(name, _, declaration)| (name.clone(), declaration.clone())).collect();
            writeln!(to, "{}", json!({"name": "palette", "version": version(), "language": "rust", "packed": "binary64", "operations": declared}))?;
        } else {
            let [rows, takes] = ["rows", "takes"].map(|key| request[key].as_u64().unwrap() as usize);
            let (_, run, _) = operations.iter().find(|(name, ..)| request["op"] == *name).unwrap();
            // The rows follow the line, packed, and so do those of the reply.
            let mut bytes = vec![0; 8 * rows * takes];
            from.read_exact(&mut bytes)?;
            let inputs: Vec<f64> = bytes.chunks(8).map(|x| f64::from_le_bytes(x.try_into().unwrap())).collect();
            let outputs: Vec<u8> = inputs.chunks(takes).flat_map(|row| run(row, &request["params"])).flat_map(f64::to_le_bytes).collect();
            writeln!(to, "{}", json!({ "bytes": outputs.len() }))?;
            to.write_all(&outputs)?;
        }
        to.flush()?;
        line.clear();
    }
    Ok(())
}

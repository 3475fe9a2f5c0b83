//! Holds the adapter's operations to the vectors that `colorconform export vectors` writes.
use serde_json::{from_value, Value};

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn fits(got: &Value, answer: &Value, vectors: &Value) -> bool {
    list(&vectors["outputs"]).enumerate().all(|(i, output)| {
        let (Some(due), Some(tolerance)) = (answer["expected"][i].as_f64(), answer["tolerance"][i].as_f64()) else {
            // Null with a tolerance of 0 is where the original gives NaN.
            return answer["tolerance"][i].as_f64() != Some(0.0) || got[i].as_f64().is_none();
        };
        let gap = (got[i].as_f64().unwrap_or(f64::NAN) - due).abs();
        match vectors["periods"][output.as_str().unwrap()].as_f64() {
            Some(period) => gap % period <= tolerance || period - gap % period <= tolerance,
            None => gap <= tolerance,
        }
    })
}

#[test]
fn vectors() {
    for name in super::declarations().as_object().unwrap().keys() {
        let text = std::fs::read_to_string(format!("vectors/{name}.json")).expect("export the vectors first");
        let vectors: Value = serde_json::from_str(&text).unwrap();
        for group in list(&vectors["groups"]) {
            for case in list(&group["cases"]).filter(|case| case["domain"] == "core") {
                let input: Vec<f64> = from_value(case["input"].clone()).unwrap();
                let got = Value::from(super::run(name, &input, &group["params"]));
                let ok = list(&case["also"]).chain([case]).any(|answer| fits(&got, answer, &vectors));
                assert!(ok, "{name}: {input:?} gives {got}, not {}", case["expected"]);
            }
        }
    }
}

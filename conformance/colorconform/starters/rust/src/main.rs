//! A colorconform adapter. Call your library here; `colorconform list` names the operations.
use serde_json::{from_value, json, Value};

#[cfg(test)]
mod vectors;

/// Each operation with any limits, such as {"fixed": {"white": [0.95047, 1, 1.08883]}, "decimals": 2}.
fn declarations() -> Value {
    json!({"xyz_to_lab": {}})
}

fn f(t: f64) -> f64 {
    if t > 216.0 / 24389.0 { t.cbrt() } else { 841.0 / 108.0 * t + 4.0 / 29.0 }
}

fn run(op: &str, row: &[f64], params: &Value) -> Value {
    match op {
        "xyz_to_lab" => {
            let white: [f64; 3] = from_value(params["white"].clone()).unwrap();
            let [x, y, z] = [0, 1, 2].map(|i| f(row[i] / white[i]));
            json!([116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]) // NaN becomes null, which reads as NaN
        }
        _ => json!({"error": "no such operation"}),
    }
}

fn main() {
    for line in std::io::stdin().lines() {
        let request: Value = serde_json::from_str(&line.unwrap()).unwrap();
        if request["cmd"] == "hello" {
            println!("{}", json!({"name": "mylib", "version": "0.1.0", "language": "rust", "operations": declarations()}));
        } else {
            let inputs: Vec<Vec<f64>> = from_value(request["inputs"].clone()).unwrap();
            let op = request["op"].as_str().unwrap();
            let outputs: Vec<Value> = inputs.iter().map(|row| run(op, row, &request["params"])).collect();
            println!("{}", json!({ "outputs": outputs }));
        }
    }
}

//! A colorconform adapter. Call your library here; `colorconform list` names the operations.
use std::io::{BufRead, Read, Write};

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

fn run(op: &str, row: &[f64], params: &Value) -> Vec<f64> {
    match op {
        "xyz_to_lab" => {
            let white: [f64; 3] = from_value(params["white"].clone()).unwrap();
            let [x, y, z] = [0, 1, 2].map(|i| f(row[i] / white[i]));
            vec![116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
        }
        _ => unreachable!("{op} was not offered"),
    }
}

fn main() -> std::io::Result<()> {
    let (mut from, mut to) = (std::io::stdin().lock(), std::io::stdout().lock());
    let mut line = String::new();
    while from.read_line(&mut line)? > 0 {
        let request: Value = serde_json::from_str(&line)?;
        if request["cmd"] == "hello" {
            let hello = json!({
                "name": "mylib", "version": "0.1.0", "language": "rust", "packed": "binary64", "operations": declarations(),
            });
            writeln!(to, "{hello}")?;
        } else {
            let [rows, takes] = ["rows", "takes"].map(|key| request[key].as_u64().unwrap() as usize);
            let op = request["op"].as_str().unwrap();
            // The rows follow the line, packed, and so do those of the reply.
            let mut bytes = vec![0; 8 * rows * takes];
            from.read_exact(&mut bytes)?;
            let inputs: Vec<f64> = bytes.chunks(8).map(|x| f64::from_le_bytes(x.try_into().unwrap())).collect();
            let outputs: Vec<u8> = inputs.chunks(takes).flat_map(|row| run(op, row, &request["params"])).flat_map(f64::to_le_bytes).collect();
            writeln!(to, "{}", json!({ "bytes": outputs.len() }))?;
            to.write_all(&outputs)?;
        }
        to.flush()?;
        line.clear();
    }
    Ok(())
}

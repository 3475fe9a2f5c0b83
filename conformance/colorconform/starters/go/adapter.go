// A colorconform adapter. Call your library here; `colorconform list` names the operations.
package main

import (
	"encoding/json"
	"math"
	"os"
)

type params struct {
	White [3]float64 `json:"white"`
}

func f(t float64) float64 {
	if t > 216.0/24389 {
		return math.Cbrt(t)
	}
	return 841.0/108*t + 4.0/29
}

var operations = map[string]func(row []float64, p params) []float64{
	"xyz_to_lab": func(xyz []float64, p params) []float64 {
		x, y, z := f(xyz[0]/p.White[0]), f(xyz[1]/p.White[1]), f(xyz[2]/p.White[2])
		return []float64{116*y - 16, 500 * (x - y), 200 * (y - z)}
	},
}

// Any limits of an operation, such as {"fixed": {"white": [0.95047, 1, 1.08883]}, "decimals": 2}.
var declarations = map[string]string{"xyz_to_lab": `{}`}

func main() {
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var request struct {
			Cmd, Op string
			Params  params
			Inputs  [][]float64
		}
		if requests.Decode(&request) != nil {
			return
		}
		if request.Cmd == "hello" {
			declared := map[string]json.RawMessage{}
			for name := range operations {
				declared[name] = json.RawMessage("{}")
				if limits, ok := declarations[name]; ok {
					declared[name] = json.RawMessage(limits)
				}
			}
			replies.Encode(map[string]any{"name": "mylib", "version": "0.1.0", "language": "go", "operations": declared})
			continue
		}
		outputs := make([][]any, len(request.Inputs))
		for i, row := range request.Inputs {
			for _, x := range operations[request.Op](row, request.Params) {
				if math.IsNaN(x) || math.IsInf(x, 0) {
					outputs[i] = append(outputs[i], "nan") // JSON has no such numbers
				} else {
					outputs[i] = append(outputs[i], x)
				}
			}
		}
		replies.Encode(map[string]any{"outputs": outputs})
	}
}

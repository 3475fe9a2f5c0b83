// A colorconform adapter. Call your library here; `colorconform list` names the operations.
package main

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"fmt"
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
	in, out := bufio.NewReader(os.Stdin), os.Stdout
	for {
		var request struct {
			Cmd, Op     string
			Params      params
			Rows, Takes int
		}
		if line, err := in.ReadBytes('\n'); err != nil || json.Unmarshal(line, &request) != nil {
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
			json.NewEncoder(out).Encode(map[string]any{
				"name": "mylib", "version": "0.1.0", "language": "go", "packed": "binary64", "operations": declared,
			})
			continue
		}
		// The rows follow the line, packed, and so do those of the reply.
		inputs, outputs := make([]float64, request.Rows*request.Takes), []float64{}
		binary.Read(in, binary.LittleEndian, inputs)
		for at := 0; at < len(inputs); at += request.Takes {
			outputs = append(outputs, operations[request.Op](inputs[at:at+request.Takes:at+request.Takes], request.Params)...)
		}
		fmt.Fprintf(out, "{\"bytes\":%d}\n", 8*len(outputs))
		binary.Write(out, binary.LittleEndian, outputs)
	}
}

// An adapter for go-colorful, whose Lab, Luv and differences are a hundredth of the suite's.
package main

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	colorful "github.com/lucasb-eyer/go-colorful"
)

type triple = [3]float64

type params struct {
	White triple  `json:"white"`
	KL    float64 `json:"k_L"`
	KC    float64 `json:"k_C"`
	KH    float64 `json:"k_H"`
}

type operation struct {
	run   func(row []float64, p params) []float64
	Fixed map[string]any `json:"fixed,omitempty"`
	Gamut string         `json:"gamut,omitempty"`
}

var same, hundred, polar = triple{1, 1, 1}, triple{100, 100, 100}, triple{100, 100, 1}

// scaled wraps a function of three numbers whose units are `in` and `out` of the suite's.
func scaled(in, out triple, f func(a, b, c float64, white triple) (float64, float64, float64)) operation {
	return operation{run: func(row []float64, p params) []float64 {
		a, b, c := f(row[0]/in[0], row[1]/in[1], row[2]/in[2], p.White)
		return []float64{a * out[0], b * out[1], c * out[2]}
	}}
}

func plain(in, out triple, f func(a, b, c float64) (float64, float64, float64)) operation {
	return scaled(in, out, func(a, b, c float64, _ triple) (float64, float64, float64) { return f(a, b, c) })
}

func fromRGB(out triple, f func(colorful.Color) (float64, float64, float64)) operation {
	return plain(same, out, func(r, g, b float64) (float64, float64, float64) { return f(colorful.Color{R: r, G: g, B: b}) })
}

func toRGB(in triple, f func(a, b, c float64) colorful.Color) operation {
	return plain(in, same, func(a, b, c float64) (float64, float64, float64) {
		colour := f(a, b, c)
		return colour.R, colour.G, colour.B
	})
}

// The library measures differences between sRGB colours, which it does not clip.
func difference(made func(l, a, b float64) colorful.Color, fixed map[string]any, f func(p, q colorful.Color, k params) float64) operation {
	return operation{Fixed: fixed, run: func(r []float64, k params) []float64 {
		return []float64{100 * f(made(r[0]/100, r[1]/100, r[2]/100), made(r[3]/100, r[4]/100, r[5]/100), k)}
	}}
}

var operations = map[string]operation{
	"xyz_to_xyy": plain(same, same, colorful.XyzToXyy),
	"xyy_to_xyz": plain(same, same, colorful.XyyToXyz),
	"xyz_to_lab": scaled(same, hundred, colorful.XyzToLabWhiteRef),
	"lab_to_xyz": scaled(hundred, same, colorful.LabToXyzWhiteRef),
	"xyz_to_luv": scaled(same, hundred, colorful.XyzToLuvWhiteRef),
	"luv_to_xyz": scaled(hundred, same, colorful.LuvToXyzWhiteRef),
	"lab_to_lch": plain(hundred, polar, func(l, a, b float64) (float64, float64, float64) {
		h, c, l := colorful.LabToHcl(l, a, b)
		return l, c, h
	}),
	"lch_to_lab":     plain(polar, hundred, func(l, c, h float64) (float64, float64, float64) { return colorful.HclToLab(h, c, l) }),
	"luv_to_lchuv":   plain(hundred, polar, colorful.LuvToLuvLCh),
	"lchuv_to_luv":   plain(polar, hundred, colorful.LuvLChToLuv),
	"srgb_to_linear": fromRGB(same, colorful.Color.LinearRgb),
	"linear_to_srgb": toRGB(same, colorful.LinearRgb),
	"srgb_to_xyz":    fromRGB(same, colorful.Color.Xyz),
	"xyz_to_srgb":    toRGB(same, colorful.Xyz),
	"srgb_to_lab":    fromRGB(hundred, colorful.Color.Lab),
	"lab_to_srgb":    toRGB(hundred, colorful.Lab),
	"srgb_to_luv":    fromRGB(hundred, colorful.Color.Luv),
	"luv_to_srgb":    toRGB(hundred, colorful.Luv),
	"srgb_to_hsl":    fromRGB(same, colorful.Color.Hsl),
	"hsl_to_srgb":    toRGB(same, colorful.Hsl),
	"srgb_to_hsv":    fromRGB(same, colorful.Color.Hsv),
	"hsv_to_srgb":    toRGB(same, colorful.Hsv),
	"delta_e_76":     difference(colorful.Lab, nil, func(p, q colorful.Color, _ params) float64 { return p.DistanceCIE76(q) }),
	"delta_e_uv":     difference(colorful.Luv, nil, func(p, q colorful.Color, _ params) float64 { return p.DistanceLuv(q) }),
	"delta_e_94": difference(colorful.Lab, map[string]any{"k_L": 1, "k_C": 1, "k_H": 1, "K_1": 0.045, "K_2": 0.015},
		func(p, q colorful.Color, _ params) float64 { return p.DistanceCIE94(q) }),
	"delta_e_2000": difference(colorful.Lab, nil,
		func(p, q colorful.Color, k params) float64 { return p.DistanceCIEDE2000klch(q, k.KL, k.KC, k.KH) }),
}

func version() string {
	build, _ := debug.ReadBuildInfo()
	return strings.TrimPrefix(build.Deps[0].Version, "v")
}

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
			json.NewEncoder(out).Encode(map[string]any{
				"name": "go-colorful", "version": version(), "language": "go", "packed": "binary64", "operations": operations,
			})
			continue
		}
		// The rows follow the line, packed, and so do those of the reply.
		inputs, outputs := make([]float64, request.Rows*request.Takes), []float64{}
		binary.Read(in, binary.LittleEndian, inputs)
		for at := 0; at < len(inputs); at += request.Takes {
			outputs = append(outputs, operations[request.Op].run(inputs[at:at+request.Takes:at+request.Takes], request.Params)...)
		}
		fmt.Fprintf(out, "{\"bytes\":%d}\n", 8*len(outputs))
		binary.Write(out, binary.LittleEndian, outputs)
	}
}

package main

import colorful "github.com/lucasb-eyer/go-colorful"

// What the library has had since 1.4.0. This file is left out of the build for earlier releases.
func init() {
	adapt := plain(same, same, colorful.D65ToD50)
	adapt.Fixed = map[string]any{
		"white_from": triple{0.3127 / 0.3290, 1, 0.3583 / 0.3290},
		"white_to":   triple{0.3457 / 0.3585, 1, 0.2958 / 0.3585},
		"matrix":     "bradford",
	}
	operations["adapt_von_kries"] = adapt
	for name, space := range map[string]struct {
		made func(r, g, b float64) colorful.Color
		read func(colorful.Color) (float64, float64, float64)
	}{"display_p3": {colorful.DisplayP3, colorful.Color.DisplayP3}, "adobe_rgb": {colorful.A98Rgb, colorful.Color.A98Rgb}} {
		space := space
		operations[name+"_to_xyz"] = plain(same, same, func(r, g, b float64) (float64, float64, float64) { return space.made(r, g, b).Xyz() })
		operations["xyz_to_"+name] = plain(same, same, func(x, y, z float64) (float64, float64, float64) { return space.read(colorful.Xyz(x, y, z)) })
	}
}

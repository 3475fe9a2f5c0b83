package main

import colorful "github.com/lucasb-eyer/go-colorful"

// What the library has had since 1.3.0. This file is left out of the build for earlier releases.
func init() {
	operations["xyz_to_oklab"] = plain(same, same, colorful.XyzToOkLab)
	operations["oklab_to_xyz"] = plain(same, same, colorful.OkLabToXyz)
	operations["oklab_to_oklch"] = plain(same, same, colorful.OkLabToOkLch)
	operations["oklch_to_oklab"] = plain(same, same, colorful.OkLchToOkLab)
	operations["srgb_to_oklab"] = fromRGB(same, colorful.Color.OkLab)
	operations["oklab_to_srgb"] = toRGB(same, colorful.OkLab)
}

package main

import (
	"fmt"

	colorful "github.com/lucasb-eyer/go-colorful"
)

func lab(l, a, b float64) colorful.Color { return colorful.Lab(l/100, a/100, b/100) }

func main() {
	standard := lab(19.3094, -67.9882, 3.79381)
	sample := lab(19.3094, -67.98820000000008, 3.793810000000004)
	fmt.Println(standard.DistanceCIE94(sample), "should be about 0")
}

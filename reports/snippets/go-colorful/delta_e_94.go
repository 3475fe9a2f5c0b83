package main

import (
	"fmt"

	colorful "github.com/lucasb-eyer/go-colorful"
)

func main() {
	standard := colorful.Lab(19.3094/100, -67.9882/100, 3.79381/100)
	failures := 0
	for i := 1.0; i <= 100; i++ {
		l, a, b := standard.Lab()
		scale := 1 + i*2e-16
		if d := standard.DistanceCIE94(colorful.Lab(l, a*scale, b*scale)); d != d {
			failures++
		}
	}
	fmt.Println(failures, "of 100 near-identical pairs give NaN; all should be about 0")
}

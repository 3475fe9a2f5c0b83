package main

import (
	"fmt"

	colorful "github.com/lucasb-eyer/go-colorful"
)

func main() {
	diagonal, _, _ := colorful.LabToHcl(0.5, 0.2, 0.2)
	axis, _, _ := colorful.LabToHcl(0.5, 0, 0.2)
	fmt.Println("hues", diagonal, axis, "should be 45 90")
}

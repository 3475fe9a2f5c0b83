package main

import (
	"fmt"

	colorful "github.com/lucasb-eyer/go-colorful"
)

func main() {
	_, _, diagonal := colorful.LuvToLuvLCh(0.5, 0.2, 0.2)
	_, _, axis := colorful.LuvToLuvLCh(0.5, 0, 0.2)
	fmt.Println("hues", diagonal, axis, "should be 45 90")
}

package main

import (
	"fmt"

	colorful "github.com/lucasb-eyer/go-colorful"
)

func main() {
	fmt.Println(colorful.Hsv(360, 1, 1).Hex(), "should be #ff0000")
}

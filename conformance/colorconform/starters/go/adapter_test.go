// Holds the adapter's operations to the vectors that `colorconform export vectors` writes.
package main

import (
	"encoding/json"
	"math"
	"os"
	"testing"
)

type answer struct{ Expected, Tolerance []*float64 }

type vectors struct {
	Outputs []string
	Periods map[string]float64
	Groups  []struct {
		Params params
		Cases  []struct {
			answer
			Domain string
			Input  []float64
			Also   []answer
		}
	}
}

func (v vectors) fits(got []float64, due answer) bool {
	for i, output := range v.Outputs {
		if due.Expected[i] == nil && due.Tolerance[i] != nil && *due.Tolerance[i] == 0 && !math.IsNaN(got[i]) {
			return false // the original gives NaN
		}
		if due.Expected[i] == nil || due.Tolerance[i] == nil {
			continue
		}
		gap := got[i] - *due.Expected[i]
		if period := v.Periods[output]; period > 0 {
			gap = math.Remainder(gap, period)
		}
		if !(math.Abs(gap) <= *due.Tolerance[i]) {
			return false
		}
	}
	return true
}

func TestVectors(t *testing.T) {
	for name, run := range operations {
		t.Run(name, func(t *testing.T) {
			var v vectors
			data, err := os.ReadFile("vectors/" + name + ".json")
			if err == nil {
				err = json.Unmarshal(data, &v)
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, group := range v.Groups {
				for _, c := range group.Cases {
					if c.Domain != "core" {
						continue
					}
					got, ok := run(c.Input, group.Params), false
					for _, due := range append(c.Also, c.answer) {
						ok = ok || v.fits(got, due)
					}
					if !ok {
						expected, _ := json.Marshal(c.Expected)
						t.Fatalf("%v gives %v, not %s", c.Input, got, expected)
					}
				}
			}
		})
	}
}

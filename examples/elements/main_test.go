package main

import (
	"math"
	"testing"
)

func TestColumnsFillTheStruct(t *testing.T) {
	if got, _ := Elements.Lookup("Hg"); got != (Element{"mercury", 80, 200.59, Liquid}) {
		t.Errorf("got %+v", got)
	}
}

func TestWeigh(t *testing.T) {
	for formula, want := range map[string]float64{"H2O": 18.015, "NaCl": 58.44, "C2H5OH": 46.069} {
		if got, err := Weigh(formula); err != nil || math.Abs(got-want) > 0.001 {
			t.Errorf("Weigh(%s) = %v, %v; want %v", formula, got, err, want)
		}
	}
	if _, err := Weigh("Symbol"); err == nil {
		t.Error("the header is an element")
	}
}

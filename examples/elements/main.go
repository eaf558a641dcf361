// Elements computes the mass of a chemical formula, with a table of structs generated from a
// spreadsheet.
//
//	go run ./examples/elements C2H5OH
package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"strconv"
)

//go:generate go tool fksgen -keys elements.csv -key-column symbol -value-type Element

// Element is filled from the columns that have the names of its fields.
type Element struct {
	Name   string
	Number int
	Weight float64 `csv:"atomic weight"` // in grams per mole
	Phase  Phase   // at room temperature
}

// Phase is a state of matter. The cells of the spreadsheet name these constants.
type Phase int

// The phases.
const (
	Solid Phase = iota
	Liquid
	Gas
)

// term matches one element of a formula, such as H2. Its groups are the symbol and the count.
var term = regexp.MustCompile(`(?s)(.[a-z]*)(\d{0,6})`)

// Weigh returns the molar mass of a formula such as H2O.
func Weigh(formula string) (float64, error) {
	total := 0.0
	for _, match := range term.FindAllStringSubmatch(formula, -1) {
		symbol, digits := match[1], match[2]

		element, ok := Elements.Lookup(symbol)
		if !ok {
			return 0, fmt.Errorf("unknown element %q", symbol)
		}
		count, err := strconv.Atoi(digits)
		if err != nil {
			count = 1 // the symbol has no digits after it
		}
		total += element.Weight * float64(count)
	}
	return total, nil
}

func main() {
	formula := "C2H5OH"
	if len(os.Args) > 1 {
		formula = os.Args[1]
	}

	weight, err := Weigh(formula)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s weighs %.3f g/mol\n", formula, weight)
}

package codegen_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fksgen/fksgen/codegen"
)

func ExampleTable_Explain() {
	table, err := codegen.Build(codegen.Spec{
		Package: "ports",
		Name:    "Services",
		Keys:    codegen.Integers("uint16", []int{22, 80, 443}),
		Values:  codegen.Strings([]string{"ssh", "http", "https"}),
	})
	if err != nil {
		log.Fatal(err)
	}
	steps, err := table.Explain("443")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(steps[strings.LastIndex(steps, "hit"):])
	// Output: hit          position 2, value "https"
}

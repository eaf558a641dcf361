// Vocabulary says how often words occur in the Go specification. Its table is generated with -embed,
// so the Go file would be as short for a million words as it is for these thousand.
//
//	go run ./examples/vocabulary channel gopher
package main

import (
	"fmt"
	"os"
	"strings"
)

//go:generate go tool fksgen -keys vocabulary.txt -value-type uint32 -embed

func describe(word string) string {
	count, ok := Vocabulary.Lookup(strings.ToLower(word))
	if !ok {
		return fmt.Sprintf("%s is not among the %d most common words", word, Vocabulary.Len())
	}
	return fmt.Sprintf("%s occurs %d times", word, count)
}

func main() {
	for _, word := range os.Args[1:] {
		fmt.Println(describe(word))
	}
}

// Lexer prints the tokens of a small language. It tells keywords from names
// with a table generated from keywords.txt.
//
//	go run ./examples/lexer 'if x >= 10 { return "big" }'
package main

import (
	"fmt"
	"os"
	"strings"
)

func main() {
	src := `if x >= 10 { return "big" }`
	if len(os.Args) > 1 {
		src = strings.Join(os.Args[1:], " ")
	}
	for token := range Tokens([]byte(src)) {
		fmt.Printf("%d\t%s\t%s\n", token.Line, token.Kind, token.Text)
	}
}

// Headers gives HTTP header names their usual spelling, whatever case they arrive in.
// The lookup does not allocate.
//
//	go run ./examples/headers etag www-authenticate x-custom
package main

import (
	"fmt"
	"os"
)

//go:generate go tool fksgen -keys headers.txt -ignore-case

// Canonical returns a known header's name as headers.txt spells it.
func Canonical(name []byte) (string, bool) {
	i, ok := Headers.LookupBytes(name)
	if !ok {
		return "", false
	}
	return Headers.Key(i), true
}

func main() {
	names := os.Args[1:]
	if len(names) == 0 {
		names = []string{"etag", "CONTENT-TYPE", "x-custom"}
	}

	for _, name := range names {
		if canonical, ok := Canonical([]byte(name)); ok {
			fmt.Printf("%s is %s\n", name, canonical)
		} else {
			fmt.Printf("%s is unknown\n", name)
		}
	}
}

// Gperf reads sizes such as 64KiB, with a table generated from a gperf file.
//
//	go run ./examples/gperf 64kib
package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"
)

//go:generate go tool fksgen -keys units.gperf -value-type Unit

// Unit is the C struct without its first field, which is the key.
type Unit struct {
	Bytes  int64
	Spoken string
}

// Describe spells out a size.
func Describe(size string) (string, error) {
	suffix := strings.TrimLeft(size, "0123456789")
	unit, ok := Units.Lookup(suffix)
	n, err := strconv.ParseUint(strings.TrimSuffix(size, suffix), 10, 20)
	if !ok || err != nil {
		return "", fmt.Errorf("%q is not a size such as 64KiB", size)
	}
	return fmt.Sprintf("%d %s are %d bytes", n, unit.Spoken, int64(n)*unit.Bytes), nil
}

func main() {
	size := "64KiB"
	if len(os.Args) > 1 {
		size = os.Args[1]
	}
	text, err := Describe(size)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
}

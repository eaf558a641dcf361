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

// countBits limits the number before a unit, so that the number of bytes cannot overflow.
const countBits = 20

// Describe spells out a size.
func Describe(size string) (string, error) {
	suffix := strings.TrimLeft(size, "0123456789")
	digits := strings.TrimSuffix(size, suffix)

	unit, ok := Units.Lookup(suffix)
	count, err := strconv.ParseUint(digits, 10, countBits)
	if !ok || err != nil {
		return "", fmt.Errorf("%q is not a size such as 64KiB", size)
	}

	bytes := int64(count) * unit.Bytes
	return fmt.Sprintf("%d %s are %d bytes", count, unit.Spoken, bytes), nil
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

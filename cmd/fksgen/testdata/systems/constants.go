// Package systems is the fixed part of the package that TestConstantsThatDiffer makes.
package systems

import (
	"math/bits"
	"os"
)

const (
	Small = 32
	Big   = 64

	// These differ between a 64-bit and a 32-bit machine.
	Native = bits.UintSize                             // 64 or 32
	Other  = 96 - bits.UintSize                        // 32 or 64
	Letter = string(rune('A' + bits.UintSize/8))       // I or E
	Phrase = "a name of over sixteen bytes: " + Letter // too long for a slot

	// This is the same on both, and differs only on Windows.
	Separator = int(os.PathSeparator)
)

type Pair struct {
	N    int
	Name string
}

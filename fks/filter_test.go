package fks

import (
	"fmt"
	"testing"

	"github.com/fksgen/fksgen/internal/perfect"
)

// The filter changes no answer, so only this test notices when it is lost.
func TestLargeTableFiltersMostMisses(t *testing.T) {
	keys := make([]string, perfect.SmallPrimeKeys+1)
	for i := range keys {
		keys[i] = fmt.Sprint("key", i)
	}
	table, err := Build(keys)
	if err != nil {
		t.Fatal(err)
	}
	const misses = 10_000
	passed := 0
	for i := range misses {
		fingerprint := table.index.header.fingerprintString(fmt.Sprint("miss", i))
		if table.index.largeBucket(fingerprint).mayHold(fingerprint) {
			passed++
		}
	}
	if passed > misses/5 {
		t.Errorf("%d of %d misses pass the filter", passed, misses)
	}
}

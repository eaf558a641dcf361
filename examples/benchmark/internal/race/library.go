package race

import (
	"log"

	"github.com/fksgen/fksgen/fks"
)

// Save returns the saved form of the table of keys.
func Save[K fks.Key](keys []K) string {
	data, err := Build(keys).MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	return string(data)
}

// Open opens a saved table.
func Open[K fks.Key](data string) *fks.Table[K] {
	t, err := fks.Open[K](data)
	if err != nil {
		log.Fatal(err)
	}
	return t
}

// LookupAll is like [Rival.Run] for a table, but looks up about a thousand queries at a time.
func LookupAll[K fks.Key](t *fks.Table[K], queries []K) (sum int) {
	var positions [1024]int
	for len(queries) > 0 {
		n := min(len(queries), len(positions))
		t.LookupAll(queries[:n], positions[:])
		for _, i := range positions[:n] {
			if i >= 0 {
				sum += int(Values[i]) + 1
			}
		}
		queries = queries[n:]
	}
	return sum
}

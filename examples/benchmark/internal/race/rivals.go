package race

import (
	"log"
	"strings"

	"github.com/fksgen/fksgen/fks"
)

// Pack copies the queries into one buffer, as a lexer has them. Being copies,
// they end no comparison early on equal pointers. The NULs are for C.
func Pack(queries []string) {
	buffer := strings.Join(queries, "\x00") + "\x00"
	for i, q := range queries {
		queries[i], buffer = buffer[:len(q)], buffer[len(q)+1:]
	}
}

// Bytes returns the queries as slices of one buffer.
func Bytes(queries []string) [][]byte {
	buffer := []byte(strings.Join(queries, "\x00") + "\x00")
	out := make([][]byte, len(queries))
	for i, q := range queries {
		out[i], buffer = buffer[:len(q)], buffer[len(q)+1:]
	}
	return out
}

// Index returns the map from each key to its position, presized.
func Index[K comparable](keys []K) map[K]int {
	index := make(map[K]int, len(keys))
	for i, key := range keys {
		index[key] = i
	}
	return index
}

// LowerIndex is like Index for the keys in lower case.
func LowerIndex(keys []string) map[string]int {
	index := make(map[string]int, len(keys))
	for i, key := range keys {
		index[strings.ToLower(key)] = i
	}
	return index
}

// Build returns the run-time table of the keys.
func Build[K fks.Key](keys []K, opts ...fks.Option) *fks.Table[K] {
	table, err := fks.Build(keys, opts...)
	if err != nil {
		log.Fatal(err)
	}
	return table
}

package race

import (
	"log"
	"strings"

	"github.com/fksgen/fksgen/fks"
)

// Pack copies the queries into one buffer, like the words that a lexer has. A copy does not share
// memory with its key, so no comparison ends early on equal pointers. Each query is followed by a
// NUL, for the rival that is written in C.
func Pack(queries []string) {
	buffer := strings.Join(queries, "\x00") + "\x00"
	for i, q := range queries {
		queries[i] = buffer[:len(q)]
		buffer = buffer[len(q)+1:]
	}
}

// Bytes returns the queries as slices of one buffer.
func Bytes(queries []string) [][]byte {
	buffer := []byte(strings.Join(queries, "\x00") + "\x00")
	out := make([][]byte, len(queries))
	for i, q := range queries {
		out[i] = buffer[:len(q)]
		buffer = buffer[len(q)+1:]
	}
	return out
}

// A Kind is the value of a key. Like the kinds of a lexer's tokens, the values repeat.
type Kind int32

// Kinds is the number of different values.
const Kinds = 200

// ValueAt returns the value of the key at position i.
func ValueAt(i int) Kind { return Kind(i % Kinds) }

// Values holds the value of each key, for the rivals that find only a position.
var Values []Kind

// Index returns the map from each key to its value.
func Index[K comparable](keys []K) map[K]Kind {
	index := make(map[K]Kind, len(keys))
	for i, key := range keys {
		index[key] = ValueAt(i)
	}
	return index
}

// LowerIndex is like [Index], but converts the keys to lower case.
func LowerIndex(keys []string) map[string]Kind {
	index := make(map[string]Kind, len(keys))
	for i, key := range keys {
		index[strings.ToLower(key)] = ValueAt(i)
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

// NewMap returns the run-time map from each key to its value.
func NewMap[K fks.Key](keys []K, opts ...fks.Option) *fks.Map[K, Kind] {
	values := make([]Kind, len(keys))
	for i := range values {
		values[i] = ValueAt(i)
	}
	m, err := fks.NewMap(keys, values, opts...)
	if err != nil {
		log.Fatal(err)
	}
	return m
}

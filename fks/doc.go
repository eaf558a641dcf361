// Package fks builds perfect hash tables for sets of keys that do not change.
// A [Table] maps each key to its position in the slice that it was built from:
//
//	t, err := fks.Build([]string{"if", "else", "for"})
//	i, ok := t.Lookup("else") // 1, true
//
// A [Map] also stores a value for each key. Both are safe for concurrent use,
// and a lookup does not allocate.
//
// [Table.MarshalBinary] saves a table, and [Open] uses the saved bytes in place, on any machine
// and with any later release of this package. docs/run-time.md says when
// a generated table or Go's map is the better choice.
//
// # Guarantees
//
// The tables use the two-level scheme of Fredman, Komlós and Szemerédi. A lookup computes
// two hashes and compares the query with one key. For n keys in buckets of sizes nᵢ,
// Σ nᵢ² ≤ 4n and buckets + slots ≤ 4n. The same keys and
// options give the same table on every machine, with any number of cores.
package fks

// To read the source, start at Table.Lookup in table.go. A lookup takes these steps:
//
//  1. The key is reduced to a fingerprint of 64 bits (fingerprint.go).
//  2. A hash of the fingerprint's top bits selects a bucket (index.go).
//  3. The bucket names a run of slots and a second function. That function's hash of the
//     fingerprint's bottom bits selects one of the slots (index.go and rotation.go).
//  4. The slot holds a key and its position. The query is compared with that key
//     (integers.go, strings.go and blocks.go).
//
// In a small set of strings, a filter rejects most misses before the first step (filter.go).
//
// A table is one array of bytes. format.go and slots.go draw it, build.go writes it, and
// saved.go and check.go check it when it is opened.
//
// A table of more than perfect.SmallPrimeKeys keys is large, and any other table is small.
// A string of more than maxShortKey bytes is long, and any other string is short.

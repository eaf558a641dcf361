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

// Package fks builds perfect hash tables for sets of keys that do not change.
// A [Table] maps each key to its position in the slice that it was built from:
//
//	t, err := fks.Build([]string{"if", "else", "for"})
//	i, ok := t.Lookup("else") // 1, true
//
// A [Map] also stores a value for each key. Both are safe for concurrent use,
// and a lookup does not allocate.
//
// # Choosing a table
//
// If the keys are known when the program is compiled, generate a table with the
// fksgen command instead. It is faster, and needs no work at run time.
//
// If the keys are known only at run time and will be looked up many times, call [Build],
// [NewMap] or [Freeze]. Building usually takes longer than filling a map, and lookups then take
// less time. For a table that is too large for the processor's cache, use [Table.LookupAll].
//
// If a later run needs the same keys, or there are too many to keep as Go source, save the table
// with [Table.MarshalBinary]. [Open] uses the saved bytes in place, on any machine
// and with any later release of this package.
//
// If the keys change, or each is looked up only a few times, keep Go's map.
//
// # Guarantees
//
// The tables use the two-level scheme of Fredman, Komlós and Szemerédi. A lookup computes
// two hashes and compares the query with one key. For n keys in buckets of sizes nᵢ,
// Σ nᵢ² ≤ 4n and buckets + slots ≤ 4n. The same keys and
// options give the same table on every machine, with any number of cores.
package fks

// Package fks builds and queries perfect hash tables over a fixed set of keys,
// by the two-level scheme of Fredman, Komlós and Szemerédi.
//
//	t, err := fks.Build(keys)
//	i, ok := t.Lookup(key) // the key's position in keys
//
// A lookup takes two hashes, one slot and one comparison, and does not
// allocate. [Map] adds values. Both are immutable and safe for concurrent use.
//
// For n keys in buckets of sizes nᵢ, every [Table] keeps Σ nᵢ² ≤ 4n and
// buckets + slots ≤ 4n. The same keys and options give the same table on every
// machine, with any number of cores.
//
// [NewPlan] is for code generators: it returns a table as plain data. Which
// shape and functions a plan has may change from one release to the next.
package fks

// Package codegen writes a perfect hash table as Go source.
// Use it to write your own generator. It does everything that the fksgen
// command does after reading the keys and values, except writing the file:
//
//	table, err := codegen.Build(codegen.Spec{Package: "lexer", Name: "Keywords", Keys: codegen.Strings(words)})
//	src, err := table.Source()
//
// For the name Keywords, with keys of type K and values of type V, the source declares
//
//	type KeywordsTable struct{}
//	var Keywords KeywordsTable
//
//	func (KeywordsTable) Lookup(key K) (V, bool)
//	func (KeywordsTable) LookupBytes(key []byte) (V, bool) // string keys only
//	func (KeywordsTable) Contains(key K) bool
//	func (KeywordsTable) Get(key K) V
//	func (KeywordsTable) KeyOf(value V) (K, bool)          // with Spec.Reverse
//	func (KeywordsTable) Len() int
//	func (KeywordsTable) Key(i int) K
//	func (KeywordsTable) All() func(yield func(K, V) bool)
//
// Every other name in it starts with _Keywords_. It compiles with Go 1.13 and
// later, and imports only the standard library and the packages that the keys and values use.
package codegen

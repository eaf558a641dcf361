// Package codegen writes a perfect hash table as Go source.
// Use it to write your own generator. It does everything that the fksgen command does after reading
// the keys and values, except writing the file. Start at [Build]:
//
//	table, err := codegen.Build(codegen.Spec{Package: "lexer", Name: "Keywords", Keys: codegen.Strings(words)})
//	src, err := table.Source()
//
// For the name Keywords, the source declares the type KeywordsTable and the variable Keywords, with
// methods such as Lookup and Get. Every other name in it starts with _Keywords_. It compiles with
// Go 1.13 and later. docs/generated-code.md lists the methods and their guarantees.
package codegen

// Package generated holds the rules about a generated file that both codegen and the command rely on.
package generated

import "strings"

// ReadableKeys is the most keys for which a table is written as rows that name their keys.
// Beyond it, rows are too many to review and slow to compile, so string constants take over.
const ReadableKeys = 1999

// TypeName returns the name of a table's type.
func TypeName(table string) string { return table + "Table" }

// PrivateName returns the identifier of one of a table's own declarations. As in
// stringer's output, the underscores keep it clear of the user's names.
func PrivateName(table, part string) string { return "_" + table + "_" + part }

// Reserves reports whether the file of a table may declare name.
func Reserves(table, name string) bool {
	return name == table || name == TypeName(table) || strings.HasPrefix(name, PrivateName(table, ""))
}

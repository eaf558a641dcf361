// Package generated holds the rules about a generated file that both codegen and the command
// rely on: which names the file declares, and up to what size it lists its keys.
package generated

import "strings"

// ReadableKeys is the most keys for which a table is written as rows that name their keys.
// Beyond it, rows are too many to review and slow to compile, so string constants take over.
const ReadableKeys = 1999

// TypeName returns the name of a table's type, such as keywordsTable.
func TypeName(table string) string { return table + "Table" }

// PrivateName returns the identifier of one of a table's own declarations, such as _keywords_slots.
// As in stringer's output, the underscores keep it clear of the user's names.
func PrivateName(table, part string) string { return "_" + table + "_" + part }

// Reserves reports whether the file of a table may declare name.
func Reserves(table, name string) bool {
	privatePrefix := PrivateName(table, "")
	return name == table || name == TypeName(table) || strings.HasPrefix(name, privatePrefix)
}

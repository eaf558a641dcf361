// Package emit prints a plan as Go source. It makes no choices of its own. The comment of package plan
// defines the terms that both packages use.
//
// Start at declareTable, which lists the methods of a table, and go on to declareFindString, where the
// lookup of a string begins. For a table named T, a lookup calls these generated functions:
//
//	T.Lookup → _T_find → _T_match or _T_findLong → _T_slot
//
// Where most queries are expected to miss, _T_find starts with a filter, named _T_gate or _T_sieve.
//
// Each generated function has one printing function, whose name starts with declare. A function whose
// name starts with write adds statements to a body. Helpers and data are declared when they are first
// used, so the order of the calls here decides the order of the generated file.
//
// Declarations, statements and calls are built with jennifer, through the helpers in expr.go and
// statement.go. Arithmetic is written as text, so that it looks like the line that it prints.
package emit

package scope

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/internal/generated"
)

// This file finds a value that leads back to its own table, which is an initialization cycle.
//
// A value, or a function that it names, may call the table's methods, but the table has not been
// generated yet. So a stand-in declares the methods without their bodies. The type checker then
// resolves each call, and the references show whether a value leads to a method that reads it.

// Signatures hold what the signatures of a table's methods depend on.
type Signatures struct {
	Key, Value Type
	OmitGet    bool // the package declares Get itself
}

// declare returns the declarations of the stand-in for the named table.
func (m Signatures) declare(table string) string {
	key := m.Key.Source
	value := m.Value.Source
	methods := []string{
		fmt.Sprintf("Lookup(key %s) (%s, bool)", key, value),
		fmt.Sprintf("Contains(key %s) bool", key),
		"Len() int",
		fmt.Sprintf("Key(i int) %s", key),
		fmt.Sprintf("All() func(yield func(%s, %s) bool)", key, value),
	}
	if m.Key.IsString() {
		methods = append(methods, fmt.Sprintf("LookupBytes(key []byte) (%s, bool)", value))
	}
	if !m.OmitGet {
		methods = append(methods, fmt.Sprintf("Get(key %s) %s", key, value))
	}

	var src strings.Builder
	receiver := generated.TypeName(table)
	fmt.Fprintf(&src, "type %s struct{}\n", receiver)
	fmt.Fprintf(&src, "var %s %s\n", table, receiver)
	for _, method := range methods {
		fmt.Fprintf(&src, "func (%s) %s\n", receiver, method)
	}
	return src.String()
}

// These are the methods of a table that read its values, and its default.
var (
	valueReaders   = []string{"Lookup", "LookupBytes", "Get", "All"}
	defaultReaders = []string{"Get"}
)

// findCycle returns the name of the first declaration that leads from a list
// to a method of the stand-in that would read the list, or "".
func findCycle(list ast.Decl, isDefault bool, standIn *ast.File, checked gopkg.Checked) string {
	readers := valueReaders
	if isDefault {
		readers = defaultReaders
	}
	isReader := func(obj types.Object) bool {
		_, isMethod := obj.(*types.Func)
		inStandIn := standIn.FileStart <= obj.Pos() && obj.Pos() < standIn.FileEnd
		return isMethod && inStandIn && slices.Contains(readers, obj.Name())
	}

	first := checked.FirstLeadingTo(list, isReader)
	if first == nil {
		return ""
	}
	return first.Name()
}

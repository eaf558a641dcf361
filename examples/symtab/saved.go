package main

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/fksgen/fksgen/fks"
)

// These files hold the symbols of some common packages, so that their source need not be read.
var (
	//go:embed std.fks
	stdNames string
	//go:embed std.kinds
	stdKinds string
)

// savedKinds are the kinds that a package can export. A file of kinds holds indexes into this list.
var savedKinds = []Kind{Const, Type, Var, Func}

// A SymbolTable holds qualified names, such as "io.Reader". A saved table has
// no values, so the kinds are kept beside it, one byte for each position.
type SymbolTable struct {
	names *fks.Table[string]
	kinds string
}

// Save writes the symbols of some packages to base.fks and base.kinds.
func Save(base string, paths []string) error {
	names, kinds, err := exportedSymbols(paths)
	if err != nil {
		return err
	}

	table, err := fks.Build(names)
	if err != nil {
		return err
	}
	data, err := table.MarshalBinary()
	if err != nil {
		return err
	}

	namesErr := os.WriteFile(base+".fks", data, 0o666)
	kindsErr := os.WriteFile(base+".kinds", kinds, 0o666)
	return errors.Join(namesErr, kindsErr)
}

// exportedSymbols returns the qualified names that some packages export. For each name, it also
// returns the index of the name's kind in savedKinds.
func exportedSymbols(paths []string) (names []string, kinds []byte, err error) {
	importer := Importer{}
	for _, path := range paths {
		pkg, err := importer.Import(path, ".")
		if err != nil {
			return nil, nil, err
		}
		exports, err := pkg.Exports()
		if err != nil {
			return nil, nil, err
		}

		for name, kind := range exports.All() {
			names = append(names, path+"."+name)
			kinds = append(kinds, byte(slices.Index(savedKinds, kind)))
		}
	}
	return names, kinds, nil
}

// OpenSymbolTable opens the contents of the two files that Save wrote, without copying them.
func OpenSymbolTable(names, kinds string) (*SymbolTable, error) {
	table, err := fks.Open[string](names)
	if err != nil {
		return nil, err
	}
	if table.Len() != len(kinds) {
		return nil, fmt.Errorf("the symbol table has %d names but %d kinds", table.Len(), len(kinds))
	}
	return &SymbolTable{names: table, kinds: kinds}, nil
}

// Kinds returns the kind of each name, or Undefined for a name that s does not have.
// It looks the names up together, which is faster than one at a time.
func (s *SymbolTable) Kinds(names []string) []Kind {
	positions := make([]int, len(names))
	s.names.LookupAll(names, positions)

	kinds := make([]Kind, len(names))
	for i, position := range positions {
		if position >= 0 {
			kinds[i] = savedKinds[s.kinds[position]]
		}
	}
	return kinds
}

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

// savedKinds are the kinds that a package can export. A file of kinds holds indexes into it.
var savedKinds = []Kind{Const, Type, Var, Func}

// A SymbolTable holds qualified names, such as "io.Reader". A saved table has
// no values, so the kinds are kept beside it, one byte for each position.
type SymbolTable struct {
	names *fks.Table[string]
	kinds string
}

// Save writes the symbols of some packages to base.fks and base.kinds.
func Save(base string, paths []string) error {
	var names []string
	var kinds []byte
	importer := Importer{}
	for _, path := range paths {
		pkg, err := importer.Import(path, ".")
		if err != nil {
			return err
		}
		exports, err := pkg.Exports()
		if err != nil {
			return err
		}
		for name, kind := range exports.All() {
			names, kinds = append(names, path+"."+name), append(kinds, byte(slices.Index(savedKinds, kind)))
		}
	}
	table, err := fks.Build(names)
	if err != nil {
		return err
	}
	data, err := table.MarshalBinary()
	if err != nil {
		return err
	}
	return errors.Join(os.WriteFile(base+".fks", data, 0o666), os.WriteFile(base+".kinds", kinds, 0o666))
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
	return &SymbolTable{table, kinds}, nil
}

// Kinds looks up all the names together, and returns Undefined for each one that s does not have.
func (s *SymbolTable) Kinds(names []string) []Kind {
	positions, kinds := make([]int, len(names)), make([]Kind, len(names))
	s.names.LookupAll(names, positions)
	for i, position := range positions {
		if position >= 0 {
			kinds[i] = savedKinds[s.kinds[position]]
		}
	}
	return kinds
}

package gopkg

import (
	"go/ast"
	"go/token"
)

// A valueSpec is one line of a const or var declaration.
type valueSpec struct {
	written *ast.ValueSpec
	// source is the line that has the type and the values.
	// It is an earlier line if a constant repeats them.
	source *ast.ValueSpec
}

// valueSpecs returns the lines of the top-level declarations that start with keyword,
// which is const or var.
func valueSpecs(keyword token.Token, files ...*ast.File) []valueSpec {
	var specs []valueSpec
	for _, file := range files {
		for _, decl := range file.Decls {
			if group, ok := decl.(*ast.GenDecl); ok && group.Tok == keyword {
				specs = append(specs, specsOf(group)...)
			}
		}
	}
	return specs
}

// specsOf returns the lines of a const or var declaration, and nil for any other declaration.
func specsOf(group *ast.GenDecl) []valueSpec {
	var specs []valueSpec
	var source *ast.ValueSpec
	for _, spec := range group.Specs {
		written, ok := spec.(*ast.ValueSpec)
		if !ok {
			return nil
		}
		if source == nil || written.Values != nil || written.Type != nil {
			source = written
		}
		specs = append(specs, valueSpec{written: written, source: source})
	}
	return specs
}

// codeOf returns the type and the value of the line's name number i, as far as it has them.
func (s valueSpec) codeOf(i int) []ast.Node {
	var code []ast.Node
	if s.source.Type != nil {
		code = append(code, s.source.Type)
	}

	values := s.source.Values
	switch {
	case i < len(values):
		return append(code, values[i])
	case len(values) == 1:
		// One expression gives several values, as in var a, b = f().
		return append(code, values[0])
	}
	return code
}

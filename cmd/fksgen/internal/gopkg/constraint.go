package gopkg

import (
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"path/filepath"
	"strings"
)

// Constraint returns the build constraint under which all the files are built,
// or "" if they always are.
func Constraint(paths []string) string {
	var all constraint.Expr
	seen := map[string]bool{}
	for _, path := range paths {
		if seen[path] {
			continue
		}
		seen[path] = true
		for _, term := range constraints(path) {
			switch {
			case seen[term.String()]:
			case all == nil:
				all = term
			default:
				all = &constraint.AndExpr{X: all, Y: term}
			}
			seen[term.String()] = true
		}
	}
	if all == nil {
		return ""
	}
	return all.String()
}

// constraints returns what a file's //go:build line, imports and name demand.
func constraints(path string) (terms []constraint.Expr) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly|parser.ParseComments)
	if err != nil {
		return nil
	}
	for _, group := range file.Comments {
		for _, c := range group.List {
			if term, err := constraint.Parse(c.Text); err == nil && c.Pos() < file.Package && constraint.IsGoBuild(c.Text) {
				terms = append(terms, term)
			}
		}
	}
	for _, spec := range file.Imports {
		if spec.Path.Value == `"C"` {
			terms = append(terms, &constraint.TagExpr{Tag: "cgo"})
		}
	}
	for _, tag := range nameTags(filepath.Base(path)) {
		terms = append(terms, &constraint.TagExpr{Tag: tag})
	}
	return terms
}

// nameTags returns the system and architecture in a name such as x_linux_arm.go.
// go/build keeps its list of them private, so this asks what the name needs.
func nameTags(name string) []string {
	stem, _, _ := strings.Cut(name, ".")
	parts := strings.Split(strings.TrimSuffix(stem, "_test"), "_")[1:]
	context := build.Context{OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	for n := range min(len(parts), 2) + 1 {
		context.BuildTags = parts[len(parts)-n:]
		if match, _ := context.MatchFile("", name); match {
			break
		}
	}
	return context.BuildTags
}

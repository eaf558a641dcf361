package main

import (
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func kindOf(obj types.Object) Kind {
	switch obj.(type) {
	case *types.Const:
		return Const
	case *types.TypeName:
		return Type
	case *types.Var:
		return Var
	case *types.Func:
		return Func
	case *types.Builtin:
		return Builtin
	case *types.Nil:
		return Nil
	}
	return Undefined
}

func TestPredeclaredIsTheUniverse(t *testing.T) {
	for name, kind := range Predeclared.All() {
		if want := kindOf(types.Universe.Lookup(name)); kind != want {
			t.Errorf("%s is a %s, want %q", name, kind, want)
		}
	}
	if want := types.Universe.Len(); Predeclared.Len() != want {
		t.Errorf("%d names, want %d", Predeclared.Len(), want)
	}
}

// typeCheck returns what go/types makes of each name in the package in dir that
// is imported, predeclared or undefined.
func typeCheck(t *testing.T, dir string) (paths []string, kinds map[token.Position]string) {
	pkg, err := build.ImportDir(dir, 0)
	if err != nil {
		t.Fatal(err)
	}
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(fset, filepath.Join(dir, name), nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		paths, files = append(paths, filepath.Join(dir, name)), append(files, file)
	}
	kinds = map[token.Position]string{}
	config := types.Config{Importer: importer.ForCompiler(fset, "source", nil), Error: func(err error) {
		kinds[fset.Position(err.(types.Error).Pos)] = "undefined"
	}}
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	checked, _ := config.Check(pkg.Name, fset, files, info)
	for id, obj := range info.Uses {
		switch pos := fset.Position(id.Pos()); {
		case kinds[pos] != "":
		case obj.Parent() == types.Universe:
			kinds[pos] = string(kindOf(obj)) + " "
		case obj.Pkg() != nil && obj.Pkg() != checked && obj.Parent() == obj.Pkg().Scope():
			kinds[pos] = string(kindOf(obj)) + " " + obj.Pkg().Path()
		}
	}
	return paths, kinds
}

func TestAgainstGoTypes(t *testing.T) {
	cache := Importer{}
	for _, name := range []string{"./testdata", "go/parser", "text/template", "encoding/csv"} {
		pkg, err := build.Import(name, ".", build.FindOnly)
		if err != nil {
			t.Fatal(err)
		}
		paths, want := typeCheck(t, pkg.Dir)
		if len(want) < 20 {
			t.Fatalf("%s: go/types found only %d names", name, len(want))
		}
		for _, path := range paths {
			uses, err := Resolve(path, openStd(t), cache)
			if err != nil {
				t.Fatal(err)
			}
			for _, use := range uses {
				got := string(use.Kind) + " " + use.Path
				if use.Kind == Undefined {
					got = "undefined"
				}
				if got != want[use.Pos] {
					t.Errorf("%v, but go/types has %q", use, want[use.Pos])
				}
				delete(want, use.Pos)
			}
		}
		for pos, kind := range want {
			t.Errorf("%v: missed %s", pos, kind)
		}
	}
}

func TestUndefinedNames(t *testing.T) {
	uses, err := Resolve("testdata/sample.go", openStd(t), Importer{})
	var got []string
	for _, use := range uses {
		if _, name, ok := strings.Cut(use.String(), "undefined: "); ok {
			got = append(got, name)
		}
	}
	if want := []string{"strings.Splat", "strings.explode", "lenn", "inner"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func openStd(t *testing.T) *SymbolTable {
	std, err := OpenSymbolTable(stdNames, stdKinds)
	if err != nil {
		t.Fatal(err)
	}
	return std
}

func TestSaveAndOpen(t *testing.T) {
	base := filepath.Join(t.TempDir(), "symbols")
	if err := Save(base, []string{"io", "unicode/utf8"}); err != nil {
		t.Fatal(err)
	}
	read := func(extension string) string {
		data, err := os.ReadFile(base + extension)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	saved, err := OpenSymbolTable(read(".fks"), read(".kinds"))
	if err != nil {
		t.Fatal(err)
	}
	names := []string{"io.Reader", "io.EOF", "io.Copy", "unicode/utf8.RuneSelf", "io.discard", "Reader"}
	for _, table := range []*SymbolTable{saved, openStd(t)} {
		if got, want := table.Kinds(names), []Kind{Type, Var, Func, Const, Undefined, Undefined}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

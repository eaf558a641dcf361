package gopkg

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/goname"
)

// A GeneratedFile is a generated file that is about to join a package.
type GeneratedFile struct {
	Table  string
	Source []byte
	// Predeclared returns the predeclared identifiers that its own code needs.
	Predeclared func() []string
	// UserNames are the names in its types and values that stand for the package's declarations.
	UserNames map[string]bool
	// Import loads a package that another file imports. It may return nil.
	Import func(path string) *types.Package
}

var topLevel = regexp.MustCompile(`^(?:var|type|const|func(?: \(([^ )]+)\))?) ([\pL\pN_]+)`)

// names returns the names that the file declares, with methods as in T.Get.
// It does not parse the file, because that would take as long as generating it.
func (n GeneratedFile) names() map[string]bool {
	names := map[string]bool{}
	for line := range bytes.Lines(n.Source) {
		if m := topLevel.FindSubmatch(line[:min(len(line), 2*len(n.Table)+100)]); m != nil && string(m[2]) != "_" {
			names[strings.TrimPrefix(string(m[1])+"."+string(m[2]), ".")] = true
		}
	}
	return names
}

// CheckConflicts returns an error at the first line of the package that the file would clash with, in any build.
func (t Target) CheckConflicts(n GeneratedFile) error {
	files := t.members(true)
	if len(files) == 0 {
		return nil
	}
	head := parseHead(n.Source)
	condition, names := conditionOf(head, t.Output), n.names()
	sorted := slices.Sorted(maps.Keys(names))
	mentions := sync.OnceValue(func() map[string]bool { return goname.Used(n.Source) })
	typeName := generated.TypeName(n.Table)
	aliases := t.withAliases(typeName)[1:]
	for _, f := range files {
		if !slices.Concat(condition, f.condition).possible() {
			continue
		}
		declared := f.contents().declared
		for _, name := range sorted {
			d, ok := declared[name]
			for _, alias := range aliases {
				if method, isMethod := strings.CutPrefix(name, typeName+"."); isMethod && !ok {
					d, ok = declared[alias+"."+method]
				}
			}
			switch {
			case ok && f.table == n.Table:
				return f.pos(d.line).Errorf("this file also declares %s; delete it, or choose another -name", n.Table)
			case ok && strings.Contains(name, "."):
				return f.pos(d.line).Errorf("the table has a method %s of its own; rename this one", name)
			case ok, f.table != "" && strings.HasPrefix(name, "_"+f.table+"_") && name == n.Table:
				return f.pos(d.line).Errorf("%s is already declared here; choose another -name for the table", name)
			}
		}
		for _, spec := range head.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			name := cmp.Or(spec.Name, ast.NewIdent(path[strings.LastIndex(path, "/")+1:])).Name
			if d, ok := declared[name]; ok {
				return f.pos(d.line).Errorf("%s is declared here, and the table imports %s by that name; rename this, or pass -import other=%[2]s and use that name in the values", name, path)
			}
		}
		for _, name := range types.Universe.Names() {
			if d, ok := declared[name]; ok && mentions()[name] && (!n.UserNames[name] || slices.Contains(n.Predeclared(), name)) {
				return f.pos(d.line).Errorf("this declaration hides the predeclared %s, which the table needs; rename it, or write the table into another package", name)
			}
		}
		if err := n.checkImports(f, sorted); err != nil {
			return err
		}
	}
	return nil
}

// ImportHides reports whether src imports a package under name, and also needs the predeclared meaning of that name.
func ImportHides(src []byte, name string) bool {
	if types.Universe.Lookup(name) == nil {
		return false
	}
	imported := slices.ContainsFunc(parseHead(src).Imports, func(spec *ast.ImportSpec) bool { return spec.Name != nil && spec.Name.Name == name })
	return imported && goname.Used(src)[name]
}

// parseHead parses a generated file as far as its imports.
func parseHead(src []byte) *ast.File {
	head, _ := parser.ParseFile(token.NewFileSet(), "", src[:min(len(src), outfile.HeadSize)], parser.ImportsOnly|parser.ParseComments)
	return head
}

func (n GeneratedFile) checkImports(f *file, names []string) error {
	for _, imp := range f.imports {
		for _, name := range names {
			if !strings.Contains(name, ".") && n.importDeclares(f, imp, name) {
				return f.pos(imp.line).Errorf("this import of %s declares the name %s, which the table also declares; choose another -name", imp.path, name)
			}
		}
	}
	return nil
}

// importDeclares reports whether an import puts name into its file's scope.
func (n GeneratedFile) importDeclares(f *file, imp fileImport, name string) bool {
	if imp.name == "." {
		if !token.IsExported(name) {
			return false
		}
		pkg := n.Import(imp.path)
		return pkg != nil && pkg.Scope().Lookup(name) != nil
	} else if imp.name != "" {
		return imp.name == name
	}
	likely := path.Base(imp.path)
	if root, _, _ := strings.Cut(imp.path, "/"); f.generated || likely == name && root == imp.path {
		return likely == name
	}
	// Only the go command knows a package's name, so ask it if the source is ambiguous.
	if uses := f.contents().uses; !uses[name] || likely != name && uses[likely] {
		return false
	}
	if pkg := n.Import(imp.path); pkg != nil {
		return pkg.Name() == name
	}
	return likely == name
}

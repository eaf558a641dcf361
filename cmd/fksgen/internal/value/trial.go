package value

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/codegen"
)

// standIn takes the place of the table's file. Its methods refer to the values
// as the real ones do, so that the type checker finds any initialisation cycle.
const standIn = `
type %[1]sTable struct{}
var %[1]s %[1]sTable
func (%[1]sTable) Lookup(%[2]s) (%[3]s, bool) { panic(&%[4]s) }
func (%[1]sTable) LookupBytes([]byte) (%[3]s, bool) { panic(&%[4]s) }
func (%[1]sTable) All() func(func(%[2]s, %[3]s) bool) { panic(&%[4]s) }
func (%[1]sTable) Contains(%[2]s) bool
func (%[1]sTable) Len() int
func (%[1]sTable) Key(int) %[2]s
`

const valuesName = "_fksgen_values"

// A trial is what comes of type-checking the stand-in.
type trial struct {
	scope   *types.Scope
	typ     types.Type
	imports []codegen.Import // those that are used
}

// An item is one expression to check.
type item struct {
	src string
	pos diag.Pos
}

// try type-checks items as the table's values, and logs each error at its row.
func (c *checker) try(items []item) (trial, error) {
	var src strings.Builder
	fmt.Fprintf(&src, "package %s\n", c.Target.Package)
	for _, imp := range c.importList() {
		fmt.Fprintf(&src, "import %s %q\n", imp.Name, imp.Path)
	}
	fmt.Fprintf(&src, standIn, c.Name, c.KeyType, c.Type, valuesName)
	typeStart := src.Len()
	fmt.Fprintf(&src, "var %s = []%s{\n", valuesName, c.Type)
	starts := make([]int, len(items))
	for i, item := range items {
		starts[i] = src.Len()
		src.WriteString(item.src + ",\n")
	}
	src.WriteString("}\n")
	file, err := parser.ParseFile(c.pkg.Fset, "", src.String(), parser.SkipObjectResolution)
	if err != nil {
		return trial{}, fmt.Errorf("-value-type %s is not a Go type; mend it", c.Type)
	}

	checked := c.pkg.Check(file)
	last := -1
	for _, e := range checked.Errors {
		offset := int(e.Pos - file.FileStart)
		switch row := sort.SearchInts(starts, offset+1) - 1; {
		case strings.Contains(e.Msg, valuesName+" refers to "):
			c.reportCycle(items, e.Msg)
		case offset < typeStart || e.Pos > file.FileEnd || strings.HasPrefix(e.Msg, "\t"):
		case row < 0 && !strings.HasPrefix(e.Msg, "initialization cycle"):
			return trial{}, fmt.Errorf("-value-type %s: %s; %s", c.Type, e.Msg, remedy(e.Msg))
		case row >= 0 && row != last:
			last = row
			c.log.Errorf(items[row].pos, "%s; %s", plain.Replace(e.Msg), remedy(e.Msg))
		}
	}
	t := trial{scope: checked.Types.Scope(), imports: usedImports(file, checked.Info)}
	slice, ok := t.scope.Lookup(valuesName).Type().(*types.Slice)
	if !ok || slice.Elem().Underlying() == types.Typ[types.Invalid] {
		return trial{}, fmt.Errorf("-value-type %s: its declaration has an error; mend it first", c.Type)
	}
	t.typ = slice.Elem()
	return t, nil
}

// plain takes the stand-in out of the type checker's messages.
var plain = strings.NewReplacer(" in array or slice literal", "", "\n\t\t", ", ", "\n\t", ", ")

func remedy(message string) string {
	if strings.HasPrefix(message, "undefined: ") {
		return "check the spelling, declare it, or name its package with -import"
	}
	return "mend the value, or check -value-type"
}

// reportCycle names the first row that uses what the type checker's message blames.
func (c *checker) reportCycle(items []item, message string) {
	_, name, _ := strings.Cut(message, valuesName+" refers to ")
	name, _, _ = strings.Cut(name, "\n")
	word := regexp.MustCompile(`(^|[^\pL\pN_])` + regexp.QuoteMeta(name) + `($|[^\pL\pN_])`)
	row := max(0, slices.IndexFunc(items, func(it item) bool { return word.MatchString(it.src) }))
	c.log.Errorf(items[row].pos, "initialization cycle: the value refers to %s, which leads back to %s; "+
		"make the values positions or constants, or reach the table through a variable that init sets", name, c.Name)
}

func usedImports(file *ast.File, info *types.Info) (imports []codegen.Import) {
	for id, obj := range info.Uses {
		if name, ok := obj.(*types.PkgName); ok && file.FileStart <= id.Pos() && id.Pos() < file.FileEnd {
			if imp := (codegen.Import{Name: name.Name(), Path: name.Imported().Path()}); !slices.Contains(imports, imp) {
				imports = append(imports, imp)
			}
		}
	}
	return imports
}

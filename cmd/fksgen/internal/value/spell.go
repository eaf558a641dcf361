package value

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/codegen"
)

// dated matches a value such as 2024-10-15 or 1/2, which Go would work out.
var dated = regexp.MustCompile(`^\d+([-/]\d+)+$`)

// spellAll returns each column of cells as Go source, with "" for the zero value.
func (c *checker) spellAll() [][]string {
	spelled := make([][]string, max(c.width, 1))
	for j := range spelled {
		spelled[j] = make([]string, len(c.rows))
		typ := c.typ
		if c.width > 1 {
			typ = c.fields[j].Type()
		} else if c.width == 0 && !is(typ, types.IsInteger) {
			continue
		}
		for i, row := range c.rows {
			// The elements of an array may leave their type out, and fields may not.
			src, err := c.spell(cell(c.rows, c.width, i, j), typ, c.width > 1)
			if err != nil {
				c.log.Errorf(row.Pos, "%v", err)
				continue
			}
			if spelled[j][i] = src; strings.ContainsAny(src, "-/") && dated.MatchString(src) {
				c.log.Warnf(row.Pos, "%s is read as arithmetic; put spaces in it if it is, or make the value a string", src)
			}
		}
	}
	return spelled
}

// joinFields returns one expression for each row.
func (c *checker) joinFields(spelled [][]string) []string {
	if len(spelled) == 1 {
		return spelled[0]
	}
	exprs := make([]string, len(c.rows))
	for i := range exprs {
		var parts []string
		for j, sources := range spelled {
			if sources[i] != "" {
				parts = append(parts, c.fields[j].Name()+": "+sources[i])
			}
		}
		exprs[i] = "{" + strings.Join(parts, ", ") + "}"
	}
	return exprs
}

// fieldsOf returns the fields of a struct, or of a pointer to one, that can be set.
func fieldsOf(typ types.Type) []*types.Var {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	s, ok := typ.Underlying().(*types.Struct)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(s.Fields()), func(f *types.Var) bool { return f.Name() == "_" })
}

func is(typ types.Type, info types.BasicInfo) bool {
	basic, ok := typ.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// pointed matches 3.000, which Go takes for 3 and half the world for 3000.
var pointed = regexp.MustCompile(`^[-+]?\d+\.\d*([eE][-+]?\d+)?$`)

// spell returns one cell as an expression of type typ.
func (c *checker) spell(cell keyfile.Cell, typ types.Type, needsType bool) (string, error) {
	src := strings.TrimSpace(cell.Text)
	switch {
	case cell.Kind == keyfile.Missing:
		return "", nil
	case is(typ, types.IsString) && cell.Kind == keyfile.Bare && c.namesConstant(cell.Text, typ):
		return cell.Text, nil
	case is(typ, types.IsString) || cell.Kind == keyfile.Quoted && !is(typ, types.IsNumeric|types.IsBoolean):
		content, err := text(cell)
		return strconv.Quote(content), err
	case src == "":
		return "", nil
	case is(typ, types.IsBoolean) && (strings.EqualFold(src, "true") || strings.EqualFold(src, "false")):
		// A spreadsheet saves them in capitals.
		return strings.ToLower(src), nil
	case is(typ, types.IsInteger) && pointed.MatchString(src):
		return "", fmt.Errorf("the value %s is not an integer; write it without a point", diag.Quote(src))
	}
	src = goSpelling(src)
	if strings.HasPrefix(src, "{") {
		if err := c.parse("_" + src); err != nil || !needsType {
			return src, err
		}
		if pointer, ok := typ.(*types.Pointer); ok {
			return "&" + types.TypeString(pointer.Elem(), c.qualify) + src, nil
		}
		return types.TypeString(typ, c.qualify) + src, nil
	}
	return src, c.parse(src)
}

// parse makes sure that src is one expression and no more, wherever it is put.
// It notes the packages that src may name.
func (c *checker) parse(src string) error {
	if token.IsIdentifier(src) || decimal.MatchString(src) {
		return nil
	}
	shown := diag.Quote(strings.TrimPrefix(src, "_"))
	fset := token.NewFileSet()
	expr, err := parser.ParseExprFrom(fset, "", src, 0)
	if err != nil {
		return fmt.Errorf("the value %s is not one Go expression; mend it, or use -value-type string for text", shown)
	}
	if fset.File(expr.Pos()).Offset(expr.End()) < len(src) {
		return fmt.Errorf("the value %s goes on past its expression; remove the rest, comments too", shown)
	}
	for node := range ast.Preorder(expr) {
		switch node := node.(type) {
		case *ast.BasicLit:
			if decimal := goSpelling(node.Value); node.Kind == token.INT && decimal != node.Value && len(decimal) > 1 {
				return fmt.Errorf("%s in an expression would be octal; write %s, or 0o%[2]s", node.Value, decimal)
			}
		case *ast.SelectorExpr:
			if id, ok := node.X.(*ast.Ident); ok {
				if c.symbols[id.Name] == nil {
					c.symbols[id.Name] = map[string]bool{}
				}
				c.symbols[id.Name][node.Sel.Name] = true
			}
		}
	}
	return nil
}

// namesConstant reports whether text is the name of a constant of the named type typ.
func (c *checker) namesConstant(text string, typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	if !ok {
		return false
	}
	scope := c.scope
	if qualifier, name, ok := strings.Cut(text, "."); ok {
		// Text such as example.com must not send us looking for packages.
		path := c.imports[qualifier]
		if home := named.Obj().Pkg(); path == "" && home.Name() == qualifier && home.Scope() != c.scope {
			path = home.Path()
		}
		if path == "" || !token.IsExported(name) {
			return false
		}
		pkg, err := c.pkg.Import(path)
		if err != nil {
			return false
		}
		c.imports[qualifier], scope, text = path, pkg.Scope(), name
	}
	constant, ok := scope.Lookup(text).(*types.Const)
	return ok && types.Identical(constant.Type(), typ)
}

// qualify returns the name by which the table's file refers to pkg, and imports it.
func (c *checker) qualify(pkg *types.Package) string {
	if pkg.Scope() == c.scope {
		return ""
	}
	if i := slices.IndexFunc(c.importList(), func(imp codegen.Import) bool { return imp.Path == pkg.Path() }); i >= 0 {
		return c.importList()[i].Name
	}
	name := pkg.Name()
	for c.imports[name] != "" || c.pkg.Declares(name) {
		name += "_"
	}
	c.imports[name] = pkg.Path()
	return name
}

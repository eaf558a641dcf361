package gopkg

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A Constant is one of the constants of a type.
type Constant struct {
	Pos     diag.Pos
	Name    string
	Value   constant.Value
	Comment string // the one at the end of its line, if any
}

// An Enum is a type with its constants, in source order.
type Enum struct {
	*types.TypeName
	Constants []Constant
}

// Enum returns the named type.
// It logs each constant that has an error and might be of that type.
func (p *Package) Enum(typeName string, log *diag.Log) (Enum, error) {
	if err := p.syntaxError("constants"); err != nil {
		return Enum{}, err
	}
	c := p.Declarations()
	obj := c.Types.Scope().Lookup(typeName)
	named, ok := obj.(*types.TypeName)
	if !ok {
		return Enum{}, diag.Pos{File: p.target.Dir}.Errorf("%s is not a type in package %s; give -type the name of one", typeName, p.target.Package)
	}
	var constants []Constant
	related := map[types.Object]bool{named: true}
	for _, spec := range valueSpecs(token.CONST, syntaxOf(p.files)...) {
		for _, id := range spec.written.Names {
			value, ok := c.Info.Defs[id].(*types.Const)
			if !ok || id.Name == "_" {
				continue
			}
			pos := p.Position(id.Pos())
			typeUnknown := value.Type() == types.Typ[types.Invalid]
			if !typeUnknown && !types.Identical(value.Type(), named.Type()) || typeUnknown && !spec.mentions(c.Info, related) {
				continue
			}
			related[value] = true
			if typeUnknown || value.Val().Kind() == constant.Unknown || value.Parent() == nil {
				log.Errorf(pos, "the constant %s has an error: %s; %s", id.Name,
					cmp.Or(c.ErrorIn(spec.written), c.ErrorIn(spec.source), "it depends on a declaration that does not compile"), p.Remedy(FixFirst))
				continue
			}
			constants = append(constants, Constant{pos, id.Name, value.Val(), spec.comment()})
		}
	}
	if len(constants) == 0 && log.Err() == nil {
		return Enum{}, p.Position(named.Pos()).Errorf("the type %s has no constants; declare some, or check -tags", typeName)
	}
	// The go command lists cgo files last.
	slices.SortStableFunc(constants, func(a, b Constant) int { return cmp.Compare(a.Pos.File, b.Pos.File) })
	return Enum{named, constants}, nil
}

// mentions reports whether s refers to one of the objects, or to an alias or a
// constant of such a type.
func (s valueSpec) mentions(info *types.Info, objects map[types.Object]bool) bool {
	for node := range ast.Preorder(s.source) {
		id, _ := node.(*ast.Ident)
		obj := info.Uses[id]
		if obj == nil {
			continue
		}
		if named, ok := types.Unalias(obj.Type()).(*types.Named); objects[obj] || ok && objects[named.Obj()] {
			return true
		}
	}
	return false
}

// directive matches what a linter or a tool reads at the end of a comment.
var directive = regexp.MustCompile(`(^|\s)(//(go:|[a-z0-9]+:[a-z0-9])|// ?(nolint\b|lint:|NOSONAR\b|#nosec\b)).*`)

// comment follows stringer, where only a single comment counts, but leaves directives out.
func (s valueSpec) comment() string {
	var texts []string
	for _, c := range cmp.Or(s.written.Comment, new(ast.CommentGroup)).List {
		group := ast.CommentGroup{List: []*ast.Comment{{Text: cmp.Or(directive.ReplaceAllString(c.Text, ""), "//")}}}
		if text := strings.TrimSpace(group.Text()); text != "" {
			texts = append(texts, text)
		}
	}
	if len(texts) != 1 {
		return ""
	}
	return texts[0]
}

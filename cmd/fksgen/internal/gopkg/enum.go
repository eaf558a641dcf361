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

// An Enum is a type with its constants.
type Enum struct {
	Type      *types.TypeName
	Constants []Constant // in source order
}

// A Constant is one of the constants of a type.
type Constant struct {
	Pos     diag.Pos
	Name    string
	Value   constant.Value
	Comment string // the comment at the end of the constant's line, if any
}

// Enum returns the named type with its constants.
// It logs each constant that has an error and might be of that type.
func (p *Package) Enum(typeName string, log *diag.Log) (Enum, error) {
	if err := p.checkSyntax("constants"); err != nil {
		return Enum{}, err
	}
	typ, ok := p.Declarations().Types.Scope().Lookup(typeName).(*types.TypeName)
	if !ok {
		pos := diag.Pos{File: p.target.Dir}
		return Enum{}, pos.Errorf("%s is not a type in package %s; give -type the name of one",
			typeName, p.target.Package)
	}

	constants := p.constantsOf(typ, log)
	if len(constants) == 0 && log.Err() == nil {
		pos := p.Position(typ.Pos())
		return Enum{}, pos.Errorf("the type %s has no constants; declare some, or check -tags", typeName)
	}

	// The go command lists cgo files last.
	slices.SortStableFunc(constants, func(a, b Constant) int { return cmp.Compare(a.Pos.File, b.Pos.File) })
	return Enum{Type: typ, Constants: constants}, nil
}

// constantsOf returns the valid constants of a type, and logs the others.
func (p *Package) constantsOf(typ *types.TypeName, log *diag.Log) []Constant {
	checked := p.Declarations()
	var constants []Constant
	related := map[types.Object]bool{typ: true}
	for _, spec := range valueSpecs(token.CONST, p.Syntax()...) {
		for _, id := range spec.written.Names {
			obj, ok := checked.Info.Defs[id].(*types.Const)
			if !ok || id.Name == "_" {
				continue
			}

			// A constant with an error may have no type. It counts if its line mentions the type,
			// or an earlier constant that counts.
			belongs := types.Identical(obj.Type(), typ.Type())
			if hasInvalidType(obj) {
				belongs = spec.mentions(checked.Info, related)
			}
			if !belongs {
				continue
			}
			related[obj] = true

			pos := p.Position(id.Pos())
			if isBroken(obj) {
				cause := spec.cause(checked)
				log.Errorf(pos, "the constant %s has an error: %s; %s", id.Name, cause, p.Remedy(FixFirst))
				continue
			}
			constants = append(constants, Constant{Pos: pos, Name: id.Name, Value: obj.Val(), Comment: spec.comment()})
		}
	}
	return constants
}

func hasInvalidType(c *types.Const) bool {
	return c.Type() == types.Typ[types.Invalid]
}

// isBroken reports whether a constant has no type or no value, or repeats a declared name.
func isBroken(c *types.Const) bool {
	return hasInvalidType(c) || c.Val().Kind() == constant.Unknown || c.Parent() == nil
}

// cause returns why a constant of the line is broken.
func (s valueSpec) cause(checked Checked) string {
	return cmp.Or(
		checked.ErrorIn(s.written),
		checked.ErrorIn(s.source),
		"it depends on a declaration that does not compile",
	)
}

// mentions reports whether the line refers to any of the objects, or to an alias or a constant of
// a type among them.
func (s valueSpec) mentions(info *types.Info, objects map[types.Object]bool) bool {
	for node := range ast.Preorder(s.source) {
		obj := ObjectNamedBy(info, node)
		if obj == nil {
			continue
		}
		if objects[obj] {
			return true
		}
		if named, ok := types.Unalias(obj.Type()).(*types.Named); ok && objects[named.Obj()] {
			return true
		}
	}
	return false
}

// comment returns the text of the comment at the end of the line, without directives.
// As with stringer, a line that has several comments counts as having none.
func (s valueSpec) comment() string {
	if s.written.Comment == nil {
		return ""
	}
	var texts []string
	for _, comment := range s.written.Comment.List {
		if text := commentText(comment); text != "" {
			texts = append(texts, text)
		}
	}
	if len(texts) != 1 {
		return ""
	}
	return texts[0]
}

// directive matches what a linter or a tool reads at the end of a comment, such as //nolint:all.
var directive = regexp.MustCompile(`(^|\s)(//(go:|[a-z0-9]+:[a-z0-9])|// ?(nolint\b|lint:|NOSONAR\b|#nosec\b)).*`)

// commentText returns the text of a comment, without its markers and directives.
func commentText(comment *ast.Comment) string {
	rest := directive.ReplaceAllString(comment.Text, "")
	if rest == "" {
		return ""
	}
	group := ast.CommentGroup{List: []*ast.Comment{{Text: rest}}}
	return strings.TrimSpace(group.Text())
}

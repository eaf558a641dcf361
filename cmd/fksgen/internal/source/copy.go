package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// A valueClass is the set of reasons why writing an expression a second time does not give the very same value.
type valueClass int

const identical valueClass = 0

const (
	copied    valueClass = 1 << iota // it holds a function literal or a variable
	allocated                        // the copy has a slice, a map or a pointer of its own
	computed                         // the copy needs work at start-up
	changing                         // it reads memory that may have changed since the map was initialized
	unique                           // it may have an effect, so it must be evaluated only once
)

// cgoName matches the names that cgo generates, such as _Ctype_int. They cannot be used in another file.
var cgoName = regexp.MustCompile(`^_(cgo|Cgo|CMalloc|C2?[a-z]+_)`)

// classify returns the class of expr. An expression that it does not know is unique.
func (l *literal) classify(expr ast.Expr) valueClass {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && cgoName.MatchString(id.Name) {
			return unique
		}
	}
	return l.classOf(expr)
}

func (l *literal) classOf(expr ast.Expr) valueClass {
	known := l.info.Types[expr]
	if expr == nil || known.Value != nil || known.IsNil() || known.IsType() {
		return identical
	}
	switch expr := ast.Unparen(expr).(type) {
	case *ast.FuncLit, *ast.IndexListExpr:
		return copied
	case *ast.Ident:
		if v, ok := l.info.Uses[expr].(*types.Var); ok && !l.unchanged(v) {
			return changing
		} else if f, ok := l.info.Uses[expr].(*types.Func); ok && f.Signature().TypeParams() == nil {
			return identical
		} else if l.info.Uses[expr] != nil {
			return copied
		}
	case *ast.SelectorExpr:
		if s := l.info.Selections[expr]; s == nil || s.Kind() == types.MethodExpr {
			return l.classOf(expr.Sel)
		} else if s.Kind() == types.FieldVal && !s.Indirect() {
			return computed | l.classOf(expr.X)
		}
		return changing | l.classOf(expr.X)
	case *ast.CompositeLit:
		class := classOfNew(known.Type)
		for _, element := range expr.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				if element = pair.Value; classOfNew(known.Type)&computed != 0 {
					class |= l.classOf(pair.Key) // only a map has keys that are not constants or fields
				}
			}
			class |= l.classOf(element)
		}
		return class
	case *ast.CallExpr:
		if len(expr.Args) == 1 && l.info.Types[expr.Fun].IsType() && classOfNew(known.Type) != unique {
			return l.classOfConversion(expr.Args[0], known.Type)
		}
	case *ast.UnaryExpr:
		if _, isName := expr.X.(*ast.Ident); isName && expr.Op == token.AND {
			return copied
		} else if expr.Op == token.AND {
			return allocated | l.classOf(expr.X)
		} else if expr.Op != token.ARROW {
			return computed | l.classOf(expr.X)
		}
	case *ast.BinaryExpr:
		return computed | l.classOf(expr.X) | l.classOf(expr.Y)
	case *ast.IndexExpr:
		if l.info.Types[expr.Index].IsType() {
			return copied // an instance of a generic function
		}
		return changing | l.classOf(expr.X) | l.classOf(expr.Index)
	case *ast.SliceExpr:
		return computed | l.classOf(expr.X) | l.classOf(expr.Low) | l.classOf(expr.High) | l.classOf(expr.Max)
	case *ast.StarExpr:
		return changing | l.classOf(expr.X)
	}
	return unique
}

func (l *literal) classOfConversion(arg ast.Expr, to types.Type) valueClass {
	from := l.info.Types[arg]
	switch toSlice := gopkg.Underlies[*types.Slice](to); {
	case from.IsNil() || types.IsInterface(to) || toSlice == gopkg.Underlies[*types.Slice](from.Type):
		return l.classOf(arg)
	case toSlice:
		return allocated | l.classOf(arg)
	}
	return changing | l.classOf(arg) // it reads the elements of a slice
}

// classOfNew returns the class of a literal of typ that has no elements.
func classOfNew(typ types.Type) valueClass {
	if typ == nil || typ.Underlying() == types.Typ[types.Invalid] {
		return unique
	}
	switch typ := typ.Underlying().(type) {
	case *types.Slice:
		return allocated
	case *types.Pointer: // a literal may leave out &T
		return allocated | classOfNew(typ.Elem())
	case *types.Map:
		return allocated | computed
	}
	return identical
}

package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/varuse"
)

// A valueClass is the set of reasons why writing an expression a second time does not give the
// very same value.
type valueClass int

// identical is the empty set, for a value such as 1, nil or the name of a function.
const identical valueClass = 0

const (
	copied    valueClass = 1 << iota // the expression holds a function literal or a variable
	allocated                        // the copy has a slice, a map or a pointer of its own
	computed                         // the copy needs work at start-up
	changing                         // it reads memory that may have changed since the map was initialized
	unique                           // it may have an effect, so it must be evaluated only once
)

func (c valueClass) has(reason valueClass) bool {
	return c&reason != 0
}

// A classifier finds out whether the expressions in a literal can be copied into the table.
type classifier struct {
	info      *types.Info
	variables *varuse.Examiner
}

// cgoName matches the names that cgo generates, such as _Ctype_int.
// They cannot be used in another file.
var cgoName = regexp.MustCompile(`^_(cgo|Cgo|CMalloc|C2?[a-z]+_)`)

// classify returns the class of expr. An expression that it does not know is unique.
func (c classifier) classify(expr ast.Expr) valueClass {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && cgoName.MatchString(id.Name) {
			return unique
		}
	}
	return c.classOf(expr)
}

// classOf returns the class of an expression that has no names from cgo. A nil expr is identical.
func (c classifier) classOf(expr ast.Expr) valueClass {
	tv := c.info.Types[expr]
	if expr == nil || tv.Value != nil || tv.IsNil() || tv.IsType() {
		return identical
	}

	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return c.classOfName(expr)
	case *ast.SelectorExpr:
		return c.classOfSelector(expr)
	case *ast.CompositeLit:
		return c.classOfLiteral(expr, tv.Type)
	case *ast.CallExpr:
		return c.classOfCall(expr, tv.Type)
	case *ast.UnaryExpr:
		return c.classOfUnary(expr)
	case *ast.BinaryExpr:
		return computed | c.classOf(expr.X) | c.classOf(expr.Y)
	case *ast.FuncLit:
		return copied
	case *ast.IndexListExpr:
		return copied // an instance of a generic function
	case *ast.IndexExpr:
		if c.info.Types[expr.Index].IsType() {
			return copied // an instance of a generic function
		}
		return changing | c.classOf(expr.X) | c.classOf(expr.Index)
	case *ast.SliceExpr:
		return computed | c.classOf(expr.X) | c.classOf(expr.Low) | c.classOf(expr.High) | c.classOf(expr.Max)
	case *ast.StarExpr:
		return changing | c.classOf(expr.X)
	}
	return unique
}

func (c classifier) classOfName(id *ast.Ident) valueClass {
	switch obj := c.info.Uses[id].(type) {
	case nil:
		return unique
	case *types.Var:
		if !c.variables.Unchanged(obj) {
			return changing
		}
	case *types.Func:
		if obj.Signature().TypeParams() == nil {
			return identical
		}
	}
	return copied
}

func (c classifier) classOfSelector(selector *ast.SelectorExpr) valueClass {
	selection := c.info.Selections[selector]
	switch {
	case selection == nil || selection.Kind() == types.MethodExpr:
		return c.classOf(selector.Sel) // pkg.Name or T.Method
	case selection.Kind() == types.FieldVal && !selection.Indirect():
		return computed | c.classOf(selector.X)
	}
	return changing | c.classOf(selector.X)
}

func (c classifier) classOfLiteral(literal *ast.CompositeLit, typ types.Type) valueClass {
	class := classOfEmpty(typ)
	// An empty literal is computed only if it is a map, and only a map has keys that are
	// neither constants nor fields.
	isMap := class.has(computed)
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if isMap {
				class |= c.classOf(pair.Key)
			}
			element = pair.Value
		}
		class |= c.classOf(element)
	}
	return class
}

// classOfEmpty returns the class of a literal of typ that has no elements.
func classOfEmpty(typ types.Type) valueClass {
	if typ == nil || typ.Underlying() == types.Typ[types.Invalid] {
		return unique
	}
	switch typ := typ.Underlying().(type) {
	case *types.Slice:
		return allocated
	case *types.Pointer: // a literal inside another literal may leave out &T
		if gotype.IsEndlessPointer(typ) {
			return allocated
		}
		return allocated | classOfEmpty(typ.Elem())
	case *types.Map:
		return allocated | computed
	}
	return identical
}

// classOfCall returns the class of a call, or of a conversion, whose result has the type typ.
func (c classifier) classOfCall(call *ast.CallExpr, typ types.Type) valueClass {
	isConversion := len(call.Args) == 1 && c.info.Types[call.Fun].IsType()
	if !isConversion || classOfEmpty(typ) == unique {
		return unique
	}

	operand := call.Args[0]
	from := c.info.Types[operand]
	fromSlice := gopkg.HasUnderlying[*types.Slice](from.Type)
	toSlice := gopkg.HasUnderlying[*types.Slice](typ)
	switch {
	case from.IsNil() || types.IsInterface(typ) || fromSlice == toSlice:
		return c.classOf(operand)
	case toSlice:
		return allocated | c.classOf(operand) // as in []byte("a")
	}
	return changing | c.classOf(operand) // it reads the elements of a slice, as string(bytes) does
}

func (c classifier) classOfUnary(unary *ast.UnaryExpr) valueClass {
	switch unary.Op {
	case token.ARROW:
		return unique
	case token.AND:
		if _, isName := unary.X.(*ast.Ident); isName {
			return copied
		}
		return allocated | c.classOf(unary.X)
	}
	return computed | c.classOf(unary.X)
}

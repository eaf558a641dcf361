package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
)

// A valueClass says what it takes to write an expression a second time. Each class takes more than the one before.
type valueClass int

const (
	identical  valueClass = iota // the result is the very same value
	staticCopy                   // it has the same content, and the compiler stores it as data
	computed                     // it has the same content, but needs work at start-up
	unique                       // it may have an effect, so it must be evaluated only once
)

// cgoName matches the names that cgo generates, such as _Ctype_int. They cannot be used in another file.
var cgoName = regexp.MustCompile(`^_(cgo|Cgo|CMalloc|C2?[a-z]+_)`)

// classify returns the class of expr. An expression that it does not know is unique.
func (s rewriter) classify(expr ast.Expr) valueClass {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && cgoName.MatchString(id.Name) {
			return unique
		}
	}
	return s.classOf(expr)
}

// classOf returns the highest class among some expressions, which may be nil.
func (s rewriter) classOf(exprs ...ast.Expr) (class valueClass) {
	for _, expr := range exprs {
		if known := s.info.Types[expr]; expr != nil && known.Value == nil && !known.IsNil() && !known.IsType() {
			class = max(class, s.classOfNonconstant(expr, known.Type))
		}
	}
	return class
}

// classOfNonconstant returns the class of an expression that is not constant.
func (s rewriter) classOfNonconstant(expr ast.Expr, typ types.Type) valueClass {
	switch expr := expr.(type) {
	case *ast.ParenExpr:
		return s.classOf(expr.X)
	case *ast.FuncLit:
		return staticCopy
	case *ast.Ident:
		if f, ok := s.info.Uses[expr].(*types.Func); ok && f.Signature().TypeParams() == nil {
			return identical
		} else if s.info.Uses[expr] != nil {
			return staticCopy
		}
	case *ast.SelectorExpr:
		if s.info.Selections[expr] == nil || s.info.Types[expr.X].IsType() {
			return s.classOfNonconstant(expr.Sel, typ)
		}
		return max(computed, s.classOf(expr.X))
	case *ast.CompositeLit:
		class := classOfNew(typ)
		for _, element := range expr.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				// The other keys are constants and the names of fields.
				if element = pair.Value; class >= computed && !s.namesField(pair.Key) {
					class = max(class, s.classOf(pair.Key))
				}
			}
			class = max(class, s.classOf(element))
		}
		return class
	case *ast.CallExpr:
		if len(expr.Args) != 1 || !s.info.Types[expr.Fun].IsType() {
			return unique
		} else if s.info.Types[expr.Args[0]].IsNil() {
			return identical
		}
		return max(min(classOfNew(typ), staticCopy), s.classOf(expr.Args[0]))
	case *ast.UnaryExpr:
		if expr.Op == token.AND {
			return max(staticCopy, s.classOf(expr.X))
		} else if expr.Op != token.ARROW {
			return max(computed, s.classOf(expr.X))
		}
	case *ast.IndexExpr:
		if s.info.Types[expr.Index].IsType() {
			return staticCopy // an instance of a generic function
		}
		return max(computed, s.classOf(expr.X, expr.Index))
	case *ast.IndexListExpr:
		return staticCopy
	case *ast.BinaryExpr:
		return max(computed, s.classOf(expr.X, expr.Y))
	case *ast.SliceExpr:
		return max(computed, s.classOf(expr.X, expr.Low, expr.High, expr.Max))
	case *ast.StarExpr:
		return max(computed, s.classOf(expr.X))
	}
	return unique
}

func (s rewriter) namesField(key ast.Expr) bool {
	id, _ := key.(*ast.Ident)
	v, ok := s.info.Uses[id].(*types.Var)
	return ok && v.IsField()
}

// classOfNew returns the class of a literal of typ that has no elements.
func classOfNew(typ types.Type) valueClass {
	if typ == nil {
		return unique
	}
	switch typ := typ.Underlying().(type) {
	case *types.Struct, *types.Array, *types.Signature, *types.Interface:
		return identical
	case *types.Pointer: // a literal may leave out &T
		return max(staticCopy, classOfNew(typ.Elem()))
	case *types.Map:
		return computed
	case *types.Basic:
		if typ.Kind() == types.Invalid {
			return unique
		}
	}
	return staticCopy
}

package source

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// An element is one that the literal of a slice or an array spells out.
type element struct {
	value ast.Expr
	index int64
	// The last index that is written out, if any, and how far the element is past it.
	anchor ast.Expr
	past   int
}

// readList takes the elements as keys, and their indexes as values.
func (l *literal) readList(v Variable, elem types.Type, length int64) error {
	keyType, keyOf, err := l.findKeys(elem, v.Field)
	if err != nil {
		return err
	}
	wanted, err := v.Range.test(l.Checked, l.Literal.Pos(), l.pos, constant.Int)
	if err != nil {
		return err
	}
	elements, indexType := l.elements()
	if l.set.Positions = indexType == nil; l.set.Positions {
		indexType = types.Typ[types.Int]
	}
	if err := l.setTypes(l.typeName(keyType, nil), l.typeName(indexType, nil)); err != nil {
		return err
	}
	if value.IsTuple(keyType) && v.Range != (Range{}) {
		return l.pos.Errorf("-range cannot be used with keys that have several parts; use -exclude")
	}
	for _, e := range elements {
		length = max(length, e.index+1)
		expr := keyOf(e.value)
		if fault := l.ErrorIn(e.value); expr == nil && fault != "" {
			l.log.Errorf(l.pkg.Position(e.value.Pos()), "this element has an error: %s; %s", fault, l.pkg.Remedy(gopkg.FixFirst))
			continue
		} else if expr == nil {
			l.log.Errorf(l.pkg.Position(e.value.Pos()), "this element is not a literal that sets %s; write its key in the literal", v.Field)
			continue
		}
		if known := l.Info.Types[expr].Value; !wanted(constant.MakeInt64(e.index)) && known != nil {
			l.set.Variable.Omitted = append(l.set.Variable.Omitted, l.omitted(expr, known))
		} else {
			l.add(expr, l.index(e, indexType))
		}
	}
	l.set.Variable.List, l.set.Variable.Holes = true, length > int64(len(elements))
	return nil
}

// omitted returns the source of a key that is left out of the table, for the generated test.
func (l *literal) omitted(key ast.Expr, known constant.Value) string {
	if l.pkg.Varies(key, l.Checked) {
		return l.text(key)
	}
	return known.ExactString()
}

// elements also returns the type of the indexes that are constants with a name, or nil.
func (l *literal) elements() (elements []element, indexType types.Type) {
	e := element{index: -1}
	for _, expr := range l.Literal.Elts {
		e.value, e.index, e.past = expr, e.index+1, e.past+1
		if pair, ok := expr.(*ast.KeyValueExpr); ok {
			e = element{value: pair.Value, anchor: pair.Key}
			known := l.Info.Types[pair.Key]
			if known.Value == nil {
				l.log.Errorf(l.pkg.Position(pair.Pos()), "this index has an error: %s; %s", l.ErrorIn(pair.Key), l.pkg.Remedy(gopkg.FixFirst))
				continue
			}
			e.index, _ = constant.Int64Val(constant.ToInt(known.Value))
			// A named type takes precedence over the int of an untyped constant.
			if _, plain := pair.Key.(*ast.BasicLit); !plain && (indexType == nil || indexType == types.Typ[types.Int]) {
				indexType = types.Default(known.Type)
			}
		}
		elements = append(elements, e)
	}
	return elements, indexType
}

// index returns the cell of an element's index, which follows a constant if that changes.
func (l *literal) index(e element, typ types.Type) row.Cell {
	if l.set.Positions || e.anchor == nil || !l.canName(e.anchor) {
		return row.Unquoted.Cell(strconv.FormatInt(e.index, 10))
	}
	src := l.text(e.anchor)
	if _, name := e.anchor.(*ast.Ident); !types.Identical(l.Info.TypeOf(e.anchor), typ) || e.past > 0 && !name {
		src = l.set.ValueType + "(" + src + ")"
	}
	if e.past > 0 {
		src += " + " + strconv.Itoa(e.past)
	}
	return row.PackageSource.Cell(src)
}

// findKeys returns the type of the keys, and a function that returns an element's key or nil.
func (l *literal) findKeys(elem types.Type, name string) (types.Type, func(ast.Expr) ast.Expr, error) {
	if name == "" {
		return elem, func(e ast.Expr) ast.Expr { return e }, nil
	}
	owner := l.Types
	if named, ok := types.Unalias(pointee(elem)).(*types.Named); ok && !token.IsExported(name) {
		owner = named.Obj().Pkg()
	}
	obj, path, _ := types.LookupFieldOrMethod(elem, true, owner, name)
	field, ok := obj.(*types.Var)
	if !ok {
		return nil, nil, l.pos.Errorf("the elements of %s have no field %s; check -key-column", l.Name(), name)
	}
	l.keyField = field
	return field.Type(), func(e ast.Expr) ast.Expr { return l.fieldOf(e, elem, path) }, nil
}

// fieldOf returns what a struct literal, or its address, gives the field at the end of a path. It may return nil.
func (l *literal) fieldOf(e ast.Expr, typ types.Type, path []int) ast.Expr {
	for _, i := range path {
		if address, ok := ast.Unparen(e).(*ast.UnaryExpr); ok && address.Op == token.AND {
			e = address.X
		}
		elements, _ := l.elementsOf(e, pointee(typ))
		e, typ = elements[int64(i)], pointee(typ).Underlying().(*types.Struct).Field(i).Type()
	}
	return e
}

// pointee returns the type that typ points to, or else typ.
func pointee(typ types.Type) types.Type {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return typ
}

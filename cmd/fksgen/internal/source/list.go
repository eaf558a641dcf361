package source

import (
	"go/ast"
	"go/constant"
	"go/types"
	"strconv"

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
	keyType, keyOf, err := l.keyField(elem, v.Field)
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
		return l.pos.Errorf("-range does not go with keys of several parts; use -exclude")
	}
	for _, e := range elements {
		length = max(length, e.index+1)
		expr := keyOf(e.value)
		if expr == nil {
			l.log.Errorf(l.pkg.Place(e.value.Pos()), "this element is no literal that sets %s; write its key in it", v.Field)
			continue
		}
		if known := l.Info.Types[expr].Value; !wanted(constant.MakeInt64(e.index)) && known != nil {
			l.set.Variable.Omitted = append(l.set.Variable.Omitted, known.ExactString())
		} else {
			l.add(expr, l.index(e, indexType))
		}
	}
	l.set.Variable.List, l.set.Variable.Holes = true, length > int64(len(elements))
	return nil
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
				l.log.Errorf(l.pkg.Place(pair.Pos()), "this index has an error: %s; mend it first", l.Fault(pair.Key))
				continue
			}
			e.index, _ = constant.Int64Val(constant.ToInt(known.Value))
			// A type with a name goes before the int of an untyped constant.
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
	if l.set.Positions || e.anchor == nil || !l.copyable(e.anchor) {
		return row.Bare.Cell(strconv.FormatInt(e.index, 10))
	}
	src := l.text(e.anchor)
	if _, name := e.anchor.(*ast.Ident); !types.Identical(l.Info.TypeOf(e.anchor), typ) || e.past > 0 && !name {
		src = l.set.ValueType + "(" + src + ")"
	}
	if e.past > 0 {
		src += " + " + strconv.Itoa(e.past)
	}
	return row.Go.Cell(src)
}

// keyField returns the type of the keys, and the way from an element to its key or nil.
func (l *literal) keyField(elem types.Type, name string) (types.Type, func(ast.Expr) ast.Expr, error) {
	if name == "" {
		return elem, func(e ast.Expr) ast.Expr { return e }, nil
	}
	if pointer, ok := elem.Underlying().(*types.Pointer); ok {
		elem = pointer.Elem()
	}
	fields, ok := elem.Underlying().(*types.Struct)
	at := -1
	if ok {
		at = fieldIndex(fields, name)
	}
	if at < 0 {
		return nil, nil, l.pos.Errorf("the elements of %s have no field %s; check -key-column", l.Name(), name)
	}
	return fields.Field(at).Type(), func(e ast.Expr) ast.Expr { return fieldOf(e, name, at) }, nil
}

// fieldOf returns what a struct literal, or its address, gives the field with a name and a place.
func fieldOf(e ast.Expr, name string, at int) ast.Expr {
	if address, ok := ast.Unparen(e).(*ast.UnaryExpr); ok {
		e = address.X
	}
	literal, ok := ast.Unparen(e).(*ast.CompositeLit)
	if !ok {
		return nil
	}
	for i, element := range literal.Elts {
		if pair, keyed := element.(*ast.KeyValueExpr); keyed && types.ExprString(pair.Key) == name {
			return pair.Value
		} else if !keyed && i == at {
			return element
		}
	}
	return nil
}

package source

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// An element is an element that the literal of a slice or an array spells out.
//
// Its index is counted from an anchor, which is the last index that the literal writes out. In
// {A: "a", "b"}, the element "b" has the anchor A and the offset 1.
type element struct {
	value  ast.Expr
	index  int64
	anchor ast.Expr // nil if no index has been written so far
	offset int
}

// readList adds a row for each element of a slice or an array. The element gives the key, and its
// index is the value. The length is 0 for a slice.
func (r *literalReader) readList(elemType types.Type, length int64) error {
	keyType := elemType
	var keyPath []int
	if r.source.Field != "" {
		field, path, err := r.findKeyField(elemType)
		if err != nil {
			return err
		}
		r.keyField = field
		keyType = field.Type()
		keyPath = path
	}

	wanted, err := r.source.Range.evaluate(r.variable.Checked, r.variable.Literal.Pos(), constant.Int)
	if err != nil {
		return r.pos.Errorf("%v", err)
	}

	elements := r.listElements()
	indexType := r.indexType(elements)
	if indexType == nil {
		r.set.Positions = true
		indexType = types.Typ[types.Int]
	}
	if err := r.setTypes(r.scope.TypeString(keyType), r.scope.TypeString(indexType)); err != nil {
		return err
	}
	if gotype.IsTuple(keyType) && r.source.Range.isSet() {
		return r.pos.Errorf("-range cannot be used with keys that have several parts; use -exclude")
	}

	for _, e := range elements {
		key := r.fieldOf(e.value, elemType, keyPath)
		switch {
		case key == nil:
			r.logMissingKey(e)
		case r.isConstant(key) && !wanted.contains(constant.MakeInt64(e.index)):
			r.set.Variable.Omitted = append(r.set.Variable.Omitted, r.omittedKey(key))
		default:
			r.addRow(key, r.indexCell(e, indexType))
		}
	}
	r.set.Variable.List = true
	r.set.Variable.Holes = hasHoles(elements, length)
	return nil
}

// listElements returns the elements of the literal. It logs and skips an element whose index is
// not constant.
func (r *literalReader) listElements() []element {
	var elements []element
	previous := element{index: -1}
	for _, expr := range r.variable.Literal.Elts {
		e := element{value: expr, index: previous.index + 1, anchor: previous.anchor, offset: previous.offset + 1}
		if pair, ok := expr.(*ast.KeyValueExpr); ok {
			e = element{value: pair.Value, anchor: pair.Key}
			if !r.isConstant(pair.Key) {
				r.logTypeError("index", pair.Key)
				previous = e
				continue
			}
			e.index, _ = constant.Int64Val(constant.ToInt(r.info.Types[pair.Key].Value))
		}
		elements = append(elements, e)
		previous = e
	}
	return elements
}

// indexType returns the type of the indexes that are not plain numbers, or nil if there are none.
// Any other type takes precedence over int, which may come from an untyped constant.
func (r *literalReader) indexType(elements []element) types.Type {
	var typ types.Type
	for _, e := range elements {
		hasOwnIndex := e.anchor != nil && e.offset == 0
		if !hasOwnIndex || isBasicLit(e.anchor) {
			continue
		}
		typ = types.Default(r.info.Types[e.anchor].Type)
		if typ != types.Typ[types.Int] {
			break
		}
	}
	return typ
}

// hasHoles reports whether a list has elements that its literal does not spell out.
func hasHoles(elements []element, length int64) bool {
	for _, e := range elements {
		length = max(length, e.index+1)
	}
	return length > int64(len(elements))
}

// indexCell returns the cell of an element's index. If the anchor is a named constant, the cell
// refers to the constant, so that the table follows a change to it.
func (r *literalReader) indexCell(e element, typ types.Type) row.Cell {
	if r.set.Positions || e.anchor == nil || !r.canName(e.anchor) {
		return row.Unquoted.Cell(strconv.FormatInt(e.index, 10))
	}

	r.checkBuiltValue(e.anchor, identical)
	src := r.rewriter.text(e.anchor)
	_, isName := e.anchor.(*ast.Ident)
	needsParentheses := e.offset > 0 && !isName
	if needsParentheses || !types.Identical(r.info.TypeOf(e.anchor), typ) {
		src = conversion(r.set.ValueType, src)
	}
	if e.offset > 0 {
		src += " + " + strconv.Itoa(e.offset)
	}
	return row.PackageSource.Cell(src)
}

// omittedKey returns the source of a constant key that -range leaves out, for the generated test.
func (r *literalReader) omittedKey(key ast.Expr) string {
	if r.pkg.Varies(key, r.variable.Checked) {
		return r.rewriter.text(key)
	}
	return r.info.Types[key].Value.ExactString()
}

// logMissingKey logs why an element does not give a value to the key field.
func (r *literalReader) logMissingKey(e element) {
	if r.errorIn(e.value) != "" {
		r.logTypeError("element", e.value)
		return
	}
	r.log.Errorf(r.position(e.value), "this element is not a literal that sets %s; write its key in the literal",
		r.source.Field)
}

// findKeyField returns the field that -key-column names, and the indexes that lead to the field
// through embedded structs.
func (r *literalReader) findKeyField(elemType types.Type) (*types.Var, []int, error) {
	name := r.source.Field
	owner := r.variable.Checked.Types
	if named, ok := types.Unalias(gotype.Deref(elemType)).(*types.Named); ok && !token.IsExported(name) {
		owner = named.Obj().Pkg()
	}

	obj, path, _ := types.LookupFieldOrMethod(elemType, true, owner, name)
	field, ok := obj.(*types.Var)
	if !ok {
		return nil, nil, r.pos.Errorf("the elements of %s have no field %s; check -key-column", r.source.Name, name)
	}
	return field, path, nil
}

// fieldOf returns the value that a struct literal, or the address of a literal, gives to the field
// at the end of a path. It returns nil if there is none, and expr itself if the path is empty.
func (r *literalReader) fieldOf(expr ast.Expr, typ types.Type, path []int) ast.Expr {
	for _, i := range path {
		if address, ok := ast.Unparen(expr).(*ast.UnaryExpr); ok && address.Op == token.AND {
			expr = address.X
		}
		structType := gotype.Deref(typ)
		fields, _ := elementsByIndex(r.info, expr, structType)
		expr = fields[i]
		typ = structType.Underlying().(*types.Struct).Field(i).Type()
	}
	return expr
}

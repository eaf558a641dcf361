package source

import (
	"go/ast"
	"go/constant"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// addRow adds the row of a key in the literal, or logs why the key cannot be used.
func (r *literalReader) addRow(key ast.Expr, cell row.Cell) {
	parts, ok := r.keyCells(key, r.keyType)
	if !ok {
		return
	}

	added := row.Row{Pos: r.position(key), Key: parts[0], Cells: []row.Cell{cell}}
	if gotype.IsTuple(r.keyType) {
		added.SetParts(parts)
	}
	r.set.Rows = append(r.set.Rows, added)
}

// keyCells returns a cell for each string, integer or boolean in a key, or in a part of a key,
// that has the type typ. A nil expr is the zero value. If a part is not constant, keyCells logs
// that and reports false.
func (r *literalReader) keyCells(expr ast.Expr, typ types.Type) ([]row.Cell, bool) {
	if !gotype.IsTuple(typ) {
		cell, ok := r.constantCell(expr, typ)
		return []row.Cell{cell}, ok
	}

	elements, ok := elementsByIndex(r.info, expr, typ)
	hasError := expr != nil && r.errorIn(expr) != ""
	if !ok || hasError {
		r.logNotConstant(expr)
		return nil, false
	}

	var cells []row.Cell
	for _, part := range partsOf(typ) {
		more, ok := r.keyCells(elements[part.index], part.typ)
		if !ok {
			return nil, false
		}
		cells = append(cells, more...)
	}
	return cells, true
}

// A keyPart is an element of an array or a field of a struct.
type keyPart struct {
	index int
	typ   types.Type
}

// partsOf returns the parts of an array or a struct that count when two keys are compared.
func partsOf(typ types.Type) []keyPart {
	var parts []keyPart
	switch typ := typ.Underlying().(type) {
	case *types.Array:
		for i := range int(typ.Len()) {
			parts = append(parts, keyPart{index: i, typ: typ.Elem()})
		}
	case *types.Struct:
		for i := range typ.NumFields() {
			if field := typ.Field(i); field.Name() != "_" {
				parts = append(parts, keyPart{index: i, typ: field.Type()})
			}
		}
	}
	return parts
}

// constantCell returns the cell of a string, an integer or a boolean. A nil expr is the zero value.
func (r *literalReader) constantCell(expr ast.Expr, typ types.Type) (row.Cell, bool) {
	if expr == nil {
		if gotype.IsString(typ) {
			return row.Quoted.Cell(""), true
		}
		return row.Unquoted.Cell("0"), true
	}

	val := r.info.Types[expr].Value
	if val == nil || val.Kind() == constant.Unknown {
		r.logNotConstant(expr)
		return row.Cell{}, false
	}

	// The table refers to a named constant, so that it notices a change to the constant.
	// A constant in a file that no build includes can give only its value.
	isBuilt := r.pkg.IgnoredNameIn(expr, r.info) == ""
	if !isBasicLit(expr) && isBuilt && r.canName(expr) && !r.isPredeclared(expr) {
		return row.PackageSource.Cell(r.rewriter.text(expr)), true
	}
	if val.Kind() == constant.String {
		return row.Quoted.Cell(constant.StringVal(val)), true
	}
	return row.Unquoted.Cell(val.ExactString()), true
}

// isConstant reports whether the type checker has given expr a constant value.
func (r *literalReader) isConstant(expr ast.Expr) bool {
	return r.info.Types[expr].Value != nil
}

// isPredeclared reports whether a constant is a predeclared name, such as true.
func (r *literalReader) isPredeclared(expr ast.Expr) bool {
	id, ok := expr.(*ast.Ident)
	return ok && r.info.Uses[id].Pkg() == nil
}

// canName reports whether the table's file can spell a constant expression, and warns if it cannot.
func (r *literalReader) canName(expr ast.Expr) bool {
	if r.classifier.classify(expr) == identical {
		return true
	}
	r.log.Warnf(r.position(expr), "the table holds the present value of this C constant, "+
		"and would not see a change to it; give it a Go name, as in const level = C.LEVEL, and use that name here")
	return false
}

// logNotConstant logs why the value of a key, or of a part of a key, is not known.
func (r *literalReader) logNotConstant(expr ast.Expr) {
	if r.errorIn(expr) != "" {
		r.logTypeError("key", expr)
		return
	}

	pos := r.position(expr)
	if _, ok := ast.Unparen(expr).(*ast.CompositeLit); ok {
		remedy := r.pkg.Remedy("set each field by its own name, or upgrade fksgen")
		r.log.Errorf(pos, "fksgen does not understand the syntax of this key; %s", remedy)
		return
	}
	r.log.Errorf(pos, "the key %s is not constant; make it a constant, or build a table at run time with fks.Freeze",
		diag.Quote(types.ExprString(expr)))
}

// isBasicLit reports whether expr is a plain literal, such as 1 or "a".
func isBasicLit(expr ast.Expr) bool {
	_, ok := expr.(*ast.BasicLit)
	return ok
}

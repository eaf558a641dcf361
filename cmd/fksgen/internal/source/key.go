package source

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// add appends the row of a key in a literal, or logs why there is none.
func (l *literal) add(key ast.Expr, cell row.Cell) {
	r := row.Row{Pos: l.pkg.Position(key.Pos()), Cells: []row.Cell{cell}}
	parts, ok := l.parts(nil, key, l.keyType.Type)
	if !ok {
		return
	}
	if r.Key = parts[0]; value.IsTuple(l.keyType.Type) {
		r.SetParts(parts)
	}
	l.set.Rows = append(l.set.Rows, r)
}

// parts appends a cell for each part of a key of type typ. A nil expr is the zero value.
func (l *literal) parts(cells []row.Cell, expr ast.Expr, typ types.Type) (_ []row.Cell, ok bool) {
	if !value.IsTuple(typ) {
		cell, ok := l.constant(expr, typ)
		return append(cells, cell), ok
	}
	elements, ok := l.elementsOf(expr, typ)
	if ok = ok && (expr == nil || l.ErrorIn(expr) == ""); !ok {
		l.notConstant(expr)
	}
	switch typ := typ.Underlying().(type) {
	case *types.Array:
		for i := int64(0); i < typ.Len() && ok; i++ {
			cells, ok = l.parts(cells, elements[i], typ.Elem())
		}
	case *types.Struct:
		for i := 0; i < typ.NumFields() && ok; i++ {
			if field := typ.Field(i); field.Name() != "_" {
				cells, ok = l.parts(cells, elements[int64(i)], field.Type())
			}
		}
	}
	return cells, ok
}

// elementsOf returns what a literal gives the fields of a struct, or the elements of an array, by
// their index. It reports false unless it understands every element, so that none is taken for zero.
func (l *literal) elementsOf(expr ast.Expr, typ types.Type) (elements map[int64]ast.Expr, ok bool) {
	if expr == nil {
		return nil, true
	}
	literal, ok := ast.Unparen(expr).(*ast.CompositeLit)
	if !ok {
		return nil, false
	}
	elements, at := map[int64]ast.Expr{}, int64(0)
	for _, element := range literal.Elts {
		if pair, keyed := element.(*ast.KeyValueExpr); keyed {
			path := l.pathTo(pair.Key, typ)
			if path == nil {
				return nil, false
			}
			// Since Go 1.27, a literal may set a promoted field. Those of one embedded struct are collected in a literal of it.
			if at, element = int64(path[0]), pair.Value; len(path) > 1 {
				embedded, _ := elements[at].(*ast.CompositeLit)
				embedded = cmp.Or(embedded, &ast.CompositeLit{Lbrace: pair.Pos(), Rbrace: pair.Pos()})
				embedded.Elts = append(slices.Clip(embedded.Elts), pair)
				element = embedded
			}
		}
		elements[at], at = element, at+1
	}
	return elements, true
}

// pathTo returns the indexes that lead from typ to what a key of its literal names, or nil.
func (l *literal) pathTo(key ast.Expr, typ types.Type) []int {
	if index := l.Info.Types[key].Value; index != nil {
		if i, ok := constant.Int64Val(constant.ToInt(index)); ok {
			return []int{int(i)}
		}
	}
	id, _ := key.(*ast.Ident)
	if field, ok := l.Info.Uses[id].(*types.Var); ok && field.IsField() {
		_, path, _ := types.LookupFieldOrMethod(typ, false, field.Pkg(), field.Name())
		return path
	}
	return nil
}

// constant returns the cell of a string, an integer or a boolean.
func (l *literal) constant(expr ast.Expr, typ types.Type) (row.Cell, bool) {
	if expr == nil {
		if typ.Underlying().(*types.Basic).Info()&types.IsString != 0 {
			return row.Quoted.Cell(""), true
		}
		return row.Unquoted.Cell("0"), true
	}
	known := l.Info.Types[expr].Value
	id, _ := expr.(*ast.Ident)
	_, plain := expr.(*ast.BasicLit)
	switch {
	case known == nil || known.Kind() == constant.Unknown:
		l.notConstant(expr)
		return row.Cell{}, false
	case !plain && l.canName(expr) && (id == nil || l.Info.Uses[id].Pkg() != nil):
		return row.PackageSource.Cell(l.text(expr)), true
	case known.Kind() == constant.String:
		return row.Quoted.Cell(constant.StringVal(known)), true
	}
	return row.Unquoted.Cell(known.ExactString()), true
}

// canName reports whether the table's file can spell a constant, and warns if it cannot.
func (l *literal) canName(constant ast.Expr) bool {
	if l.classify(constant) == identical {
		return true
	}
	l.log.Warnf(l.pkg.Position(constant.Pos()), "the table holds the present value of this C constant, and would not see a change to it; "+
		"give it a Go name, as in const level = C.LEVEL, and use that name here")
	return false
}

func (l *literal) notConstant(expr ast.Expr) {
	pos := l.pkg.Position(expr.Pos())
	if fault := l.ErrorIn(expr); fault != "" {
		l.log.Errorf(pos, "this key has an error: %s; %s", fault, l.pkg.Remedy(gopkg.FixFirst))
	} else if _, ok := ast.Unparen(expr).(*ast.CompositeLit); ok {
		l.log.Errorf(pos, "fksgen does not understand the syntax of this key; %s", l.pkg.Remedy("set each field by its own name, or upgrade fksgen"))
	} else {
		l.log.Errorf(pos, "the key %s is not constant; make it a constant, or build a table at run time with fks.Freeze", diag.Quote(types.ExprString(expr)))
	}
}

package value

import (
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// elements matches braces around a literal of a basic type, or around several things.
var elements = regexp.MustCompile(`^\{\s*([-\d'"]|[^{:]*,\s*[^\s}])`)

// singleFieldRows tells which rows have a single cell that is not a struct itself, but its
// first field. The struct must have no other, unless the cell is C, which leaves the rest zero.
func (s *Scope) singleFieldRows(rows []row.Row, width int, typ Type) ([]bool, error) {
	filled, fields := make([]bool, len(rows)), fieldsOf(typ.Type)
	if width != 1 || fields == nil || typ.byName {
		return filled, nil
	}
	var exprs []string
	numbers, ambiguous := map[string]int{}, map[int]int{} // of expressions, by source and by row
	for i, r := range rows {
		cell := r.Cell(0)
		if cell.Kind == row.Missing || cell.Kind == row.PackageSource || len(fields) > 1 && cell.Kind != row.CInitializer && cell.Kind != row.Quoted {
			continue
		}
		src := strings.TrimSpace(cell.Text)
		switch {
		case cell.Kind == row.Quoted:
			filled[i] = true
		case strings.HasPrefix(src, "{"):
			// The struct's own braces would hold one list: a name, or more braces.
			list, ok := fields[0].Type().Underlying().(interface{ Elem() types.Type })
			filled[i] = ok && is(list.Elem(), types.IsConstType) && len(fields) == 1 && elements.MatchString(src)
		case strings.HasPrefix(strings.TrimPrefix(src, "&"), strings.TrimPrefix(typ.Source, "*")+"{"):
		case !s.startsWithDeclared(src) && src != "nil" || s.parse(src) != nil:
			filled[i] = true
		default:
			if _, ok := numbers[src]; !ok {
				numbers[src], exprs = len(exprs), append(exprs, src)
			}
			ambiguous[i] = numbers[src]
		}
	}
	if exprs == nil {
		return filled, nil
	}
	if _, err := s.Package(); err != nil {
		return nil, err
	}
	result, err := s.typeCheck(typ.Source, exprs, nil)
	for i, n := range ambiguous {
		filled[i] = result.errs[n] != ""
	}
	// If other rows name structs, unquoted text is more likely a misspelled name.
	if len(result.errs) < len(exprs) && is(fields[0].Type(), types.IsString) {
		for i, r := range rows {
			filled[i] = r.Cell(0).Kind == row.Quoted
		}
	}
	return filled, err
}

// wrapInStruct returns the struct literal that has a cell as its one field.
func (s *Scope) wrapInStruct(cell row.Cell, field *types.Var) (row.Cell, error) {
	src, err := s.toExpression(cell, field.Type(), true)
	if src == "" {
		return row.Cell{}, err
	}
	return row.Expression.Cell("{" + field.Name() + ": " + src + "}"), err
}

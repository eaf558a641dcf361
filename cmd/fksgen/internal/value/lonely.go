package value

import (
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// elements matches braces around a literal of a basic type, or around several things.
var elements = regexp.MustCompile(`^\{\s*([-\d'"]|[^{:]*,\s*[^\s}])`)

// lonelyFields tells which rows have a single cell that is not a struct itself, but its
// first field. The struct must have no other, unless the cell is C, which leaves the rest zero.
func (s *Scope) lonelyFields(rows []row.Row, width int, typ Type) ([]bool, error) {
	filled, fields := make([]bool, len(rows)), fieldsOf(typ.Type)
	if width != 1 || fields == nil {
		return filled, nil
	}
	var exprs []string
	numbers, doubtful := map[string]int{}, map[int]int{} // of expressions, by source and by row
	for i, r := range rows {
		cell := r.Cell(0)
		if cell.Kind == row.Missing || cell.Kind == row.Go || len(fields) > 1 && cell.Kind != row.C && cell.Kind != row.Quoted {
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
			doubtful[i] = numbers[src]
		}
	}
	if exprs == nil {
		return filled, nil
	}
	if _, err := s.Package(); err != nil {
		return nil, err
	}
	trial, err := s.try(typ.Source, exprs, nil)
	for i, n := range doubtful {
		filled[i] = trial.faults[n] != ""
	}
	// Beside structs by name, bare text is more likely a misspelt one.
	if len(trial.faults) < len(exprs) && is(fields[0].Type(), types.IsString) {
		for i, r := range rows {
			filled[i] = r.Cell(0).Kind == row.Quoted
		}
	}
	return filled, err
}

// fill returns the struct literal that has a cell as its one field.
func (s *Scope) fill(cell row.Cell, field *types.Var) (row.Cell, error) {
	src, err := s.spell(cell, field.Type(), true)
	if src == "" {
		return row.Cell{}, err
	}
	return row.Code.Cell("{" + field.Name() + ": " + src + "}"), err
}

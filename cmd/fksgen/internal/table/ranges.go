package table

import (
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

const rangeEnd = `(0[xX]|[uU]\+)?[0-9a-fA-F]+`

var numberRange = regexp.MustCompile(`^ *` + rangeEnd + ` *(\.\.[.=]?|-|–|…) *` + rangeEnd + ` *$`)

// hasRange reports whether a row's key has a range, such as 0041..005A, where an integer belongs.
func hasRange(r row.Row, keyType value.Type) bool {
	for n, cell := range r.KeyCells() {
		if keyType.Parts()[n].IsInteger() && numberRange.MatchString(cell.Text) && strings.ContainsAny(cell.Text, "0123456789") {
			return true
		}
	}
	return false
}

// reportRanges logs one error for all the rows whose keys are ranges.
func reportRanges(ranges []row.Row, rows int, log *diag.Log) {
	if len(ranges) == 0 {
		return
	}
	remedy := "write one row for each number in a range"
	// In a registry, a few rows such as 148-252 are unassigned numbers. In Unicode's files, the ranges are the data.
	if 3*len(ranges) <= rows && !strings.Contains(ranges[0].Key.Text, "..") {
		remedy += ", or pass -skip-invalid if these rows do not matter"
	}
	first := ranges[0]
	log.Errorf(first.Pos, "the key %s is a range, but keys are single numbers (%d of the %d rows are ranges); %s", diag.Quote(first.Key.Text), len(ranges), rows, remedy)
}

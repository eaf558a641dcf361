package evaluate

import (
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

const rangeEnd = `(0[xX]|[uU]\+)?[0-9a-fA-F]+`

var numberRange = regexp.MustCompile(`^ *` + rangeEnd + ` *(\.\.[.=]?|-|–|…) *` + rangeEnd + ` *$`)

// hasRange reports whether a row's key has a range, such as 0041..005A, where an integer belongs.
func hasRange(r row.Row, keyType scope.Type) bool {
	partTypes := keyType.Parts()
	for n, cell := range r.KeyCells() {
		hasDigit := strings.ContainsAny(cell.Text, "0123456789")
		if partTypes[n].IsInteger() && hasDigit && numberRange.MatchString(cell.Text) {
			return true
		}
	}
	return false
}

// logRanges logs one error for all the rows whose keys are ranges.
func logRanges(ranges []row.Row, rowCount int, log *diag.Log) {
	if len(ranges) == 0 {
		return
	}
	first := ranges[0]

	// In a registry, a few rows such as 148-252 are unassigned numbers.
	// In Unicode's files, the ranges are the data.
	remedy := "write one row for each number in a range"
	if 3*len(ranges) <= rowCount && !strings.Contains(first.Key.Text, "..") {
		remedy += ", or pass -skip-invalid if these rows do not matter"
	}
	log.Errorf(first.Pos, "the key %s is a range, but keys are single numbers (%d of the %d rows are ranges); %s",
		diag.Quote(first.Key.Text), len(ranges), rowCount, remedy)
}

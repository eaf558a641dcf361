package keyfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file warns of spaces and tabs in the lines format that seem to mean more than the format gives them.

// checkSecondWords warns if each line seems to be a key and a value with only a space between them.
func (r *reader) checkSecondWords() {
	if r.TypedValues {
		return
	}
	firstWords := map[string]bool{}
	first, ok := r.mostRows(2, func(each row.Row) bool {
		key, value, _ := strings.Cut(each.Key.Text, " ")
		// In a list such as Windows 10 and Windows 11, the first words are not keys.
		if value = trim(value); value == "" || each.Cells != nil || firstWords[key] {
			return false
		}
		firstWords[key] = true
		return isNumber(value) || r.IsConstant != nil && r.IsConstant(value)
	})
	if ok {
		r.log.Warnf(first.Pos, "all of %s is read as the key, but its second word looks like a value; "+
			"if it is one, name its type with -value-type, and otherwise put the first key in quotes", diag.Quote(first.Key.Text))
	}
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

var severalSpaces = regexp.MustCompile(`\S  +\S`)

// checkAlignment warns of a key that includes the next column, because a space stands where other rows have a tab.
func (r *reader) checkAlignment() {
	plain, numbers := 0, 0
	for _, each := range r.Rows {
		if each.Cells != nil && !strings.Contains(each.Key.Text, " ") {
			if plain++; startsWithDigit(each.Cell(0).Text) {
				numbers++
			}
		}
	}
	if 2*plain < len(r.Rows) {
		return
	}
	i := slices.IndexFunc(r.Rows, func(each row.Row) bool {
		_, rest, spaced := strings.Cut(each.Key.Text, " ")
		shifted := 2*numbers > plain && startsWithDigit(trim(rest)) && !startsWithDigit(each.Cell(0).Text)
		return spaced && each.Key.Kind == row.Unquoted && (shifted || severalSpaces.MatchString(each.Key.Text))
	})
	if i >= 0 {
		r.log.Warnf(r.Rows[i].Pos, "all of %s is read as the key, but the columns look aligned with blanks; "+
			"put a tab right after the key, or put the key in quotes", diag.Quote(r.Rows[i].Key.Text))
	}
}

// An outline follows the indentation of the rows that have values.
type outline struct {
	started      bool
	indent, edge int // the columns at which the first row's key starts and ends
}

// checkIndent warns of a row that is indented under the first one, as in a nested list.
func (r *reader) checkIndent(n int, line string, key row.Cell) {
	margin := line[:len(line)-len(strings.TrimLeft(line, blanks))]
	indent := len(margin) + 7*strings.Count(margin, "\t")
	switch o := &r.outline; {
	case !o.started:
		*o = outline{true, indent, indent + len(key.Text)}
	// Keys that end in the same column are aligned on the right.
	case indent >= o.indent+2 && indent+len(key.Text) != o.edge && key.Kind == row.Unquoted:
		r.log.Warnf(r.at(n), "some rows are indented under others, but all are read as keys of one table; remove the indented rows, or their indentation")
	}
}

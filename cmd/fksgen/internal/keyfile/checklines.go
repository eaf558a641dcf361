package keyfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file warns of files in the lines format that may not be read as their writer meant.

// checkRows runs the checks that need all of the rows.
func (p *linesParser) checkRows(rows []row.Row) {
	f := p.file
	f.checkLineComments(rows)
	f.checkSecondWords(rows)
	f.checkAlignment(rows)

	// In a lexer's table, a line such as // FLOORDIV is an operator with its value.
	isOperator := p.marks.likeliest.spaced && f.isLexerTable(rows)
	if !isOperator {
		p.marks.checkSuspects(len(rows))
	}

	if !f.checkOtherFormats(rows) {
		f.checkSeparatorsInKeys(rows, commonSeparators)
		f.checkListSyntax(rows)
	}
	f.checkTotal(rows)
}

// isLexerTable reports whether the rows seem to map operators to tokens, as in + ADD.
func (f *file) isLexerTable(rows []row.Row) bool {
	return f.opts.TypedValues && hasOperators(rows)
}

// tokenValue matches a likely value in a lexer's table, such as token.HASH, HASH or 35.
var tokenValue = regexp.MustCompile(`^(\w+\.\w+|[A-Z0-9_]+)$`)

// checkLineComments warns of a default comment that has a key and a value, as the rows do.
func (f *file) checkLineComments(rows []row.Row) {
	hasValues := slices.ContainsFunc(rows, func(r row.Row) bool { return r.Cells != nil })
	if !hasValues || f.opts.Comments.start("#") {
		return
	}

	var sample []record
	for _, r := range rows[:min(len(rows), sampleRows)] {
		sample = append(sample, record{line: r.Pos.Line, cells: []string{r.Key.Text, r.Cell(0).Text}})
	}
	shape := shapeOf(sample, "\t")
	isLexer := f.isLexerTable(rows)

	for n, source := range numberedLines(f.text, 1) {
		line := trim(source)
		if !isDefaultComment(line) || line == "#" {
			continue
		}

		// Among operators, # HASH and # 35 are rows, and # Arithmetic is not.
		isToken := isLexer && tokenValue.MatchString(trim(line[1:]))
		if line[1] == '\t' || isToken || shape.fits(n, line) {
			f.warnOfRowAsComment(n)
		}
	}
}

// checkSecondWords warns if each line seems to be a key and a value with only a space between them.
func (f *file) checkSecondWords(rows []row.Row) {
	if f.opts.TypedValues {
		return
	}

	seen := make(map[string]bool)
	first, ok := nearlyAll(rows, 2, func(r row.Row) bool {
		word, rest, _ := strings.Cut(r.Key.Text, " ")
		rest = trim(rest)
		if rest == "" || r.Cells != nil {
			return false
		}

		// A first word that repeats is not a key, as in Windows 10 and Windows 11.
		if seen[word] {
			return false
		}
		seen[word] = true
		return isNumber(rest) || f.opts.IsConstant != nil && f.opts.IsConstant(rest)
	})
	if ok {
		f.warnf(first.Pos.Line, "all of %s is read as the key, but its second word looks like a value; "+
			"if it is one, name its type with -value-type"+orQuoteKey, diag.Quote(first.Key.Text))
	}
}

var severalSpaces = regexp.MustCompile(`\S  +\S`)

// checkAlignment warns of a key that includes the next column,
// because its line has a space where the other lines have a tab.
func (f *file) checkAlignment(rows []row.Row) {
	plain := 0   // the rows that have a value, and a key of one word
	numeric := 0 // the plain rows whose value starts with a digit
	for _, r := range rows {
		if r.Cells == nil || strings.Contains(r.Key.Text, " ") {
			continue
		}
		plain++
		if startsWithDigit(r.Cell(0).Text) {
			numeric++
		}
	}
	if 2*plain < len(rows) {
		return
	}
	mostlyNumeric := 2*numeric > plain

	for _, r := range rows {
		_, rest, hasSpace := strings.Cut(r.Key.Text, " ")
		if !hasSpace || r.Key.Kind != row.Unquoted {
			continue
		}

		numberInKey := mostlyNumeric && startsWithDigit(trim(rest)) && !startsWithDigit(r.Cell(0).Text)
		if numberInKey || severalSpaces.MatchString(r.Key.Text) {
			f.warnf(r.Pos.Line, "all of %s is read as the key, but the columns look aligned with blanks; "+
				"put a tab right after the key, or put the key in quotes", diag.Quote(r.Key.Text))
			return
		}
	}
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// An indentChecker warns of a row that is indented under the first row, as in a nested list.
type indentChecker struct {
	file       *file
	seenFirst  bool
	start, end int // the screen columns at which the key of the first row starts and ends
}

// checkLine checks the untrimmed line with the number n, which has a key and a value.
func (c *indentChecker) checkLine(n int, line string, key row.Cell) {
	const tabWidth = 8
	margin := line[:len(line)-len(strings.TrimLeft(line, blanks))]
	start := len(margin) + (tabWidth-1)*strings.Count(margin, "\t")
	end := start + len(key.Text)

	if !c.seenFirst {
		c.seenFirst = true
		c.start, c.end = start, end
		return
	}

	alignedRight := end == c.end
	if start >= c.start+2 && !alignedRight && key.Kind == row.Unquoted {
		c.file.warnf(n, "some rows are indented under others, but all are read as keys of one table; "+
			"remove the indented rows, or their indentation")
	}
}

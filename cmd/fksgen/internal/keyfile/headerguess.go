package keyfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// looksLikeHeader guesses whether a row is a header, from its words
// or from how it differs from the rows below it.
func looksLikeHeader(first record, below []record) bool {
	if len(below) == 0 {
		return false
	}
	if first.hasHeaderWord() {
		return true
	}

	evidence := 0 // the cells in the columns that contrast with the first row
	for column, name := range first.cells {
		if name == "" {
			continue
		}
		if !isNumber(name) && (allNumbers(below, column) || allShorterCodes(below, column, name)) {
			return true
		}
		if cells := filledCells(below, column); contrasts(name, cells) {
			evidence += len(cells)
		}
	}

	// If only this row has its first cell in quotes, the user has marked the row as data.
	markedAsData := strings.HasPrefix(first.source, `"`) && !strings.HasPrefix(below[0].source, `"`)
	return evidence >= 3 && !markedAsData
}

// headerWords are names that columns often have, and keys seldom have.
var headerWords = []string{
	"code", "description", "id", "key", "keys", "keyword", "label", "meaning",
	"name", "number", "text", "token", "value", "values", "word",
}

func (rec record) hasHeaderWord() bool {
	return slices.ContainsFunc(rec.cells, func(cell string) bool {
		return slices.Contains(headerWords, strings.ToLower(cell))
	})
}

func (rec record) hasNumber() bool {
	return slices.ContainsFunc(rec.cells, isNumber)
}

// allNumbers reports whether every row has a number in a column.
func allNumbers(rows []record, column int) bool {
	for _, rec := range rows {
		if !isNumber(rec.cell(column)) {
			return false
		}
	}
	return true
}

// allShorterCodes reports whether a column has at least five cells, all of one length
// that is shorter than name. An example is the codes AD, AE and so on below "country".
func allShorterCodes(rows []record, column int, name string) bool {
	length := len(rows[0].cell(column))
	if len(rows) < 5 || length == 0 || length >= len(name) {
		return false
	}
	for _, rec := range rows {
		if len(rec.cell(column)) != length {
			return false
		}
	}
	return true
}

// filledCells returns the cells of a column that are not empty.
func filledCells(rows []record, column int) []string {
	var cells []string
	for _, rec := range rows {
		if cell := rec.cell(column); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// plainWords matches what is likely to be the name of a column, such as "first name".
var plainWords = regexp.MustCompile(`^\pL\pL+([ _-]\pL+)*$`)

// contrasts reports whether name can be the name of a column, and all the cells
// of the column differ from it in the same way. A single cell shows nothing.
func contrasts(name string, cells []string) bool {
	if len(cells) < 2 || !plainWords.MatchString(name) {
		return false
	}

	all := func(has func(cell string) bool) bool {
		return !slices.ContainsFunc(cells, func(cell string) bool { return !has(cell) })
	}
	none := func(has func(cell string) bool) bool {
		return !slices.ContainsFunc(cells, has)
	}

	switch {
	case startsLower(name) && all(startsUpper): // city, above Paris
	case startsUpper(name) && all(startsLower): // Fruit, above apple
	case !isCapitals(name) && all(isCapitals): // Airport, above LHR
	case isCapitals(name) && len(name) > 3 && none(isCapitals): // CITY, above Paris
	case all(hasDigitOrSymbol): // host, above go.dev
	case hasLatin(name) && none(hasLatin): // city, above 東京
	default:
		return false
	}
	return true
}

func startsLower(text string) bool { return strings.IndexFunc(text, unicode.IsLower) == 0 }

func startsUpper(text string) bool { return strings.IndexFunc(text, unicode.IsUpper) == 0 }

func isCapitals(text string) bool {
	return text == strings.ToUpper(text) && text != strings.ToLower(text)
}

func hasDigitOrSymbol(text string) bool { return strings.ContainsAny(text, "0123456789./@#:$+") }

func hasLatin(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return unicode.Is(unicode.Latin, c) })
}

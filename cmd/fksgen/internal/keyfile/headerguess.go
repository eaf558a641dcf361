package keyfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// This file guesses whether a row is a header.

// headerWords are names that columns often have, and keys seldom.
var headerWords = strings.Fields("key keys keyword name value values code id token word description label text meaning number")

func hasHeaderWord(rec record) bool {
	return slices.ContainsFunc(rec.cells, func(cell string) bool { return slices.Contains(headerWords, strings.ToLower(cell)) })
}

// looksLikeHeader guesses, from its words or from how it differs from the rows below.
func looksLikeHeader(first record, rest []record) bool {
	if len(rest) == 0 {
		return false
	}
	if hasHeaderWord(first) {
		return true
	}
	for column, cell := range first.cells {
		numbers, sameLength := !isNumber(cell), len(rest) > 4 && len(cell) > len(rest[0].cell(column))
		for _, rec := range rest {
			numbers = numbers && isNumber(rec.cell(column))
			sameLength = sameLength && rec.cell(column) != "" && len(rec.cell(column)) == len(rest[0].cell(column))
		}
		if cell != "" && !isNumber(cell) && (numbers || sameLength) {
			return true
		}
	}
	// Quotes around the first cell of this row alone say that it is data.
	return differences(first, rest) >= 3 && (!strings.HasPrefix(first.source, `"`) || strings.HasPrefix(rest[0].source, `"`))
}

// words matches what can be the name of a column.
var words = regexp.MustCompile(`^\pL\pL+([ _-]\pL+)*$`)

// traits are ways in which all the cells of a column can differ from its name.
var traits = []func(cell, name string) bool{
	func(cell, name string) bool {
		return startsWith(cell, unicode.IsUpper) && startsWith(name, unicode.IsLower)
	},
	func(cell, name string) bool {
		return startsWith(cell, unicode.IsLower) && startsWith(name, unicode.IsUpper)
	},
	func(cell, name string) bool { return isCapitals(cell) && !isCapitals(name) },
	func(cell, name string) bool { return !isCapitals(cell) && isCapitals(name) && len(name) > 3 },
	func(cell, _ string) bool { return strings.ContainsAny(cell, "0123456789./@#:$+") },
	func(cell, name string) bool {
		return !strings.ContainsFunc(cell, isLatin) && strings.ContainsFunc(name, isLatin)
	},
}

func startsWith(text string, is func(rune) bool) bool { return strings.IndexFunc(text, is) == 0 }

func isCapitals(text string) bool {
	return text == strings.ToUpper(text) && text != strings.ToLower(text)
}

func isLatin(c rune) bool { return unicode.Is(unicode.Latin, c) }

// differences counts the cells in those columns where the first row is unlike all the others. One other row shows nothing.
func differences(first record, rest []record) (n int) {
	for column, name := range first.cells {
		var cells []string
		for _, rec := range rest {
			if cell := rec.cell(column); cell != "" {
				cells = append(cells, cell)
			}
		}
		if len(cells) > 1 && words.MatchString(name) && slices.ContainsFunc(traits, func(differs func(cell, name string) bool) bool {
			return !slices.ContainsFunc(cells, func(cell string) bool { return !differs(cell, name) })
		}) {
			n += len(cells)
		}
	}
	return n
}

func isNumber(cell string) bool {
	_, notFloat := strconv.ParseFloat(cell, 64)
	_, notInteger := strconv.ParseInt(cell, 0, 64)
	return notFloat == nil || notInteger == nil
}

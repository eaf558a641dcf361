package keyfile

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// sampleRows is how many rows are studied to guess the separator and the header.
// The rest of the file is then checked against the guess.
const sampleRows = 200

// sample returns copies of the first rows. It skips rows that are quoted incorrectly.
func (s delimitedText) sample() (rows []record, misquoted record) {
	for rec := range s.below(0) {
		if rec.err != nil {
			if misquoted.err == nil {
				misquoted = record{line: rec.line, err: rec.err}
			}
			continue
		}
		rec.cells, rec.quoted = slices.Clone(rec.cells), nil
		if rows = append(rows, rec); len(rows) == sampleRows {
			break
		}
	}
	return rows, misquoted
}

// findSeparator obeys a sep= line, or else takes what splits the rows most evenly.
func (r *reader) findSeparator() (delimitedText, error) {
	first, rest, _ := strings.Cut(r.text, "\n")
	if name, after, ok := strings.Cut(strings.Trim(first, `"`), "="); ok && strings.EqualFold(name, "sep") {
		// A spreadsheet pads the line with empty cells when it saves the file again.
		c, size := utf8.DecodeRuneInString(after)
		if size > 0 && c != '"' && c != utf8.RuneError && strings.Trim(after[size:], `",; `+"\t") == "" {
			return delimitedText{rest, 2, string(c), r.Comments}, nil
		}
	}
	with := func(separator string) delimitedText { return delimitedText{r.text, 1, separator, r.Comments} }
	if r.Format == "tsv" {
		return with("\t"), nil
	}
	best, bestScore, tie := with(","), 0, ""
	for _, separator := range []string{",", ";", "\t"} {
		rows, _ := with(separator).sample()
		switch score := r.scoreSeparator(rows); {
		case score == 0 || score < bestScore:
		case separator == ";" && !r.splitsHeader(rows):
			if mark := lineMarks.of(rows[0].cell(0)); bestScore == 0 && mark != "" {
				r.adviseComment(rows[0].line, mark)
			} else if bestScore == 0 && !r.Header && r.columnNames() == nil {
				r.log.Warnf(r.at(rows[0].line), "this row has no semicolon, so the rows below it are not split; "+
					"pass -header if it is a header or a title, or start the file with a line sep=; or sep=, to name the separator")
			}
		case score > bestScore:
			best, bestScore, tie = with(separator), score, ""
		default:
			tie = separator
		}
	}
	if tie != "" {
		return delimitedText{}, r.at(1).Errorf("both %q and %q could separate the cells; choose one with a first line such as sep=%s",
			best.separator, tie, best.separator)
	}
	r.checkGuess(best)
	return best, nil
}

// adviseComment warns of a first row that hides the separator, and that looks like a comment.
func (r *reader) adviseComment(line int, mark string) {
	r.marked.reported = true
	r.log.Warnf(r.at(line), "this line has no semicolon, so the rows below it are not split; "+
		"pass -comment '%s' if it is a comment, or name the separator in a first line such as sep=;", mark)
}

// scoreSeparator scores a separator by the rows that it splits into the usual number
// of cells. It is 0 unless it splits half of the rows, or yields the header.
func (r *reader) scoreSeparator(rows []record) int {
	counts := map[int]int{}
	most, split, bonus := 0, 0, 0
	for _, rec := range rows {
		if len(rec.cells) < 2 {
			continue
		}
		split++
		counts[len(rec.cells)]++
		most = max(most, counts[len(rec.cells)])
		if rec.width() > 1 && r.namesColumns(rec) {
			bonus = sampleRows
		}
	}
	if 2*split < len(rows) {
		return bonus
	}
	return bonus + most + split
}

// splitsHeader reports whether the row that heads the others is split too.
// If it is not, the separator is text, as in &amp; and text/html;charset=utf-8.
func (r *reader) splitsHeader(rows []record) bool {
	isSplit := func(rec record) bool { return len(rec.cells) > 1 }
	if slices.ContainsFunc(rows, r.namesColumns) {
		return slices.ContainsFunc(rows, func(rec record) bool { return isSplit(rec) && r.namesColumns(rec) })
	}
	// What stands above a plain header, or above a column of numbers, is a title.
	i := slices.IndexFunc(rows, isSplit)
	return i == 0 || r.columnNames() != nil || rows[i].width() > 1 && hasHeaderWord(rows[i]) || isNumber(rows[len(rows)-1].cell(1))
}

// checkGuess warns if some row of the whole file disagrees with the separator that was guessed.
func (r *reader) checkGuess(s delimitedText) {
	if s.separator == "," {
		return // a comma is the default, not a guess
	}
	var first, unsplit record
	widest := 0
	for rec := range s.below(0) {
		switch widest = max(widest, rec.width()); {
		case first.line == 0 && len(rec.cells) > 1:
			first = rec
		case first.line > 0 && unsplit.line == 0 && len(rec.cells) == 1:
			unsplit = rec
		}
	}
	const remedy = "start the file with a line sep=%s if that is right, or with sep=, to keep the cells whole"
	if unsplit.line > 0 {
		r.log.Warnf(r.at(unsplit.line), "the rows are split at %q, but this row has none; "+remedy, s.separator, s.separator)
	} else if widest == 1 && s.separator == ";" && !r.Header && r.columnNames() == nil {
		r.log.Warnf(r.at(first.line), "the %q that ends each row is read as a separator and dropped; "+remedy, s.separator, s.separator)
	}
}

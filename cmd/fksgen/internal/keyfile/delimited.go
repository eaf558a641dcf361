package keyfile

import (
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// delimited reads CSV and TSV.
func (r *reader) delimited() error {
	s, err := r.findSeparator()
	if err != nil {
		return err
	}
	sample, misquoted := s.sample()
	if misquoted.err != nil && (len(sample) == 0 || misquoted.line < sample[0].line && r.Header || r.columnNames() != nil && !slices.ContainsFunc(sample, r.namesColumns)) {
		// It may be the header, and nothing can be said of the rows without that.
		r.logQuotes(misquoted)
		return errLogged
	}
	if len(sample) == 0 {
		return nil
	}
	last := sample[len(sample)-1]
	r.notePlainCells(last.cells[:last.width()]...)
	header, err := r.findHeader(sample)
	if err != nil {
		return err
	}
	if !r.namesColumns(header) {
		r.checkAboveHeader(header, s.separator)
	}
	keys, values, err := r.chooseColumns(header.cells, r.countColumns(s, header), r.at(header.line))
	if err != nil {
		return err
	}
	body := slices.DeleteFunc(sample, func(rec record) bool { return rec.line <= header.line })
	shape := shapeOf(body, s.separator)
	aligned, chosen := isAligned(body, s.separator, keys[0]), slices.Concat(keys, values)
	for rec := range s.all() {
		if aligned && rec.line > header.line && slices.ContainsFunc(chosen, rec.hasGap) {
			if r.KeyParts == 0 && rec.hasGap(keys[0]) && !r.SkipInvalid {
				return r.at(rec.line).Errorf("the key, in column %d, is empty: %s", keys[0]+1, squeezeTabs)
			}
			r.log.Warnf(r.at(rec.line), "a cell that the table uses is empty: %s", squeezeTabs)
		}
		switch {
		case rec.line <= header.line:
		case rec.isComment():
			r.checkComment(rec.line, rec.source, shape)
		case rec.err != nil:
			r.logQuotes(rec)
		case r.KeyParts == 0 && rec.cell(keys[0]) == "" && !r.SkipInvalid:
			r.log.Errorf(r.at(rec.line), "the key, in column %d, is empty; fill it in, choose another -key-column, or pass -skip-invalid", keys[0]+1)
		default:
			if header.line > 0 && slices.Equal(rec.cells, header.cells) {
				r.log.Warnf(r.at(rec.line), "this row repeats the header, but is read as data; remove it, or leave it out with -exclude")
			}
			r.checkStrayQuote(rec, s.separator)
			if err := r.addRecord(rec, keys, values); err != nil {
				return err
			}
		}
	}
	r.Data = true
	r.checkTable()
	return nil
}

func (r *reader) logQuotes(rec record) {
	r.log.Errorf(r.at(rec.line), "%v; put a cell that holds a quote in quotes, and double the quotes inside it", rec.err)
}

func (r *reader) addRecord(rec record, keys, values []int) error {
	parts := make([]row.Cell, len(keys))
	for n, column := range keys {
		text := rec.cell(column)
		if parts[n] = unquoted(text); text != "" && !rec.quoted[column] {
			r.checkUnquotedKey(rec.line, text)
			r.checkKeyMarks(rec.line, text, column == 0)
		}
		if strings.Contains(text, "\n") {
			r.log.Warnf(r.at(rec.line), "the key %s spans several lines; look for a stray quote", diag.Quote(text))
		}
	}
	cells := slices.Grow([]row.Cell(nil), len(values))
	for _, column := range values {
		if cells = append(cells, unquoted(rec.cell(column))); rec.cell(column) != "" && !rec.quoted[column] {
			r.checkTrailingMark(rec.line, rec.cell(column), valueMarks)
		}
	}
	return r.addParts(rec.line, parts, cells)
}

// checkStrayQuote warns of a quoted cell that has rows in it, as when a stray quote is closed by another.
func (r *reader) checkStrayQuote(rec record, separator string) {
	first, _, several := strings.Cut(rec.source, "\n")
	if !several {
		return
	}
	last, line := rec.source[strings.LastIndexByte(rec.source, '\n')+1:], rec.line
	alike := strings.Count(first, separator) == strings.Count(last, separator)
	for _, cell := range rec.cells {
		_, below, _ := strings.Cut(cell, "\n")
		// Prose has commas too, but with a space after them.
		if strings.Contains(below, separator) && (separator == "\t" || alike || strings.Count(below, separator) > strings.Count(below, separator+" ") && trim(cell[:strings.IndexByte(cell, '\n')]) == "") {
			r.log.Warnf(r.at(line), `the quote here opens a cell that includes the rows down to line %d; if it is text, put the cell in quotes and double it, as in """"`,
				line+strings.Count(cell, "\n"))
		}
		line += strings.Count(cell, "\n")
	}
}

// countColumns returns the number of columns. It reports rows that are wider than the others, which
// mostly come from a separator inside a cell that is not quoted.
func (r *reader) countColumns(s delimitedText, header record) int {
	const remedy = "quote any cell that holds a %q"
	width, rows, narrow, firstWide := header.width(), 0, 0, 0
	allowed := len(header.cells)
	usual := len(r.keyColumns) + 1
	if width == usual && r.ValueColumns == nil {
		// One more cell, even under an empty name, would turn all values into positions.
		allowed = usual
	}
	for rec := range s.below(header.line) {
		if rec.err != nil {
			continue
		}
		width = max(width, rec.width())
		if header.line > 0 && rec.width() > allowed {
			r.log.Errorf(r.at(rec.line), "this row has %d cells, but the header on line %d has %d; "+remedy+", or choose the columns by name",
				rec.width(), header.line, allowed, s.separator)
		}
		if rec.width() <= usual {
			narrow++
		} else if firstWide == 0 {
			firstWide = rec.line
		}
		if rows++; rows > codegen.MaxKeys {
			break
		}
	}
	if header.line == 0 && firstWide > 0 && 2*narrow >= rows {
		if r.ValueColumns == nil {
			r.log.Errorf(r.at(firstWide), "this row has more cells than the others; "+remedy+", or choose with -value-column", s.separator)
		} else if s.separator != "\t" {
			r.log.Warnf(r.at(firstWide), "this row has more cells than the others; "+remedy, s.separator)
		}
	}
	return width
}

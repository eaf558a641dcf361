package keyfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// parseCSV reads cells that are separated by commas, semicolons or tabs,
// or by the character that a first line such as sep=| names.
func parseCSV(f *file) (row.Set, error) {
	p, err := newSheetParser(f)
	if err != nil {
		return row.Set{}, err
	}

	s, ok := f.declaredSheet()
	if !ok {
		separator, advisedComment, err := p.chooser.guessSeparator()
		if err != nil {
			return row.Set{}, err
		}
		s = f.sheet(separator)
		p.marks.advised = advisedComment
	}

	// Commas and semicolons that remain in the keys have been judged to be text.
	return p.parse(s, []string{"|"})
}

// parseTSV reads cells that are separated by tabs,
// or by the character that a first line such as sep=| names.
func parseTSV(f *file) (row.Set, error) {
	p, err := newSheetParser(f)
	if err != nil {
		return row.Set{}, err
	}

	s, ok := f.declaredSheet()
	if !ok {
		s = f.sheet("\t")
	}
	return p.parse(s, commonSeparators)
}

// A sheetParser turns the records of a CSV or TSV file into rows.
type sheetParser struct {
	file    *file
	chooser *chooser
	marks   markChecker
}

func newSheetParser(f *file) (*sheetParser, error) {
	c, err := newChooser(f)
	if err != nil {
		return nil, err
	}
	return &sheetParser{file: f, chooser: c, marks: markChecker{file: f}}, nil
}

// A layout is what the parser knows about a sheet before it reads the rows.
type layout struct {
	header  record // the zero record if the sheet has no header
	columns selection
	shape   rowShape
	aligned bool // the columns seem to be aligned with runs of tabs
}

// parse returns the rows of s. It warns if most keys contain one of otherSeparators.
func (p *sheetParser) parse(s *sheet, otherSeparators []string) (row.Set, error) {
	f := p.file
	sample, misquoted := s.sample()
	if misquoted.err != nil && p.mayBeHeader(misquoted, sample) {
		// Nothing can be said about the rows without the header.
		f.logQuoteError(misquoted)
		return row.Set{}, errLogged
	}
	if len(sample) == 0 {
		return row.Set{}, nil
	}

	l, err := p.findLayout(s, sample)
	if err != nil {
		return row.Set{}, err
	}
	rows, err := p.readRows(s, &l)
	set := l.columns.setOf(rows)
	set.Sheet = true
	if err != nil {
		return set, err
	}

	p.marks.checkSuspects(len(rows))
	if !f.checkOtherFormats(rows) {
		f.checkSeparatorsInKeys(rows, otherSeparators)
	}
	f.checkTotal(rows)
	return set, nil
}

// mayBeHeader reports whether a misquoted row may be the header, given a sample of the other rows.
func (p *sheetParser) mayBeHeader(misquoted record, sample []record) bool {
	if len(sample) == 0 {
		return true
	}
	if p.file.opts.Header && misquoted.line < sample[0].line {
		return true
	}
	return p.chooser.chosenNames != nil && !slices.ContainsFunc(sample, p.chooser.namesColumns)
}

// findLayout finds the header and the columns of s, from a sample of its first rows.
func (p *sheetParser) findLayout(s *sheet, sample []record) (layout, error) {
	c := p.chooser
	comments := s.commentsAbove(sample[0].line)
	if named, ok := c.namedHeader(sample, comments); ok {
		c.hasWholeValues = p.hasWholeValues(s, named)
	}

	header, err := c.findHeader(sample, comments)
	if err != nil {
		return layout{}, err
	}
	if !c.namesColumns(header) {
		p.file.checkAboveHeader(header, s.separator)
	}

	width := p.countColumns(s, header)
	columns, err := c.selectColumns(header.cells, width, header.line)
	if err != nil {
		return layout{}, err
	}

	body := slices.DeleteFunc(sample, func(rec record) bool { return rec.line <= header.line })
	return layout{
		header:  header,
		columns: columns,
		shape:   shapeOf(body, s.separator),
		aligned: s.separator == "\t" && isAligned(body, columns.keys[0]),
	}, nil
}

// hasWholeValues reports whether a header that names a field has only one column beside the key,
// and that column holds whole structs.
func (p *sheetParser) hasWholeValues(s *sheet, header record) bool {
	c := p.chooser
	keys, _, err := c.findChosen(header.cells, header.width(), header.line)
	others := otherColumns(header.width(), keys)
	if err != nil || len(others) != 1 || c.countFields(header.cells) == 0 {
		return false
	}

	column := others[0]
	rowOf := func(rec record) row.Row {
		return row.Row{Pos: p.file.at(rec.line), Cells: []row.Cell{row.Unquoted.Cell(rec.cell(column))}}
	}
	var rows []row.Row
	for rec := range s.rowsBelow(header.line) {
		if rec.cell(column) != "" {
			rows = append(rows, rowOf(rec))
		}
	}
	if rows == nil && !c.expectsHeader() {
		rows = []row.Row{rowOf(header)} // It may be the only row with a value.
	}
	return c.areWholeValues(row.Set{Rows: rows, Columns: []row.Column{labelOf(header.cells, column)}, Sheet: true})
}

// countColumns returns the number of columns in s. It reports the rows that are wider
// than the others, which mostly come from a separator inside a cell that is not quoted.
func (p *sheetParser) countColumns(s *sheet, header record) int {
	const remedy = "quote any cell that holds a %q"
	f := p.file
	hasHeader := header.line > 0
	listsValues := f.opts.ValueColumns != nil

	usual := len(p.chooser.keyChoices) + 1 // the width of a key with one value
	allowed := len(header.cells)
	if header.width() == usual && !listsValues {
		// One more cell, even under an empty name, would turn all values into positions.
		allowed = usual
	}

	width := header.width()
	rows, wideRows, firstWide := 0, 0, 0
	for rec := range s.rowsBelow(header.line) {
		if rec.err != nil {
			continue
		}
		cells := rec.width()
		width = max(width, cells)
		if hasHeader && cells > allowed {
			f.logErrorf(rec.line, "this row has %d cells, but the header on line %d has %d; "+
				remedy+", or choose the columns by name", cells, header.line, allowed, s.separator)
		}
		if cells > usual {
			wideRows++
			firstWide = cmp.Or(firstWide, rec.line)
		}
		rows++
		if rows > codegen.MaxKeys {
			break
		}
	}

	// Without a header, a wide row is suspect only if at most half of the rows are wide.
	if hasHeader || wideRows == 0 || 2*wideRows > rows {
		return width
	}
	const tooWide = "this row has more cells than the others; " + remedy
	if !listsValues {
		f.logErrorf(firstWide, tooWide+", or choose with -value-column", s.separator)
	} else if s.separator != "\t" {
		f.warnf(firstWide, tooWide, s.separator)
	}
	return width
}

// readRows returns the rows below the header. With an error, it returns the rows read so far.
func (p *sheetParser) readRows(s *sheet, l *layout) ([]row.Row, error) {
	f := p.file
	list := newRowList(f, f.countLines())
	keyColumn := l.columns.keys[0]
	needsKey := f.opts.KeyParts == 0 && !f.opts.SkipInvalid

	for rec := range s.records() {
		if rec.line <= l.header.line {
			continue
		}
		if rec.isComment() {
			f.checkCommentShape(rec.line, rec.source, l.shape)
			continue
		}
		if rec.err != nil {
			f.logQuoteError(rec)
			continue
		}

		if needsKey && rec.cell(keyColumn) == "" {
			if l.aligned && rec.hasGap(keyColumn) {
				return nil, f.errorf(rec.line, "the key, in column %d, is empty: %s", keyColumn+1, squeezeTabs)
			}
			f.checkGaps(rec, l)
			f.logErrorf(rec.line, "the key, in column %d, is empty; "+
				"fill it in, choose another -key-column, or pass -skip-invalid", keyColumn+1)
			continue
		}

		f.checkGaps(rec, l)
		f.checkRepeatedHeader(rec, l.header)
		f.checkStrayQuote(rec, s.separator)
		if err := list.add(p.rowOf(rec, l.columns)); err != nil {
			return list.rows, err
		}
	}
	return list.rows, nil
}

func (f *file) logQuoteError(rec record) {
	f.logErrorf(rec.line, "%v; put a cell that holds a quote in quotes, and double the quotes inside it", rec.err)
}

// rowOf returns the row that the selected columns of a record make.
func (p *sheetParser) rowOf(rec record, columns selection) row.Row {
	r := row.Row{Pos: p.file.at(rec.line)}
	if p.file.opts.KeyParts == 0 {
		r.Key = p.keyCell(rec, columns.keys[0])
	} else {
		parts := make([]row.Cell, len(columns.keys))
		for i, column := range columns.keys {
			parts[i] = p.keyCell(rec, column)
		}
		r.SetParts(parts)
	}

	r.Cells = slices.Grow(r.Cells, len(columns.values))
	for _, column := range columns.values {
		r.Cells = append(r.Cells, p.valueCell(rec, column))
	}
	return r
}

// keyCell returns a column of rec as a key, or as a part of a key.
func (p *sheetParser) keyCell(rec record, column int) row.Cell {
	text := rec.cell(column)
	if text == "" {
		return row.Cell{}
	}

	if !rec.quoted[column] {
		p.file.checkInvisible(rec.line, text)
		p.marks.checkKey(rec.line, text, column == 0)
	}
	if strings.Contains(text, "\n") {
		p.file.warnf(rec.line, "the key %s spans several lines; look for a stray quote", diag.Quote(text))
	}
	return row.Unquoted.Cell(text)
}

// valueCell returns a column of rec as a value, or as a field of a value.
func (p *sheetParser) valueCell(rec record, column int) row.Cell {
	text := rec.cell(column)
	if text == "" {
		return row.Cell{}
	}

	if !rec.quoted[column] {
		p.file.checkTrailingMark(rec.line, text, valueMarks)
	}
	return row.Unquoted.Cell(text)
}

package keyfile

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// sampleRows is how many rows are studied to find the separator and the header.
const sampleRows = 200

// A sheet is the text of a CSV or TSV file, with its separator.
type sheet struct {
	text      string
	line      int // where text starts
	separator string
}

// below yields the rows that come after a line.
func (s sheet) below(line int) iter.Seq[record] {
	return func(yield func(record) bool) {
		for rec := range records(s.text, s.line, s.separator) {
			if rec.line > line && !yield(rec) {
				return
			}
		}
	}
}

// sample returns copies of the first rows.
func (s sheet) sample() (rows []record) {
	for rec := range s.below(0) {
		rec.cells, rec.quoted = slices.Clone(rec.cells), nil
		if rows = append(rows, rec); len(rows) == sampleRows {
			break
		}
	}
	return rows
}

// delimited reads CSV and TSV.
func (r *reader) delimited() error {
	s, err := r.findSeparator()
	if err != nil {
		return err
	}
	sample := s.sample()
	if len(sample) == 0 {
		return nil
	}
	header, err := r.findHeader(sample)
	if err != nil {
		return err
	}
	if r.columnNames() == nil {
		r.checkAboveHeader(header, s.separator)
	}
	key, values, err := r.chooseColumns(header.cells, r.measure(s, header), r.at(header.line))
	if err != nil {
		return err
	}
	for rec := range s.below(header.line) {
		switch {
		case rec.err != nil:
			r.log.Errorf(r.at(rec.line), `%v; put a cell that holds a quote in quotes, and double the quotes inside it`, rec.err)
		case rec.cell(key) == "":
			r.log.Errorf(r.at(rec.line), "the key, in column %d, is empty; fill it in, or choose another -key-column", key+1)
		default:
			if err := r.addRecord(rec, key, values); err != nil {
				return err
			}
		}
	}
	r.checkTable()
	return nil
}

func (r *reader) addRecord(rec record, key int, values []int) error {
	text := rec.cells[key]
	if !rec.quoted[key] && (key == 0 || text[0] != '#') {
		r.checkBareKey(rec.line, text)
	}
	if strings.Contains(text, "\n") {
		r.log.Warnf(r.at(rec.line), "the key %s runs over several lines; look for a stray quote", diag.Quote(text))
	}
	cells := slices.Grow([]row.Cell(nil), len(values))
	for _, column := range values {
		cells = append(cells, bare(rec.cell(column)))
	}
	return r.add(rec.line, row.Bare.Cell(text), cells...)
}

// measure returns the number of columns. It reports rows that stick out, which
// mostly come from a separator inside a cell that is not quoted.
func (r *reader) measure(s sheet, header record) int {
	const remedy = "quote any cell that holds a %q"
	width, rows, narrow, firstWide := header.width(), 0, 0, 0
	allowed := len(header.cells)
	if width == 2 && r.ValueColumns == nil {
		// A third cell, even under an empty name, would turn all values into positions.
		allowed = 2
	}
	for rec := range s.below(header.line) {
		width = max(width, rec.width())
		if header.line > 0 && rec.width() > allowed {
			r.log.Errorf(r.at(rec.line), "%d cells, but the header on line %d has %d; "+remedy+", or choose the columns by name",
				rec.width(), header.line, allowed, s.separator)
		}
		if rec.width() <= 2 {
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

// findSeparator obeys a sep= line, or else takes what splits the rows most evenly.
func (r *reader) findSeparator() (sheet, error) {
	first, rest, _ := strings.Cut(r.text, "\n")
	if name, after, ok := strings.Cut(strings.Trim(first, `"`), "="); ok && strings.EqualFold(name, "sep") {
		// A spreadsheet pads the line with empty cells when it saves the file again.
		c, size := utf8.DecodeRuneInString(after)
		if size > 0 && c != '"' && c != utf8.RuneError && strings.Trim(after[size:], `",; `+"\t") == "" {
			return sheet{rest, 2, string(c)}, nil
		}
	}
	if r.Format == "tsv" {
		return sheet{r.text, 1, "\t"}, nil
	}
	best, bestScore, tie := sheet{r.text, 1, ","}, 0, ""
	for _, separator := range []string{",", ";", "\t"} {
		s := sheet{r.text, 1, separator}
		switch score := r.evenness(s.sample()); {
		case score > bestScore:
			best, bestScore, tie = s, score, ""
		case score == bestScore && score > 0:
			tie = separator
		}
	}
	if tie != "" {
		return sheet{}, r.at(1).Errorf("both %q and %q could separate the cells; say which with a first line such as sep=%s",
			best.separator, tie, best.separator)
	}
	return best, nil
}

// evenness scores a separator by the rows that it splits into the usual number
// of cells. It is 0 unless it splits half of the rows, or yields the header.
func (r *reader) evenness(rows []record) int {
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

package keyfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// parseGperf reads the same keys as GNU gperf 3.1 does.
func parseGperf(f *file) (row.Set, error) {
	sections := f.splitGperf()
	settings := f.readGperfDeclarations(sections.declarations)
	chosen, err := f.chosenGperfFields()
	if err != nil {
		return row.Set{}, err
	}

	// The fields after a key are C, so they are read only if the user asks for values.
	hasValues := chosen != nil || f.opts.TypedValues && !f.opts.wantsPositions()

	list := newRowList(f, f.countLines())
	for n, line := range numberedLines(sections.keys, sections.firstKeyLine) {
		if trim(line) == "" || line[0] == '#' {
			continue
		}

		key, fields, err := f.cutGperfKey(line, settings.delimiters)
		if err != nil {
			f.logErrorf(n, "%v", err)
			continue
		}
		if key.Kind == row.Unquoted {
			f.checkInvisible(n, key.Text)
			f.checkForC(n, line, len(list.rows) == 0)
		}

		r := row.Row{Pos: f.at(n), Key: key}
		if hasValues {
			r.Cells = gperfCells(fields, chosen)
		}
		if err := list.add(r); err != nil {
			return row.Set{Rows: list.rows, IgnoreCase: settings.ignoreCase}, err
		}
	}
	return row.Set{Rows: list.rows, IgnoreCase: settings.ignoreCase}, nil
}

// gperfSettings are what the declarations of a gperf file say about its keys.
type gperfSettings struct {
	delimiters string // the characters that end a key
	ignoreCase bool
}

// readGperfDeclarations reads %delimiters and %ignore-case. No other declaration affects the keys.
func (f *file) readGperfDeclarations(section string) gperfSettings {
	settings := gperfSettings{delimiters: ","}
	codeStart := 0 // the line of the %{ that is open, or 0
	for n, source := range numberedLines(section, 1) {
		line := strings.TrimRight(source, blanks)
		switch {
		case strings.HasPrefix(line, "%{"):
			codeStart = n
		case strings.HasPrefix(line, "%}"):
			codeStart = 0
		case codeStart > 0:
			// The line is C.
		case line == "%ignore-case" || line == "%ignore_case":
			settings.ignoreCase = true
		case strings.HasPrefix(line, "%delimiters=") && !strings.ContainsAny(line, blanks):
			settings.delimiters = strings.TrimPrefix(line, "%delimiters=")
		case strings.HasPrefix(line, "%delimiters"):
			f.logErrorf(n, "the delimiters must follow = and contain no spaces; write it as %%delimiters=|")
		}
	}

	if codeStart > 0 {
		f.logErrorf(codeStart, "this %%{ is not closed before the first %%%%; add a line %%}")
	}
	return settings
}

// chosenGperfFields returns the fields that -value-column lists, or nil.
// The first field after the key has the index 0.
func (f *file) chosenGperfFields() ([]int, error) {
	if f.opts.wantsPositions() {
		return nil, nil
	}

	var fields []int
	for _, choice := range f.opts.ValueColumns {
		number, err := strconv.Atoi(choice)
		if err != nil || number < 2 {
			return nil, f.errorf(0, "there is no field %q; "+
				"choose by number, with 2 for the first after the key", choice)
		}
		fields = append(fields, number-2)
	}
	return fields, nil
}

// cutGperfKey splits a line into its key and the fields that follow the first delimiter.
func (f *file) cutGperfKey(line, delimiters string) (key row.Cell, fields string, err error) {
	switch line[0] {
	case '%':
		return row.Cell{}, "", errors.New("there is a declaration among the keys; " +
			"move it above a line of %%, or quote it to make it a key")
	case '"':
		return cutQuotedGperfKey(line, delimiters)
	}

	end := strings.IndexAny(line, delimiters)
	if end < 0 {
		return row.Unquoted.Cell(line), "", nil
	}
	if end == 0 && !f.opts.SkipInvalid {
		return row.Cell{}, "", errors.New("the key is empty; quote a key that starts with a delimiter")
	}
	return row.Unquoted.Cell(line[:end]), line[end+1:], nil
}

// cutQuotedGperfKey is like cutGperfKey, for a line that starts with a C string.
func cutQuotedGperfKey(line, delimiters string) (key row.Cell, fields string, err error) {
	text, rest, err := cexpr.Unquote(line)
	if err != nil {
		return row.Cell{}, "", fmt.Errorf("%v; write a quoted key as a C string", err)
	}
	if rest == "" {
		return row.Quoted.Cell(text), "", nil
	}
	if trim(rest) != "" && strings.IndexAny(rest, delimiters) != 0 {
		return row.Cell{}, "", fmt.Errorf("the quoted key is followed by %s; "+
			"put one of the delimiters %q right after it", diag.Quote(rest), delimiters)
	}
	return row.Quoted.Cell(text), rest[1:], nil
}

// checkForC warns of C among the keys, on the line with the number n. gperf takes it for a key too.
func (f *file) checkForC(n int, line string, isFirstKey bool) {
	// In a line such as "// , FLOORDIV", the mark is a key.
	startsComment := strings.HasPrefix(line, "/* ") || strings.HasPrefix(line, "// ")
	if startsComment && !strings.HasPrefix(trim(line[2:]), ",") {
		f.warnf(n, "this comment is read as a key, as gperf does; "+
			"start it with #, and otherwise put the key in quotes")
		return
	}
	if isFirstKey && cStructBody.MatchString(line) {
		f.warnf(n, "this declaration is read as a key; put a line of %%%% below it and another after the keys, "+
			"and otherwise put the key in quotes")
	}
}

// gperfCells returns the chosen fields among the fields that follow a key.
// If chosen is nil, it returns all of them.
func gperfCells(fields string, chosen []int) []row.Cell {
	var all []row.Cell
	for _, field := range cexpr.Split(fields) {
		all = append(all, gperfCell(field))
	}
	if chosen == nil {
		return all
	}

	cells := make([]row.Cell, len(chosen))
	for i, field := range chosen {
		if field < len(all) {
			cells[i] = all[field]
		}
	}
	return cells
}

func gperfCell(field string) row.Cell {
	if text, ok := cexpr.String(field); ok {
		return row.Quoted.Cell(text)
	}
	if field == "" || cexpr.IsNull(field) {
		return row.Cell{}
	}
	return row.CInitializer.Cell(field)
}

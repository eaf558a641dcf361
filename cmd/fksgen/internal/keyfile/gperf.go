package keyfile

import (
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// gperf reads the keys that GNU gperf 3.1 does.
func (r *reader) gperf() error {
	declarations, keys, first := r.gperfSections(r.text)
	delimiters := r.gperfDeclarations(declarations)
	var columns []int
	choices, typed := r.ValueColumns, r.TypedValues
	if r.wantsPositions() {
		choices, typed = nil, false
	}
	for _, choice := range choices {
		n, err := strconv.Atoi(choice)
		if err != nil || n < 2 {
			return r.at(0).Errorf("there is no field %q; choose by number, with 2 for the first after the key", choice)
		}
		columns = append(columns, n-2)
	}
	for n, line := range numbered(keys, first) {
		if trim(line) == "" || line[0] == '#' {
			continue
		}
		key, rest, ok := r.gperfKey(n, line, delimiters)
		if !ok {
			continue
		}
		var cells []row.Cell
		if typed || columns != nil {
			cells = gperfFields(rest, columns)
		}
		if err := r.add(n, keyOf(line, key), cells...); err != nil {
			return err
		}
	}
	return nil
}

// gperfDeclarations obeys %ignore-case, and returns the delimiters that end a key.
func (r *reader) gperfDeclarations(section string) (delimiters string) {
	delimiters = ","
	opened := 0 // the line of an open %{
	for n, line := range numbered(section, 1) {
		line = strings.TrimRight(line, blanks)
		list, isList := strings.CutPrefix(line, "%delimiters")
		switch {
		case strings.HasPrefix(line, "%{"):
			opened = n
		case strings.HasPrefix(line, "%}"):
			opened = 0
		case opened > 0:
		case line == "%ignore-case" || line == "%ignore_case":
			r.IgnoreCase = true
		case isList && strings.HasPrefix(list, "=") && !strings.ContainsAny(list, blanks):
			delimiters = list[1:]
		case isList:
			r.log.Errorf(r.at(n), "the delimiters must follow = and contain no spaces; write it as %%delimiters=|")
		}
	}
	if opened > 0 {
		r.log.Errorf(r.at(opened), "this %%{ is not closed before the first %%%%; add a line %%}")
	}
	return delimiters
}

// gperfKey splits a line into its key and what follows the first delimiter.
func (r *reader) gperfKey(n int, line, delimiters string) (key, rest string, ok bool) {
	end := strings.IndexAny(line, delimiters)
	if end < 0 {
		end = len(line)
	}
	key, rest = line[:end], line[end:]
	var err error
	switch {
	case line[0] == '%':
		r.log.Errorf(r.at(n), "there is a declaration among the keys; move it above a line of %%%%, or quote it to make it a key")
	case line[0] == '"':
		if key, rest, err = cexpr.Unquote(line); err != nil {
			r.log.Errorf(r.at(n), "%v; write a quoted key as a C string", err)
		} else if trim(rest) != "" && strings.IndexAny(rest, delimiters) != 0 {
			r.log.Errorf(r.at(n), "the quoted key is followed by %s; put one of the delimiters %q right after it", diag.Quote(rest), delimiters)
		} else {
			return key, rest[min(1, len(rest)):], true
		}
	case key == "" && !r.SkipInvalid:
		r.log.Errorf(r.at(n), "the key is empty; quote a key that starts with a delimiter")
	default:
		r.checkUnquotedKey(n, key)
		r.checkCKey(n, line)
		return key, rest[min(1, len(rest)):], true
	}
	return "", "", false
}

// checkCKey warns of C among the keys. gperf too takes it for a key.
func (r *reader) checkCKey(n int, line string) {
	if (strings.HasPrefix(line, "/* ") || strings.HasPrefix(line, "// ")) && !strings.HasPrefix(trim(line[2:]), ",") {
		r.log.Warnf(r.at(n), "this comment is read as a key, as gperf does; start it with #, and otherwise put the key in quotes")
	} else if len(r.Rows) == 0 && cBody.MatchString(line) {
		r.log.Warnf(r.at(n), "this declaration is read as a key; put a line of %%%% below it and another after the keys, and otherwise put the key in quotes")
	}
}

// gperfFields returns the chosen fields among those after a key, or else all.
func gperfFields(rest string, columns []int) []row.Cell {
	var fields []row.Cell
	for _, field := range cexpr.Split(rest) {
		if text, ok := cexpr.String(field); ok {
			fields = append(fields, row.Quoted.Cell(text))
		} else if field == "" || cexpr.IsNull(field) {
			fields = append(fields, row.Cell{})
		} else {
			fields = append(fields, row.CInitializer.Cell(field))
		}
	}
	if columns == nil {
		return fields
	}
	chosen := make([]row.Cell, len(columns))
	for i, column := range columns {
		if column < len(fields) {
			chosen[i] = fields[column]
		}
	}
	return chosen
}

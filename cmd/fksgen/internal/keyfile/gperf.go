package keyfile

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// gperf reads the keys that GNU gperf 3.1 does.
func (r *reader) gperf() error {
	declarations, keys, first := gperfSections(r.text)
	delimiters := r.gperfDeclarations(declarations)
	var columns []int
	for _, choice := range r.ValueColumns {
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
		if r.TypedValues || columns != nil {
			cells = r.gperfFields(n, rest, columns)
		}
		if err := r.add(n, keyOf(line, key), cells...); err != nil {
			return err
		}
	}
	return nil
}

// gperfSections returns the text of the first two sections, and the line of the
// second. A single %% may come before the keys or after them.
func gperfSections(text string) (declarations, keys string, line int) {
	cut := func(text string) (before, after string, found bool) {
		i := strings.Index("\n"+text, "\n%%")
		if i < 0 {
			return text, "", false
		}
		_, after, _ = strings.Cut(text[i:], "\n")
		return text[:i], after, true
	}
	head, rest, one := cut(text)
	keys, _, two := cut(rest)
	if !one || !two && !isDeclarations(head) {
		return "", head, 1
	}
	return head, keys, strings.Count(head, "\n") + 2
}

var (
	cComment = regexp.MustCompile(`(?s)/\*.*?\*/|(?m)^(#|//[^\n]).*?$`)
	// cType matches a struct, or a lone type name. gperf has to be told of either with -t.
	cType = regexp.MustCompile(`(?m)\bstruct(\s+\w+)?\s*\{[^{}]*;|^[ \t]*struct[ \t]+\w+[ \t]*;|\A\w+[ \t]*;\z`)
)

func isDeclarations(section string) bool {
	code := strings.TrimSpace(cComment.ReplaceAllString(section, ""))
	return code == "" || strings.Contains("\n"+section, "\n%") || cType.MatchString(code)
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
			r.log.Errorf(r.at(n), "the delimiters must follow = and hold no blank; write it as %%delimiters=|")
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
		r.log.Errorf(r.at(n), "a declaration among the keys; move it above a line of %%%%, or quote it to make it a key")
	case line[0] == '"':
		if key, rest, err = unquoteC(line); err != nil {
			r.log.Errorf(r.at(n), "%v; write a quoted key as a C string", err)
		} else if trim(rest) != "" && strings.IndexAny(rest, delimiters) != 0 {
			r.log.Errorf(r.at(n), "the quoted key is followed by %s; put one of the delimiters %q right after it", diag.Quote(rest), delimiters)
		} else {
			return key, rest[min(1, len(rest)):], true
		}
	case key == "":
		r.log.Errorf(r.at(n), "the key is empty; quote a key that starts with a delimiter")
	default:
		r.checkBareKey(n, key)
		return key, rest[min(1, len(rest)):], true
	}
	return "", "", false
}

// gperfFields returns the chosen fields among those after a key, or else all.
func (r *reader) gperfFields(n int, rest string, columns []int) []row.Cell {
	var fields []row.Cell
	for _, field := range splitC(rest) {
		fields = append(fields, cellOfC(field))
	}
	if columns != nil {
		chosen := make([]row.Cell, len(columns))
		for i, column := range columns {
			if column < len(fields) {
				chosen[i] = fields[column]
			}
		}
		fields = chosen
	}
	for _, field := range fields {
		if field.Kind == row.Bare && cOctal.MatchString(field.Text) {
			r.log.Warnf(r.at(n), "%s is octal in C, but is read as decimal; write 0o%s to keep its value", field.Text, field.Text[1:])
		}
	}
	return fields
}

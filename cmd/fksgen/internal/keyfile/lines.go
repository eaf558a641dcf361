package keyfile

import (
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// lines reads one key a line, each with an optional value.
func (r *reader) lines() error {
	for n, line := range numbered(r.text, 1) {
		if line = trim(line); line == "" || isComment(line) {
			continue
		}
		key, rest, ok := r.cutKey(n, line)
		if !ok {
			continue
		}
		var cells []row.Cell
		if rest != "" {
			cells = []row.Cell{Value(rest)}
		}
		if err := r.add(n, keyOf(line, key), cells...); err != nil {
			return err
		}
	}
	r.checkTable()
	return nil
}

// keyOf returns the cell of the key that a line starts with.
func keyOf(line, key string) row.Cell {
	if line[0] == '"' {
		return row.Quoted.Cell(key)
	}
	return row.Bare.Cell(key)
}

// cutKey splits a trimmed line into its key and the text of its value.
func (r *reader) cutKey(n int, line string) (key, rest string, ok bool) {
	if line[0] == '"' {
		literal, err := strconv.QuotedPrefix(line)
		rest = line[len(literal):]
		if before, _ := r.cutValue(rest, 0); err != nil || trim(before) != "" {
			whole, _, _ := strings.Cut(line, "\t")
			r.log.Errorf(r.at(n), "a key that starts with a quote must be one Go string literal, with a tab before any value; "+
				"for this text as a key, write %s", diag.Quote(whole))
			return "", "", false
		}
		key, _ = strconv.Unquote(literal)
		return key, trim(rest), true
	}
	skip := 0
	if r.IntegerKeys && line[0] == '\'' {
		// The blank in ' ' does not end the key.
		literal, _ := strconv.QuotedPrefix(line)
		skip = len(literal)
	}
	key, rest = r.cutValue(line, skip)
	key = trim(key)
	r.checkBareKey(n, key)
	return key, trim(rest), true
}

// cutValue splits text where a value starts, looking from text[skip] on.
func (r *reader) cutValue(text string, skip int) (before, after string) {
	i := strings.IndexByte(text[skip:], '\t')
	if i < 0 && r.TypedValues {
		i = strings.IndexByte(text[skip:], ' ')
	}
	if i < 0 {
		return text, ""
	}
	return text[:skip+i], text[skip+i:]
}

// Value returns the cell for a value as the lines format spells it.
func Value(text string) row.Cell {
	if !strings.HasPrefix(text, `"`) {
		return row.Bare.Cell(text)
	}
	if content, err := strconv.Unquote(text); err == nil {
		return row.Quoted.Cell(content)
	}
	return row.Code.Cell(text)
}

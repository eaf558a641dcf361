package keyfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// lines reads one key a line, each with an optional value.
func (r *reader) lines() error {
	if err := r.refuseGo(); err != nil {
		return err
	}
	for n, whole := range numbered(r.text, 1) {
		line := r.Comments.strip(trim(whole))
		if line == "" || isComment(line) {
			continue
		}
		key, rest, ok := r.cutKey(n, line)
		if !ok {
			continue
		}
		var cells []row.Cell
		if rest != "" {
			cells = []row.Cell{Value(rest)}
			r.checkTrailingMark(n, rest, valueMarks)
			r.checkIndent(n, whole, keyOf(line, key))
		}
		if err := r.add(n, keyOf(line, key), cells...); err != nil {
			return err
		}
	}
	r.checkLineComments()
	r.checkSecondWords()
	r.checkAlignment()
	r.checkTable()
	return nil
}

// checkLineComments warns of a comment that has a key and a value, as the rows do.
func (r *reader) checkLineComments() {
	if r.Comments.start("#") || !slices.ContainsFunc(r.Rows, func(r row.Row) bool { return r.Cells != nil }) {
		return
	}
	var sample []record
	for _, each := range r.Rows[:min(len(r.Rows), sampleRows)] {
		sample = append(sample, record{line: each.Pos.Line, cells: []string{each.Key.Text, each.Cell(0).Text}})
	}
	shape, lexer := shapeOf(sample, "\t"), r.TypedValues && r.hasOperators()
	for n, line := range numbered(r.text, 1) {
		if line = trim(line); !isComment(line) || line == "#" {
			continue
		}
		// Among operators, # HASH and # 35 are rows, and # Arithmetic is not.
		if value := trim(line[1:]); line[1] == '\t' || lexer && tokenValue.MatchString(value) {
			r.warnOfComment(n)
		}
		r.checkComment(n, line, shape)
	}
}

var tokenValue = regexp.MustCompile(`^(\w+\.\w+|[A-Z0-9_]+)$`)

// keyOf returns the cell of the key that a line starts with.
func keyOf(line, key string) row.Cell {
	if line[0] == '"' {
		return row.Quoted.Cell(key)
	}
	return row.Unquoted.Cell(key)
}

// cutKey splits a trimmed line into its key and the text of its value.
func (r *reader) cutKey(n int, line string) (key, rest string, ok bool) {
	if line[0] == '"' {
		literal, err := strconv.QuotedPrefix(line)
		rest = line[len(literal):]
		if before, _ := r.cutValue(rest, 0); err != nil || trim(before) != "" {
			if err == nil && afterKey.MatchString(rest) {
				r.log.Errorf(r.at(n), "the quoted key is followed by %s, as in a literal; %s", diag.Quote(trim(rest)), r.literalRemedy())
				return "", "", false
			}
			if mark := keyMarks.of(trim(rest)); err == nil && mark != "" {
				r.log.Errorf(r.at(n), "the quoted key is followed by what looks like a comment; pass -comment '%s'", mark)
				return "", "", false
			}
			whole, _, _ := strings.Cut(line, "\t")
			r.log.Errorf(r.at(n), "a key that starts with a quote must be one Go string literal, with a tab before any value; "+
				"to use this text as a key, write %s", diag.Quote(whole))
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
	r.checkUnquotedKey(n, key)
	if strings.HasPrefix(rest, " ") && lineMarks.start(key) && !strings.ContainsFunc(key, isLetterOrDigit) {
		r.checkKeyMarks(n, line, true) // the rest of a comment would be its value
	} else {
		r.checkKeyMarks(n, key, true)
	}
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
		return row.Unquoted.Cell(text)
	}
	if content, err := strconv.Unquote(text); err == nil {
		return row.Quoted.Cell(content)
	}
	return row.Expression.Cell(text)
}

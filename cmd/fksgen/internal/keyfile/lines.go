package keyfile

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// parseLines reads one key from each line. A value may follow the key after a tab,
// or after a space if the user has named a value type.
func parseLines(f *file) (row.Set, error) {
	if f.isGoSource() {
		return row.Set{}, f.errorf(0, "this is Go source, not a list of keys; "+
			"%s, or a type's constants with -type", useVar)
	}

	p := &linesParser{file: f, marks: markChecker{file: f}, indents: indentChecker{file: f}}
	list := newRowList(f, f.countLines())
	for n, source := range numberedLines(f.text, 1) {
		line := f.opts.Comments.strip(trim(source))
		if line == "" || isDefaultComment(line) {
			continue
		}

		key, value, err := p.cutKey(n, line)
		if err != nil {
			f.logErrorf(n, "%v", err)
			continue
		}
		r := row.Row{Pos: f.at(n), Key: key}
		if value != "" {
			r.Cells = []row.Cell{Value(value)}
			f.checkTrailingMark(n, value, valueMarks)
			p.indents.checkLine(n, source, key)
		}

		if err := list.add(r); err != nil {
			return row.Set{Rows: list.rows}, err
		}
	}

	p.checkRows(list.rows)
	return row.Set{Rows: list.rows}, nil
}

// A linesParser splits the lines of a file. Its checkers remember what earlier lines looked like.
type linesParser struct {
	file    *file
	marks   markChecker
	indents indentChecker
}

// cutKey splits the trimmed line with the number n into its key and the text of its value.
func (p *linesParser) cutKey(n int, line string) (key row.Cell, value string, err error) {
	if line[0] == '"' {
		return p.cutQuotedKey(line)
	}

	from := 0
	if p.file.opts.IntegerKeys && line[0] == '\'' {
		// The blank in ' ' does not end the key.
		literal, _ := strconv.QuotedPrefix(line)
		from = len(literal)
	}
	end := from + p.keyEnd(line[from:])
	text := trim(line[:end])
	rest := line[end:]

	p.file.checkInvisible(n, text)
	if strings.HasPrefix(rest, " ") && lineMarks.start(text) && !hasLetterOrDigit(text) {
		// The key is only a mark, so the value may be the rest of a comment.
		p.marks.checkKey(n, line, true)
	} else {
		p.marks.checkKey(n, text, true)
	}
	return row.Unquoted.Cell(text), trim(rest), nil
}

// cutQuotedKey is like cutKey, for a line that starts with a double quote.
func (p *linesParser) cutQuotedKey(line string) (key row.Cell, value string, err error) {
	literal, err := strconv.QuotedPrefix(line)
	if err != nil {
		return row.Cell{}, "", notLiteralError(line)
	}

	rest := line[len(literal):]
	if extra := rest[:p.keyEnd(rest)]; trim(extra) != "" {
		return row.Cell{}, "", p.extraTextError(line, rest)
	}
	text, _ := strconv.Unquote(literal)
	return row.Quoted.Cell(text), trim(rest), nil
}

// keyEnd returns the offset of the blank that separates a key from its value, or else len(text).
func (p *linesParser) keyEnd(text string) int {
	if i := strings.IndexByte(text, '\t'); i >= 0 {
		return i
	}
	if p.file.opts.TypedValues {
		if i := strings.IndexByte(text, ' '); i >= 0 {
			return i
		}
	}
	return len(text)
}

// afterLiteralKey matches what follows a quoted key in a literal of Go or JSON.
var afterLiteralKey = regexp.MustCompile(`^\s*[:,]`)

// extraTextError returns the error for a line on which rest follows a quoted key, but is no value.
func (p *linesParser) extraTextError(line, rest string) error {
	if afterLiteralKey.MatchString(rest) {
		remedy := "if this is Go source, " + useVar
		if p.file.isJSON() {
			remedy = "this is JSON, so pass -format json"
		}
		return fmt.Errorf("the quoted key is followed by %s, as in a literal; %s", diag.Quote(trim(rest)), remedy)
	}
	if mark := keyMarks.prefixOf(trim(rest)); mark != "" {
		return fmt.Errorf("the quoted key is followed by what looks like a comment; pass -comment '%s'", mark)
	}
	return notLiteralError(line)
}

func notLiteralError(line string) error {
	key, _, _ := strings.Cut(line, "\t")
	return fmt.Errorf("a key that starts with a quote must be one Go string literal, with a tab before any value; "+
		"to use this text as a key, write %s", diag.Quote(key))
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

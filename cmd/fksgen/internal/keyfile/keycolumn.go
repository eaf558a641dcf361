package keyfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/internal/parts"
)

// keyChoices returns the name or number of a column for each part of the key.
// Without -key-column, the key is in the first columns.
func (f *file) keyChoices() ([]string, error) {
	count := max(f.opts.KeyParts, 1)
	if f.opts.KeyColumn == "" {
		choices := make([]string, count)
		for i := range choices {
			choices[i] = strconv.Itoa(i + 1)
		}
		return choices, nil
	}
	if count == 1 {
		return []string{f.opts.KeyColumn}, nil
	}

	choices := rejoinNames(parts.Split(f.opts.KeyColumn), count, f.text)
	if len(choices) != count || slices.Contains(choices, "") {
		return nil, f.errorf(0, "the key has %d parts, and -key-column %s does not name that many columns; "+
			"give one for each, with commas between them", count, diag.Quote(f.opts.KeyColumn))
	}
	for i, choice := range choices {
		choices[i] = trim(choice)
	}
	return choices, nil
}

// rejoinNames restores the names that were split at commas of their own, such as "City, State".
// It joins neighboring pieces if the text of the file has them in one cell, as long as
// that leaves at least want pieces.
func rejoinNames(pieces []string, want int, text string) []string {
	const maxHead = 1 << 20
	head := strings.ToLower(text[:min(len(text), maxHead)])

	for size := 2; size <= len(pieces); size++ {
		for i := 0; i+size <= len(pieces); i++ {
			if left := len(pieces) - size + 1; left < want {
				return pieces
			}
			name := strings.Join(pieces[i:i+size], ",")
			if hasCell(head, strings.ToLower(trim(name))) {
				pieces = slices.Replace(pieces, i, i+size, name)
			}
		}
	}
	return pieces
}

// hasCell reports whether text has a cell with a comma in it. Such a cell
// stands between quotes, semicolons, tabs or the ends of a line.
func hasCell(text, cell string) bool {
	literal := regexp.QuoteMeta(strings.ToValidUTF8(cell, ""))
	pattern := regexp.MustCompile(`(?m)(^|[";\t]) *` + literal + ` *($|[";\t])`)
	return pattern.MatchString(text)
}

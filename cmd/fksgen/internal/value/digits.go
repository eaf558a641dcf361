package value

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// A digitReader reads the plain digits of one column of integers in their base, and
// warns where no base is given and they do not look decimal.
type digitReader struct {
	flag string // that gives the base
	base int
	log  *diag.Log

	padded         diag.Pos // of the first cell with a leading zero
	notHexadecimal bool     // some cell is not four or more hexadecimal digits
}

// newDigits returns the reader for a column whose base is given by flag. It is 0 without that.
func newDigits(flag string, base int, log *diag.Log) *digitReader {
	return &digitReader{flag: flag, base: base, log: log}
}

const hexDigits = "0123456789abcdefABCDEF"

var prefixes = map[int]string{2: "0b", 8: "0o", 16: "0x"}

// rebase returns plain digits with the prefix of their base, and all else as it is.
func rebase(text string, base int) string {
	digits, allowed := strings.TrimLeft(text, "+-"), hexDigits[:10]
	if base == 16 {
		allowed = hexDigits
	}
	if prefixes[base] == "" || digits == "" || digits[0] == '_' || strings.Trim(digits, allowed+"_") != "" {
		return text
	}
	return text[:len(text)-len(digits)] + prefixes[base] + digits
}

// unprefixedDigits matches a number without a prefix that has more than one reading, within an expression.
var unprefixedDigits = regexp.MustCompile(`(^|[^\w.'+])([1-9]\d+|0\d+)($|\W)`)

// read returns the cell with its digits spelled as in Go.
func (d *digitReader) read(pos diag.Pos, cell row.Cell) (row.Cell, error) {
	text := strings.TrimSpace(cell.Text)
	if text == "" || cell.Kind == row.PackageSource {
		return cell, nil
	}
	if d.base == 0 {
		d.warnIfHexadecimal(pos, text)
		return cell, nil
	}
	rebased := rebase(text, d.base)
	switch _, err := parseInteger(rebased, "int64"); {
	case !errors.Is(err, errNotInteger) && (cell.Kind != row.CInitializer || rebased != text || d.base == 10):
		return row.Unquoted.Cell(rebased), nil
	case rebased != text:
		return cell, fmt.Errorf("%s is not a number in base %d; fix it, or check %s", diag.Quote(text), d.base, d.flag)
	case err != nil && d.base != 10 && cell.Kind != row.CInitializer && unprefixedDigits.MatchString(text):
		return cell, fmt.Errorf("%s is not a single number in base %d; fix it, add a prefix such as 0x to its numbers, or pass -skip-invalid", diag.Quote(text), d.base)
	}
	return cell, nil
}

// key is like read, but a key that is not a number in its base is left for the caller to report.
func (d *digitReader) key(pos diag.Pos, cell row.Cell) row.Cell {
	read, err := d.read(pos, cell)
	if err != nil {
		return row.Quoted.Cell(rebase(strings.TrimSpace(cell.Text), d.base))
	}
	return read
}

func (d *digitReader) warnIfHexadecimal(pos diag.Pos, text string) {
	hex := strings.Trim(text, hexDigits) == "" && !(strings.HasPrefix(text, "0b") && strings.Trim(text[2:], "01") == "")
	if d.notHexadecimal = d.notHexadecimal || !hex || len(text) < 4; text[0] == '0' && d.padded.File == "" {
		d.padded = pos
	}
	if hex && text[0] <= '9' && strings.ContainsAny(text, hexDigits[10:]) {
		d.log.WarnOf(d.flag, pos, "%s looks hexadecimal; pass %s 16 if it is, and otherwise write the number out", text, d.flag)
		d.notHexadecimal = true
	}
}

// check warns of what only the whole column shows.
func (d *digitReader) check() {
	if d.base == 0 && !d.notHexadecimal && d.padded.File != "" {
		d.log.WarnOf(d.flag, d.padded, "the numbers are padded with zeros, as hexadecimal ones often are, but are read as decimal; "+
			"pass %s 16, or %[1]s 10 if that is right", d.flag)
	}
}

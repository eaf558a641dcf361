package convert

import (
	"fmt"
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// A DigitReader reads the plain digits of one column of integers in their base.
// If no base is given, it warns of digits that do not look decimal.
type DigitReader struct {
	flag string // the flag that gives the base
	base int    // 0 if the flag is not given
	log  *diag.Log

	firstPadded diag.Pos // the first cell with a leading zero, if any
	// mayBeHexadecimal says that every cell so far has four or more hexadecimal digits,
	// and that none has been reported.
	mayBeHexadecimal bool
}

// NewDigitReader returns the reader for a column whose base is given by flag.
func NewDigitReader(flag string, base int, log *diag.Log) *DigitReader {
	return &DigitReader{flag: flag, base: base, log: log, mayBeHexadecimal: true}
}

// unprefixedDigits matches, within an expression, a number without a prefix whose value depends on the base.
var unprefixedDigits = regexp.MustCompile(`(^|[^\w.'+])([1-9]\d+|0\d+)($|\W)`)

// Value returns the cell with its digits spelled as in Go.
func (d *DigitReader) Value(pos diag.Pos, cell row.Cell) (row.Cell, error) {
	text := strings.TrimSpace(cell.Text)
	if text == "" || cell.Kind == row.PackageSource {
		return cell, nil
	}
	if d.base == 0 {
		d.observe(pos, text)
		return cell, nil
	}

	prefixed := number.WithPrefix(text, d.base)
	isPlainDigits := prefixed != text
	isC := cell.Kind == row.CInitializer
	switch {
	case isC && !isPlainDigits && d.base != 10:
		return cell, nil
	case number.IsInteger(prefixed):
		return row.Unquoted.Cell(prefixed), nil
	case isPlainDigits:
		return cell, fmt.Errorf("%s is not a number in base %d; fix it, or check %s", diag.Quote(text), d.base, d.flag)
	case d.base != 10 && unprefixedDigits.MatchString(text):
		return cell, fmt.Errorf("%s is not a single number in base %d; "+
			"fix it, add a prefix such as 0x to its numbers, or pass -skip-invalid", diag.Quote(text), d.base)
	}
	return cell, nil
}

// Key is like [DigitReader.Value], but leaves a key that is not a number in its base for the caller to report.
func (d *DigitReader) Key(pos diag.Pos, cell row.Cell) row.Cell {
	read, err := d.Value(pos, cell)
	if err != nil {
		// A quoted cell is never read as an expression.
		return row.Quoted.Cell(number.WithPrefix(strings.TrimSpace(cell.Text), d.base))
	}
	return read
}

// observe warns of a number such as 1F, and notes what WarnIfPadded needs to know.
func (d *DigitReader) observe(pos diag.Pos, text string) {
	if text[0] == '0' && d.firstPadded.File == "" {
		d.firstPadded = pos
	}

	isHexadecimal := number.IsHexadecimal(text)
	if !isHexadecimal || len(text) < 4 {
		d.mayBeHexadecimal = false
	}
	startsWithDigit := text[0] <= '9'
	if isHexadecimal && startsWithDigit && strings.ContainsAny(text, "abcdefABCDEF") {
		d.log.WarnOf(d.flag, pos, "%s looks hexadecimal; pass %s 16 if it is, and otherwise write the number out",
			text, d.flag)
		d.mayBeHexadecimal = false
	}
}

// WarnIfPadded warns of a column such as 0041, 0042. Call it after the last cell.
func (d *DigitReader) WarnIfPadded() {
	if d.mayBeHexadecimal && d.firstPadded.File != "" {
		d.log.WarnOf(d.flag, d.firstPadded, "the numbers are padded with zeros, as hexadecimal ones often are, "+
			"but are read as decimal; pass %s 16, or %s 10 if that is right", d.flag, d.flag)
	}
}

// IsNumber reports whether a cell is one integer in the given base, a duration, or a constant's name.
// The number may still be out of the range of typ.
func IsNumber(cell row.Cell, typ types.Type, base int, s *scope.Scope) bool {
	if _, isDuration := Nanoseconds(cell, typ); isDuration {
		return true
	}
	src := strings.TrimSpace(cell.Text)
	if cell.Kind == row.CInitializer {
		src = trimCSuffix(src)
	}
	return number.IsInteger(number.WithPrefix(src, base)) || s.IsConstant(src)
}

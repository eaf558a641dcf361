package convert

import (
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
)

// This file warns of cells that Go evaluates differently from how a person would read them.

// unsigned matches a decimal number without a sign, such as 1.5e3.
const unsigned = `(\d[\d_]*\.?\d*|\.\d+)([eE][-+]?\d+)?`

var (
	// inParentheses matches (3.75), which is a negative amount in accounting.
	inParentheses = regexp.MustCompile(`^[-+]?\( *[-+]?` + unsigned + ` *\)$`)
	// fraction matches 1/4.
	fraction = regexp.MustCompile(`^[-+( ]*\d+ */ *[-+]?\d+[ )]*$`)
	// power matches 2^10 and 1.5*10^3.
	power = regexp.MustCompile(`^[-+]?` + unsigned + `( *\* *\d+)? *\^ *[-+]?\d+$`)
	// rangeOrDate matches 1.5-2.5 and 2024-10-15.
	rangeOrDate = regexp.MustCompile(
		`^[-+(]*` + unsigned + `(( ?-|/)[-+]?` + unsigned + `|- ` + unsigned + `)+\)?$|^--\d`)
	// numberList matches 1|2|3.
	numberList = regexp.MustCompile(`^[-+]?` + unsigned + `( ?[|&%] ?` + unsigned + `)+$`)
)

// warnOfArithmetic warns of a cell that may not be meant as arithmetic.
func (c *Converter) warnOfArithmetic(pos diag.Pos, src string, typ types.Type) {
	if types.IsInterface(typ) && strings.HasPrefix(src, "0") && number.GoSpelling(src) != src {
		c.log.Warnf(pos, "%s is read as the number %s; write that, or use -value-type string for text",
			src, number.GoSpelling(src))
	}
	// Most cells have no operator, and the patterns are slow.
	if len(src) < 3 || len(src) > 100 || !strings.ContainsAny(src[1:], ")-/^|&%") {
		return
	}

	switch {
	case inParentheses.MatchString(src):
		c.log.Warnf(pos, "%s is read as the number in its parentheses, not as a negative amount; "+
			"write it with a minus sign, or without parentheses", src)
	case fraction.MatchString(src) && !gotype.IsInteger(typ):
		c.log.Warnf(pos, "%s is read as a division of integers, which drops the fraction; "+
			"write it like 1.0 / 4, or as a decimal", src)
	case power.MatchString(src):
		c.log.Warnf(pos, "%s is read with ^ as exclusive or, not as a power; write the number out", src)
	case rangeOrDate.MatchString(src):
		c.log.Warnf(pos, "%s is read as arithmetic, not as a range or a date; "+
			"put spaces around its operators if that is intended, or make the value a string", src)
	case c.isData() && numberList.MatchString(src):
		c.log.Warnf(pos, "%s is read as arithmetic, not as a list; "+
			"write the number out, or make the value a string", src)
	}
}

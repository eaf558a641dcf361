package value

import (
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// This file warns of cells that Go evaluates differently from how a person would read them.

const number = `(\d[\d_]*\.?\d*|\.\d+)([eE][-+]?\d+)?`

var (
	// looksLikeDate matches a value such as 2024-10-15 or 1/2.
	looksLikeDate  = regexp.MustCompile(`^\d+([-/]\d+)+$`)
	inParentheses  = regexp.MustCompile(`^[-+]?\( *[-+]?` + number + ` *\)$`)
	fraction       = regexp.MustCompile(`^[-+( ]*\d+ */ *[-+]?\d+[ )]*$`)
	power          = regexp.MustCompile(`^[-+]?` + number + `( *\* *\d+)? *\^ *[-+]?\d+$`)
	looksLikeRange = regexp.MustCompile(`^[-+(]*` + number + `(( ?-|/)[-+]?` + number + `|- ` + number + `)+\)?$|^--\d`)
	looksLikeList  = regexp.MustCompile(`^[-+]?` + number + `( ?[|&%] ?` + number + `)+$`)
)

// checkArithmetic warns of a cell that may not be meant as arithmetic. For data, see row.Set.
func checkArithmetic(pos diag.Pos, src string, typ types.Type, data bool, log *diag.Log) {
	if types.IsInterface(typ) && strings.HasPrefix(src, "0") && goSpelling(src) != src {
		log.Warnf(pos, "%s is read as the number %s; write that, or use -value-type string for text", src, goSpelling(src))
	}
	if len(src) < 3 || len(src) > 100 || !strings.ContainsAny(src[1:], ")-/^|&%") {
		return
	}
	switch {
	case inParentheses.MatchString(src):
		log.Warnf(pos, "%s is read as the number in its parentheses, not as a negative amount; write it with a minus sign, or without parentheses", src)
	case fraction.MatchString(src) && !is(typ, types.IsInteger):
		log.Warnf(pos, "%s is read as a division of integers, which drops the fraction; write it like 1.0 / 4, or as a decimal", src)
	case power.MatchString(src):
		log.Warnf(pos, "%s is read with ^ as exclusive or, not as a power; write the number out", src)
	case looksLikeRange.MatchString(src):
		log.Warnf(pos, "%s is read as arithmetic, not as a range or a date; put spaces around its operators if that is intended, or make the value a string", src)
	case data && looksLikeList.MatchString(src):
		log.Warnf(pos, "%s is read as arithmetic, not as a list; write the number out, or make the value a string", src)
	}
}

package value

import (
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// This file holds the warnings for a cell that Go works out to something else than its reader sees.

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

// checkArithmetic takes data to mean that the cell's writer had no Go in mind.
func checkArithmetic(pos diag.Pos, src string, typ types.Type, data bool, log *diag.Log) {
	if types.IsInterface(typ) && strings.HasPrefix(src, "0") && goSpelling(src) != src {
		log.Warnf(pos, "%s is read as the number %s; write that, or use -value-type string for text", src, goSpelling(src))
	}
	if len(src) < 3 || len(src) > 100 || !strings.ContainsAny(src[1:], ")-/^|&%") {
		return
	}
	switch {
	case inParentheses.MatchString(src):
		log.Warnf(pos, "%s is read as the number in its brackets, not as an accountant's negative; write it with a minus, or without brackets", src)
	case fraction.MatchString(src) && !is(typ, types.IsInteger):
		log.Warnf(pos, "%s is read as a division of integers, which drops the fraction; write it like 1.0 / 4, or as a decimal", src)
	case power.MatchString(src):
		log.Warnf(pos, "%s is read with ^ as exclusive or, not as a power; write the number out", src)
	case looksLikeRange.MatchString(src):
		log.Warnf(pos, "%s is read as arithmetic, not as a range or a date; put spaces in it if it is, or make the value a string", src)
	case data && looksLikeList.MatchString(src):
		log.Warnf(pos, "%s is read as arithmetic, not as a list; write the number out, or make the value a string", src)
	}
}

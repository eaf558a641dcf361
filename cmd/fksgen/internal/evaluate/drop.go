package evaluate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/internal/keyset"
)

// This file decides which keys a table keeps. Package keyset decides which of them are equal.

// dropUnwanted drops the keys that are excluded or have an error, and then the duplicates that the user allows.
func (e evaluator) dropUnwanted(k *keys, fromVariable bool) {
	kept := e.validKeys(k)
	if fromVariable {
		k.omitted = k.sourcesOfDropped(kept)
	}
	k.keep(kept)

	// A file such as keys_linux_amd64.go is built for only one system.
	hasFixedConstants := gopkg.HasPlatformSuffix(e.scope.Target().Output)
	switch {
	case e.options.Dedupe:
		kept = k.dedupe(k.folding, hasFixedConstants)
	case k.aliases:
		kept = k.dedupe(keyset.Exact, hasFixedConstants)
	default:
		return
	}
	// A map does not have its repeated keys a second time, so the table omits nothing.
	if fromVariable && !k.lastWins {
		k.omitted = append(k.omitted, k.sourcesOfDropped(kept)...)
	}
	k.keep(kept)
}

// validKeys reports, for each key, whether it is valid and not excluded. It logs the errors.
func (e evaluator) validKeys(k *keys) []bool {
	valid := make([]bool, len(k.rows))
	var ranges []row.Row
	for i := range k.rows {
		if e.options.Exclude != nil && k.matches(e.options.Exclude, i) {
			continue
		}
		switch err := k.err(i); {
		case err == nil:
			valid[i] = true
		case hasRange(k.rows[i], k.typ):
			ranges = append(ranges, k.rows[i])
		default:
			e.log.Errorf(k.rows[i].Pos, "the key %v", err)
		}
	}
	logRanges(ranges, len(k.rows), e.log)
	return valid
}

// matches reports whether pattern matches key i. A key that is not a string is tried both in decimal and as written.
func (k *keys) matches(pattern *regexp.Regexp, i int) bool {
	if k.err(i) == nil && pattern.MatchString(k.text(i)) {
		return true
	}
	isString := !k.typ.IsInteger() && k.rows[i].Parts == nil
	return !isString && pattern.MatchString(k.rows[i].Key.Text)
}

// dedupe reports, for each key, whether it is the one to keep among the keys that equal it on every
// system that builds the table. If the last value wins, it gives that value to the key that is kept.
func (k *keys) dedupe(folding keyset.Folding, hasFixedConstants bool) []bool {
	set := k.set(folding)
	varies := set.Varies() && !hasFixedConstants
	var groups keyset.Groups
	if varies {
		groups = set.EqualEverywhere()
	} else {
		groups = set.EqualHere()
	}

	positions := groups.Firsts()
	switch {
	case k.lastWins && varies:
		// The last entry must stay behind those that may equal it on another system.
		positions = groups.Lasts()
	case k.lastWins:
		for i, first := range groups {
			k.rows[first].Cells = k.rows[i].Cells
		}
	}

	kept := make([]bool, len(k.rows))
	for _, i := range positions {
		kept[i] = true
	}
	return kept
}

// sourcesOfDropped returns the keys that are not kept, as Go source.
func (k *keys) sourcesOfDropped(kept []bool) []string {
	var sources []string
	for i, isKept := range kept {
		if !isKept {
			sources = append(sources, k.source(i))
		}
	}
	return sources
}

// keep drops the rows that are not kept, and renumbers the others.
func (k *keys) keep(kept []bool) {
	if !slices.Contains(kept, false) {
		return
	}

	n := 0
	for i, isKept := range kept {
		if !isKept {
			continue
		}
		k.rows[n] = k.rows[i]
		for _, part := range k.parts {
			part.move(n, i)
		}
		n++
	}
	k.rows = k.rows[:n]
}

// logDuplicates logs an error for each key that equals an earlier key on this system.
func (k *keys) logDuplicates(log *diag.Log) {
	var sameValue keyset.Groups
	if k.aliases {
		sameValue = k.set(keyset.Exact).EqualHere()
	}
	for i, first := range k.set(k.folding).EqualHere() {
		isAlias := k.aliases && sameValue[i] != i
		if i != first && !isAlias && !log.Full() {
			k.logDuplicate(k.rows[i], k.rows[first], log)
		}
	}
}

func (k *keys) logDuplicate(r, first row.Row, log *diag.Log) {
	where := fmt.Sprint("on line ", first.Pos.Line)
	if first.Pos.File != r.Pos.File {
		where = "at " + first.Pos.String()
	}
	if first.Key.Text != r.Key.Text {
		where += " as " + diag.Quote(first.Key.Text)
	}

	kept := "the first"
	if k.lastWins {
		kept = "the last value, as the map does"
	}
	log.Errorf(r.Pos, "duplicate key %s, first %s; remove one, or pass -dedupe to keep %s",
		diag.Quote(r.Key.Text), where, kept)
}

// warnOfUnfoldedLetters warns of the first key that has a letter such as É, which folding ASCII leaves alone.
func (k *keys) warnOfUnfoldedLetters(log *diag.Log) {
	isUnfolded := func(c rune) bool {
		return c > unicode.MaxASCII && unicode.SimpleFold(c) != c
	}
	for i, r := range k.rows {
		if strings.ContainsFunc(k.text(i), isUnfolded) {
			log.Warnf(r.Pos, "-ignore-case folds only ASCII, but %s has other letters that have a case; "+
				"pass -ignore-case=unicode to fold those too", diag.Quote(k.text(i)))
			return
		}
	}
}

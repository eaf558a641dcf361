package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/internal/keyset"
)

// keys are the rows that go into a table, with what their key cells stand for.
type keys struct {
	value.Keys
	rows []row.Row
	typ  value.Type
	fold keyset.Folding

	fromVariable bool // the generated test then needs to know which keys are omitted
	omitted      []string
	// lastWins says that the rows are those of a map literal, which Go lets repeat
	// a struct or an array. The map then has that key once, with the last value.
	lastWins bool
	// aliases says that keys of the same value are names for one thing, and so are no duplicates.
	aliases bool
}

// takeKeys evaluates the keys, and drops the rows that have an error or are excluded.
func takeKeys(set row.Set, o Options, scope *value.Scope, log *diag.Log) (k keys, err error) {
	k = keys{rows: set.Rows, fold: o.IgnoreCase, fromVariable: set.Variable.Name != "", aliases: set.Aliases}
	if k.typ, err = scope.KeyType("-key-type", set.KeyType); err != nil {
		return k, err
	}
	switch {
	case k.fold != keyset.Exact && (k.typ.IsInteger() || value.IsTuple(k.typ.Type)):
		return k, k.rows[0].Pos.Errorf("-ignore-case is for string keys, but these are of type %s; remove it", set.KeyType)
	case set.KeyBase != 0 && !slices.ContainsFunc(k.typ.Parts(), value.Type.IsInteger):
		return k, diag.Pos{File: k.rows[0].Pos.File}.Errorf("-key-base is for integer keys, but these are of type %s; remove it", set.KeyType)
	}
	if k.Keys, err = scope.Keys(k.typ, k.rows, set.KeyBase, log); err != nil {
		return k, err
	}
	k.lastWins = k.fromVariable && !set.Variable.List && value.IsTuple(k.typ.Type)
	var ranges []row.Row
	k.keep(func(i int) bool {
		if o.Exclude != nil && k.matches(o.Exclude, i) {
			return false
		}
		fault := k.Err(i)
		if fault != nil && hasRange(k.rows[i], k.typ) {
			ranges = append(ranges, k.rows[i])
		} else if fault != nil {
			log.Errorf(k.rows[i].Pos, "the key %v", fault)
		}
		return fault == nil
	})
	reportRanges(ranges, len(set.Rows), log)
	if o.Dedupe {
		k.dedupe(k.fold, scope)
	} else if k.aliases {
		k.dedupe(keyset.Exact, scope)
	}
	for i := 0; k.fold == keyset.ASCII && i < len(k.rows); i++ {
		if strings.ContainsFunc(k.String(i), hasOtherCase) {
			log.Warnf(k.rows[i].Pos, "-ignore-case folds only ASCII, but %s has other letters that have a case; pass -ignore-case=unicode to fold those too", diag.Quote(k.String(i)))
			break
		}
	}
	return k, nil
}

// set describes the keys to package keyset.
func (k *keys) set(fold keyset.Folding) keyset.Set {
	return keyset.Set{Len: len(k.rows), Folding: fold, Text: k.String, Varying: k.Varying}
}

// dedupe keeps one of the keys that are equal on every system that builds the table.
func (k *keys) dedupe(fold keyset.Folding, scope *value.Scope) {
	set := k.set(fold)
	varies := set.Varies() && !scope.HasFixedConstants()
	var groups keyset.Groups
	if varies {
		groups = set.EqualEverywhere()
	} else {
		groups = set.EqualHere()
	}

	kept := groups.Firsts()
	switch {
	case k.lastWins && varies:
		// The last entry must stay behind those that may equal it on another system.
		kept = groups.Lasts()
	case k.lastWins:
		for i, first := range groups {
			k.rows[first].Cells = k.rows[i].Cells
		}
	}
	k.fromVariable = k.fromVariable && !k.lastWins
	k.keep(func(i int) bool {
		_, isKept := slices.BinarySearch(kept, i)
		return isKept
	})
}

func hasOtherCase(c rune) bool { return c > unicode.MaxASCII && unicode.SimpleFold(c) != c }

// matches tests a key that is not a string both in decimal and as it is written.
func (k *keys) matches(pattern *regexp.Regexp, i int) bool {
	return k.Err(i) == nil && pattern.MatchString(k.String(i)) || (k.typ.IsInteger() || k.rows[i].Parts != nil) && pattern.MatchString(k.rows[i].Key.Text)
}

// keep drops the rows that are not wanted.
func (k *keys) keep(wanted func(i int) bool) {
	n := 0
	for i := range k.rows {
		if wanted(i) {
			k.rows[n] = k.rows[i]
			k.Move(n, i)
			n++
		} else if k.fromVariable {
			k.omitted = append(k.omitted, k.Source(i))
		}
	}
	k.rows = k.rows[:n]
}

func (k *keys) reportDuplicates(log *diag.Log) {
	var sameValue keyset.Groups
	if k.aliases {
		sameValue = k.set(keyset.Exact).EqualHere()
	}
	for i, j := range k.set(k.fold).EqualHere() {
		isAlias := k.aliases && sameValue[i] != i
		if i == j || isAlias || log.Full() {
			continue
		}
		first, r := k.rows[j], k.rows[i]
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
		log.Errorf(r.Pos, "duplicate key %s, first %s; remove one, or pass -dedupe to keep %s", diag.Quote(r.Key.Text), where, kept)
	}
}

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
)

// keys are the rows that go into a table, with what their key cells stand for.
type keys struct {
	value.Keys
	rows []row.Row
	typ  value.Type
	fold Folding

	fromVariable bool // the generated test then needs to know which keys are omitted
	omitted      []string
	// lastWins says that the rows are those of a map literal, which Go lets repeat
	// a struct or an array. The map then has that key once, with the last value.
	lastWins bool
}

// takeKeys evaluates the keys, and drops the rows that have an error or are excluded.
func takeKeys(set row.Set, o Options, scope *value.Scope, log *diag.Log) (k keys, err error) {
	k = keys{rows: set.Rows, fold: o.IgnoreCase, fromVariable: set.Variable.Name != ""}
	if k.typ, err = scope.KeyType("-key-type", set.KeyType); err != nil {
		return k, err
	}
	switch {
	case k.fold != Exact && (k.typ.IsInteger() || value.IsTuple(k.typ.Type)):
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
		if err := k.dedupe(scope, set.KeyBase); err != nil {
			return k, err
		}
	}
	if k.lastWins {
		slices.Sort(k.omitted)
		k.omitted = slices.Compact(k.omitted)
	}
	for i := 0; k.fold == ASCII && i < len(k.rows); i++ {
		if strings.ContainsFunc(k.String(i), hasOtherCase) {
			log.Warnf(k.rows[i].Pos, "-ignore-case folds only ASCII, but %s has other letters that have a case; pass -ignore-case=unicode to fold those too", diag.Quote(k.String(i)))
			break
		}
	}
	return k, nil
}

// dedupe drops the keys that equal an earlier one on every system.
func (k *keys) dedupe(scope *value.Scope, base int) (err error) {
	everywhere := k.anyVaries() && !scope.IsForOneSystem()
	takeLast := k.lastWins
	if everywhere && takeLast && !slices.Equal(k.firsts(true), k.firsts(false)) {
		// A table finds the first of the keys that are equal on one system, and the map has the last.
		slices.Reverse(k.rows)
		if k.Keys, err = scope.Keys(k.typ, k.rows, base, new(diag.Log)); err != nil {
			return err
		}
		takeLast = false
	}
	firsts := k.firsts(everywhere)
	for i := 0; takeLast && i < len(firsts); i++ {
		k.rows[firsts[i]].Cells = k.rows[i].Cells
	}
	k.fromVariable = k.fromVariable && !k.lastWins
	k.keep(func(i int) bool { return firsts[i] == i })
	return nil
}

func (k *keys) anyVaries() bool {
	for i := range k.rows {
		if k.Varying(i) != "" {
			return true
		}
	}
	return false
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
			k.omitted = append(k.omitted, k.Literal(i))
		}
	}
	k.rows = k.rows[:n]
}

// firsts returns, for each row, the first whose key is equal on this system, or on every system.
func (k *keys) firsts(everywhere bool) []int {
	firsts, seen := make([]int, len(k.rows)), make(map[string]int, len(k.rows))
	for i := range k.rows {
		key := k.fold.apply(k.String(i))
		if everywhere {
			key = k.Varying(i) + "\x00" + key
		}
		first, ok := seen[key]
		if !ok {
			first, seen[key] = i, i
		}
		firsts[i] = first
	}
	return firsts
}

func (k *keys) reportDuplicates(log *diag.Log) {
	for i, j := range k.firsts(false) {
		if i == j || log.Full() {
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

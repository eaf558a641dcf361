package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// keys are the rows that go into a table, with what their key cells stand for.
type keys struct {
	rows      []row.Row
	typ       value.Type
	constants value.Constants
	fold      bool

	tied    bool // to a variable, whose test needs to know what is omitted
	omitted []string
}

// takeKeys evaluates the keys, and drops the rows that have a fault or are not wanted.
func takeKeys(set row.Set, o Options, scope *value.Scope, log *diag.Log) (k keys, err error) {
	k = keys{rows: set.Rows, fold: o.IgnoreCase, tied: set.Variable.Name != ""}
	if k.typ, err = scope.KeyType("-key-type", set.KeyType); err != nil {
		return k, err
	}
	if k.fold && k.typ.IsInteger() {
		return k, k.rows[0].Pos.Errorf("-ignore-case is for string keys, and these are of type %s; drop it", set.KeyType)
	}
	if set.KeyBase != 0 && !k.typ.IsInteger() {
		return k, diag.Pos{File: k.rows[0].Pos.File}.Errorf("-key-base is for integer keys, and these are of type %s; drop it", set.KeyType)
	}
	digits := value.NewDigits("-key-base", set.KeyBase, log)
	k.constants, err = scope.Constants(k.typ, len(k.rows), func(i int) row.Cell {
		cell := k.rows[i].Key
		if k.typ.IsInteger() {
			cell = digits.Key(k.rows[i].Pos, cell)
		}
		return cell
	})
	if err != nil {
		return k, err
	}
	digits.Check()
	k.keep(func(i int) bool {
		if o.Exclude != nil && k.matches(o.Exclude, i) {
			return false
		}
		fault := k.constants.Fault(i)
		if fault == nil && !k.typ.IsInteger() && len(k.constants.String(i)) > codegen.MaxKeyLen {
			fault = errors.New("is past the limit of 65,535 bytes; shorten it")
		}
		if fault != nil {
			log.Errorf(k.rows[i].Pos, "the key %v", fault)
		}
		return fault == nil
	})
	if o.Dedupe {
		firsts := k.firsts()
		k.keep(func(i int) bool { return firsts[i] == i })
	}
	for i, r := range k.rows {
		if k.fold && strings.ContainsFunc(k.constants.String(i), hasOtherCase) {
			log.Warnf(r.Pos, "-ignore-case folds only ASCII, and %s has other letters with a case; list each spelling that should match", diag.Quote(k.constants.String(i)))
			break
		}
	}
	return k, nil
}

func hasOtherCase(c rune) bool { return c > unicode.MaxASCII && unicode.SimpleFold(c) != c }

// matches tries an integer key both in decimal and as it is written.
func (k *keys) matches(pattern *regexp.Regexp, i int) bool {
	return k.constants.Fault(i) == nil && pattern.MatchString(k.constants.String(i)) || k.typ.IsInteger() && pattern.MatchString(k.rows[i].Key.Text)
}

// keep drops the rows that are not wanted.
func (k *keys) keep(wanted func(i int) bool) {
	n := 0
	for i := range k.rows {
		if wanted(i) {
			k.rows[n] = k.rows[i]
			k.constants.Move(n, i)
			n++
		} else if k.tied {
			k.omitted = append(k.omitted, k.constants.Literal(i))
		}
	}
	k.rows = k.rows[:n]
}

// column returns the first n keys.
func (k *keys) column(n int) codegen.Column { return k.constants.Column(n) }

// firsts returns, for each row, the first that has an equal key.
func (k *keys) firsts() []int {
	firsts, seen := make([]int, len(k.rows)), make(map[string]int, len(k.rows))
	for i := range k.rows {
		key := k.constants.String(i)
		if k.fold {
			key = fks.Fold(key)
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
	for i, j := range k.firsts() {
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
		log.Errorf(r.Pos, "duplicate key %s, first %s; remove one, or pass -dedupe to keep the first", diag.Quote(r.Key.Text), where)
	}
}

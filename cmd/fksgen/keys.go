package main

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// takeKeys sets spec.Keys, and returns the rows that they come from: all but
// those whose key is wrong or a duplicate.
func (j *job) takeKeys(spec *codegen.Spec, rows []keyfile.Row) []keyfile.Row {
	if j.IntegerKeys {
		var words []uint64
		rows, words = distinct(j, rows, func(key string) (uint64, error) { return value.ParseInteger(key, j.keyType) })
		spec.Keys = value.Integers(j.keyType, words)
		return rows
	}
	rows, keys := distinct(j, rows, func(key string) (string, error) {
		if spec.IgnoreCase {
			return fks.Fold(key), nil
		}
		return key, nil
	})
	for i, row := range rows {
		if keys[i] = row.Key; spec.IgnoreCase && strings.ContainsFunc(row.Key, hasOtherCase) {
			j.log.Warnf(row.Pos, "-ignore-case folds only ASCII, and %s has other letters with a case; list each spelling that should match", diag.Quote(row.Key))
		}
	}
	spec.Keys = codegen.Strings(keys)
	return rows
}

func hasOtherCase(c rune) bool { return c > unicode.MaxASCII && unicode.SimpleFold(c) != c }

// distinct filters rows in place, and returns what each key parses to.
func distinct[K comparable](j *job, rows []keyfile.Row, parse func(string) (K, error)) ([]keyfile.Row, []K) {
	kept, keys := rows[:0], make([]K, 0, len(rows))
	seen := make(map[K]int32, len(rows))
	for _, row := range rows {
		if j.log.Full() {
			break
		}
		key, err := parse(row.Key)
		if err != nil {
			j.log.Errorf(row.Pos, "the key %v", err)
		} else if first, ok := seen[key]; !ok {
			seen[key] = int32(len(kept))
			kept, keys = append(kept, row), append(keys, key)
		} else if !j.dedupe {
			j.reportDuplicate(kept[first], row)
		}
	}
	return kept, keys
}

func (j *job) reportDuplicate(first, row keyfile.Row) {
	where := fmt.Sprint("on line ", first.Pos.Line)
	if first.Pos.File != row.Pos.File {
		where = "at " + first.Pos.String()
	}
	if first.Key != row.Key {
		where += " as " + diag.Quote(first.Key)
	}
	j.log.Errorf(row.Pos, "duplicate key %s, first %s; remove one, or pass -dedupe to keep the first", diag.Quote(row.Key), where)
}

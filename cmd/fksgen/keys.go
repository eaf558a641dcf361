package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// takeKeys sets spec.Keys, and returns the rows that they come from.
func (j *job) takeKeys(spec *codegen.Spec, rows []keyfile.Row) []keyfile.Row {
	if j.IntegerKeys {
		return j.takeIntegers(spec, rows)
	}
	rows = settleDuplicates(j, rows, func(key string) string {
		if spec.IgnoreCase {
			return fks.Fold(key)
		}
		return key
	})
	keys := make([]string, len(rows))
	for i, row := range rows {
		if keys[i] = row.Key; spec.IgnoreCase && strings.ContainsFunc(row.Key, hasOtherCase) {
			j.log.Warnf(row.Pos, "-ignore-case folds only ASCII, and %s has other letters with a case; list each spelling that should match", diag.Quote(row.Key))
		}
	}
	spec.Keys = codegen.Strings(keys)
	return rows
}

func hasOtherCase(c rune) bool { return c > unicode.MaxASCII && unicode.SimpleFold(c) != c }

func (j *job) takeIntegers(spec *codegen.Spec, rows []keyfile.Row) []keyfile.Row {
	rows = slices.DeleteFunc(rows, func(row keyfile.Row) bool {
		_, err := value.ParseInteger(row.Key, j.keyType)
		if err != nil {
			j.log.Errorf(row.Pos, "the key %v", err)
		}
		return err != nil
	})
	parse := func(key string) uint64 {
		word, _ := value.ParseInteger(key, j.keyType)
		return word
	}
	rows = settleDuplicates(j, rows, parse)
	words := make([]uint64, len(rows))
	for i, row := range rows {
		words[i] = parse(row.Key)
	}
	spec.Keys = value.Integers(j.keyType, words)
	return rows
}

// settleDuplicates drops the later of equal keys, under -dedupe. Otherwise it only
// sets j.findDuplicates: the search is slow on a large set, and a run in which
// the table builds has no need of it.
func settleDuplicates[K comparable](j *job, rows []keyfile.Row, identity func(key string) K) []keyfile.Row {
	sift := func() []keyfile.Row {
		kept, seen := rows[:0], make(map[K]int32, len(rows))
		for _, row := range rows {
			key := identity(row.Key)
			if first, ok := seen[key]; !ok {
				seen[key], kept = int32(len(kept)), append(kept, row)
			} else if !j.dedupe && !j.log.Full() {
				j.reportDuplicate(kept[first], row)
			}
		}
		return kept
	}
	if j.dedupe {
		return sift()
	}
	j.findDuplicates = func() { sift() }
	return rows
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

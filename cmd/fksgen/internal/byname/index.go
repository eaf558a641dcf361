package byname

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/internal/casefold"
)

// An Index finds the fields of one struct by the names of columns. The zero Index has no fields.
type Index struct {
	Fields []Field

	similar map[string][]int // the fields that may fit a name, by its simplest form
	found   map[string]int   // earlier results of Find, because JSON repeats its names in every object
}

// NewIndex returns an index of the result of [Fields].
func NewIndex(fields []Field) Index {
	x := Index{Fields: fields, similar: make(map[string][]int), found: make(map[string]int)}
	for i, f := range fields {
		name := simplest(f.columnName())
		x.similar[name] = append(x.similar[name], i)
		if tag := simplest(f.tag); f.tag != "" && tag != name {
			x.similar[tag] = append(x.similar[tag], i)
		}
	}
	return x
}

// Find returns the index of the field that a column fills, or -1.
func (x Index) Find(column string) int {
	if len(x.Fields) == 0 {
		return -1
	}
	i, ok := x.found[column]
	if !ok {
		i = x.bestFit(column)
		x.found[column] = i
	}
	return i
}

func (x Index) bestFit(column string) int {
	var fitting []int
	for _, i := range x.similar[simplest(column)] {
		if x.Fields[i].distance(column) < unrelated {
			fitting = append(fitting, i)
		}
	}
	if fitting == nil {
		return -1
	}
	best := slices.MinFunc(fitting, func(i, j int) int {
		return compareFit(x.Fields[i], x.Fields[j], column)
	})

	// If two fields have the same name and neither hides the other, neither is filled.
	for _, i := range fitting {
		if i != best && x.Fields[i].columnName() == x.Fields[best].columnName() {
			return -1
		}
	}
	return best
}

// compareFit orders two fields that both fit a column, with the better field first.
func compareFit(a, b Field, column string) int {
	return cmp.Or(
		trueFirst(a.Var.Exported(), b.Var.Exported()),
		cmp.Compare(a.distance(column), b.distance(column)),
		comparePrecedence(a, b),
	)
}

// Match returns, for each field, the index of the column that fills it, or -1.
// It returns an error if two columns match one field.
func (x Index) Match(columns []string) ([]int, error) {
	matched := slices.Repeat([]int{-1}, len(x.Fields))
	for column, name := range columns {
		i := x.Find(name)
		if i < 0 {
			continue
		}
		if earlier := matched[i]; earlier >= 0 {
			return nil, fmt.Errorf("the columns %s and %s both match the field %s",
				diag.Quote(columns[earlier]), diag.Quote(name), x.Fields[i].Name())
		}
		matched[i] = column
	}
	return matched, nil
}

// MatchClosest is like [Index.Match], for the members of one JSON object. Of several names
// that match a field, the closest fills it. It returns an error if two are equally close.
func (x Index) MatchClosest(members []string) ([]int, error) {
	matched := slices.Repeat([]int{-1}, len(x.Fields))
	var contested []int // the members that match the field of an earlier member
	for member, name := range members {
		i := x.Find(name)
		switch {
		case i < 0:
		case matched[i] < 0:
			matched[i] = member
		case x.Fields[i].distance(name) < x.Fields[i].distance(members[matched[i]]):
			matched[i] = member
		default:
			contested = append(contested, member)
		}
	}

	for _, member := range contested {
		name := members[member]
		i := x.Find(name)
		winner := members[matched[i]]
		if name == winner {
			return nil, fmt.Errorf("the member %s appears twice; remove one", diag.Quote(name))
		}
		if x.Fields[i].distance(name) == x.Fields[i].distance(winner) {
			return nil, fmt.Errorf("the members %s and %s both match the field %s; name one in the field's tag",
				diag.Quote(winner), diag.Quote(name), x.Fields[i].Name())
		}
	}
	return matched, nil
}

// A distance says how much the name of a column differs from the name of a field.
type distance int

const (
	exact distance = iota
	otherCase
	otherSpelling
	unrelated
)

// distance compares a column with the name of f. A name in a tag may differ only in case.
// The name of a field may also differ in its separators, so first_name fits FirstName.
func (f Field) distance(column string) distance {
	name := f.columnName()
	switch {
	case name == column:
		return exact
	case strings.EqualFold(name, column):
		return otherCase
	case f.tag == "" && simplest(name) == simplest(column):
		return otherSpelling
	case f.tag != "" && strings.EqualFold(f.tag, column): // A column may have a comma in its name.
		return otherSpelling
	}
	return unrelated
}

// simplest returns a name without its separators, and with its letters in one case.
func simplest(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '_' || c == '-' || unicode.IsSpace(c) {
			return -1
		}
		return casefold.Rune(c)
	}, name)
}

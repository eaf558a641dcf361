package convert

import (
	"go/types"
	"maps"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// This file asks the type checker about single cells and their parts, and not about whole values.

// A Failure is a message of the type checker about the value of a row.
type Failure struct {
	Row     int
	Message string
}

// LogFailures logs the errors that the type checker has found. For a data file, it
// converts the rows again and checks their parts, so that each error can name its cell.
func (c *Converter) LogFailures(failures []Failure) {
	isBlamed := make(map[int]bool)
	if c.isData() {
		isBlamed = c.logFaultyParts(failures)
	}
	for _, failure := range failures {
		if !isBlamed[failure.Row] {
			c.log.Errorf(c.set.Rows[failure.Row].Pos, "%v", c.typeError(failure.Message))
		}
	}
}

// logFaultyParts logs each different fault in the rows that have failed, and returns the rows in which it found any.
func (c *Converter) logFaultyParts(failures []Failure) map[int]bool {
	failedRows := make(map[int]bool)
	for _, failure := range failures {
		failedRows[failure.Row] = true
	}

	var sources []goSource
	for _, i := range slices.Sorted(maps.Keys(failedRows)) {
		for j := range c.Width {
			found, _ := c.goSourcesIn(c.valueAt(i, j)) // Any other error has been logged.
			sources = append(sources, found...)
		}
	}

	type fault struct {
		column int
		src    string
	}
	isLogged := make(map[fault]bool)
	isBlamed := make(map[int]bool)
	for n, message := range c.mistakes(sources) {
		v := sources[n].value
		if message == "" {
			continue
		}
		isBlamed[v.row] = true
		if f := (fault{v.column, sources[n].src}); !isLogged[f] && !c.log.Full() {
			isLogged[f] = true
			c.logError(v, c.typeError(message))
		}
	}
	return isBlamed
}

func (c *Converter) typeError(message string) error {
	return typeError(message + "; " + c.scope.Remedy(message))
}

// goSourcesIn converts v, and returns the parts of it that only the type checker can judge.
func (c *Converter) goSourcesIn(v value) ([]goSource, error) {
	var sources []goSource
	c.onGoSource = func(s goSource) { sources = append(sources, s) }
	_, err := c.source(v)
	c.onGoSource = nil
	return sources, err
}

// mistakes returns the type checker's message for each source, or "".
// If the sources cannot be checked at all, the reason is the message for each.
func (c *Converter) mistakes(sources []goSource) []string {
	if len(sources) == 0 {
		return nil
	}

	type place struct{ list, index int }
	var lists []scope.List
	listOf := make(map[types.Type]int)
	places := make([]place, len(sources))
	for n, s := range sources {
		list, ok := listOf[s.value.typ]
		if !ok {
			list = len(lists)
			listOf[s.value.typ] = list
			lists = append(lists, scope.List{Type: c.typeName(s.value.typ)})
		}
		places[n] = place{list: list, index: len(lists[list].Exprs)}
		lists[list].Exprs = append(lists[list].Exprs, s.src)
	}

	results, err := c.scope.Mistakes(lists)
	if err != nil {
		return slices.Repeat([]string{err.Error()}, len(sources))
	}
	messages := make([]string, len(sources))
	for n, p := range places {
		messages[n] = results[p.list][p.index]
	}
	return messages
}

// faulty reports, for each cell that has not been prepared, whether converting it would give an error.
// It logs warnings, so c should have a log of its own.
func (c *Converter) faulty(values []value) []bool {
	isFaulty := make([]bool, len(values))
	digits := NewDigitReader("-value-base", c.set.ValueBase, c.log)

	var sources []goSource
	var owners []int // the index in values of each source
	for n, v := range values {
		var found []goSource
		cell, err := c.prepareCell(v, digits)
		if err == nil {
			v.cell = cell
			found, err = c.goSourcesIn(v)
		}
		if err != nil {
			isFaulty[n] = true
			continue
		}
		sources = append(sources, found...)
		owners = append(owners, slices.Repeat([]int{n}, len(found))...)
	}

	for n, message := range c.mistakes(sources) {
		if message != "" {
			isFaulty[owners[n]] = true
		}
	}
	return isFaulty
}

// CountValues counts the rows of a data file whose only cell is a whole value of typ,
// which must be a struct, a map or a pointer to one. It logs nothing.
func CountValues(set row.Set, typ scope.Type, s *scope.Scope) int {
	c := New(set, typ, s, new(diag.Log))
	holdsField, err := c.rowsHoldingFirstField()
	if err != nil {
		return 0
	}
	c.holdsField = holdsField

	var candidates []value
	for i := range set.Rows {
		// Most text is plainly not Go, and need not wait for the type checker.
		v := c.valueAt(i, 0)
		if text := v.trimmed(); text == "" || !v.isText() || text[0] == '{' || c.looksLikeGo(text) {
			candidates = append(candidates, v)
		}
	}

	count := 0
	for _, isFaulty := range c.faulty(candidates) {
		if !isFaulty {
			count++
		}
	}
	return count
}

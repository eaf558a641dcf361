package value

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// A valueBuilder converts the cells of a table's values to expressions of one type.
type valueBuilder struct {
	*Scope
	rows  []row.Row
	width int
	typ   Type
	Options
	log *diag.Log
}

func (s *Scope) expressions(rows []row.Row, width int, o Options, log *diag.Log) (column codegen.Column, err error) {
	b := valueBuilder{Scope: s, rows: rows, width: width, typ: o.Type, Options: o}
	err = s.retryWithPackage(log, func(log *diag.Log) (err error) {
		b.log = log
		column, err = b.column()
		return err
	})
	return column, err
}

func (b *valueBuilder) column() (codegen.Column, error) {
	spelled := b.toExpressions()
	allStatic := !slices.ContainsFunc(b.rows, func(r row.Row) bool { return r.Cell(0).Storage != row.Static })
	// A number is data in a table of any size, so that it can be in the slot of its key.
	areNumbers := b.typ.IsInteger() && !slices.ContainsFunc(spelled[0], func(src string) bool { return !isDecimalInteger(src) })
	if allStatic && (areNumbers || b.Sample.Compact || len(b.rows) > generated.ReadableKeys) {
		if parts := b.plainParts(spelled); parts != nil {
			return b.pack(parts)
		}
	}
	exprs := b.joinFields(spelled)
	if b.typ.filled != nil && b.Columns != nil {
		// An error is reported for its own cell, if the columns show it when each is checked alone.
		whole := *b
		whole.log = new(diag.Log)
		if portable, imports, err := whole.check(exprs, -1, nil); whole.log.With(err) == nil {
			return codegen.Expressions(b.typ.Source, portable, imports...), nil
		}
		for j, sources := range spelled {
			if _, _, err := b.check(sources, j, b.typ.filled[j:j+1]); err != nil {
				return codegen.Column{}, err
			}
		}
		if b.log.Err() == nil {
			b.log.Merge(whole.log)
		}
		return codegen.Column{}, nil
	}
	exprs, imports, err := b.check(exprs, 0, nil)
	return codegen.Expressions(b.typ.Source, exprs, imports...), err
}

func isDecimalInteger(src string) bool {
	n, err := strconv.ParseInt(src, 10, 64)
	return err == nil && strconv.FormatInt(n, 10) == src
}

// check type-checks each different source of column j once, as the value or as its one field.
// It returns the sources as they compile on every machine, and the imports that they use.
func (b *valueBuilder) check(sources []string, j int, field []byname.Field) ([]string, []codegen.Import, error) {
	var distinct, exprs []string
	var rows []row.Row
	seen := map[string]bool{"": true}
	for i, src := range sources {
		if seen[src] {
			continue
		}
		seen[src] = true
		distinct = append(distinct, src)
		if field != nil {
			src = b.structLiteral(field, []string{src})
		}
		exprs, rows = append(exprs, src), append(rows, b.rows[i])
	}
	result, err := b.typeCheck(b.typ.Source, exprs, &b.Sample)
	for _, names := range result.names {
		mark(b.needs.Names, names)
	}
	for _, i := range slices.Sorted(maps.Keys(result.errs)) {
		b.cellError(b.log, rows[i], j, typeError(result.errs[i]+"; "+b.remedy(result.errs[i])))
	}
	if result.cycle != "" {
		word := regexp.MustCompile(`(^|[^\pL\pN_])` + regexp.QuoteMeta(result.cycle) + `($|[^\pL\pN_])`)
		b.log.Errorf(rows[max(0, slices.IndexFunc(exprs, word.MatchString))].Pos, "initialization cycle: the value refers to %s, which leads back to %s; "+
			"make the values positions or constants, or reach the table through a variable that init sets", result.cycle, b.table)
	}

	portable := map[string]string{}
	for n, wide := range result.wide {
		// The package's own source has compiled on every machine that the package is meant for.
		if !isGo(rows[n]) {
			src := distinct[n]
			portable[src] = b.truncateOn32Bits(src, wide, strings.LastIndex(exprs[n], src))
		}
	}
	if len(portable) == 0 {
		return sources, result.imports, err
	}
	sources = slices.Clone(sources)
	for i, src := range sources {
		sources[i] = cmp.Or(portable[src], src)
	}
	return sources, append(result.imports, b.bitsImport()), err
}

package value

import (
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// A valueBuilder converts the cells of a table's values to expressions of one type.
type valueBuilder struct {
	*Scope
	rows   []row.Row
	width  int
	typ    Type
	fields []*types.Var
	sample *Sample
	log    *diag.Log
}

func (s *Scope) expressions(rows []row.Row, width int, o Options, log *diag.Log) (column codegen.Column, err error) {
	b := valueBuilder{Scope: s, rows: rows, width: width, typ: o.Type, fields: fieldsOf(o.Type.Type), sample: &o.Sample}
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
	if allStatic && (areNumbers || b.sample.Compact || len(b.rows) > generated.ReadableKeys) {
		if parts := b.plainParts(spelled); parts != nil {
			return b.pack(parts)
		}
	}
	exprs := b.joinFields(spelled)
	imports, err := b.check(exprs, func(src string) string { return src })
	return codegen.Expressions(b.typ.Source, exprs, imports...), err
}

func isDecimalInteger(src string) bool {
	n, err := strconv.ParseInt(src, 10, 64)
	return err == nil && strconv.FormatInt(n, 10) == src
}

// check type-checks each different source once, as the value that wrap makes of it.
// It returns the imports that they use.
func (b *valueBuilder) check(sources []string, wrap func(string) string) ([]codegen.Import, error) {
	var exprs []string
	var places []diag.Pos
	seen := map[string]bool{"": true}
	for i, src := range sources {
		if !seen[src] {
			seen[src], exprs, places = true, append(exprs, wrap(src)), append(places, b.rows[i].Pos)
		}
	}
	result, err := b.typeCheck(b.typ.Source, exprs, b.sample)
	for _, names := range result.names {
		mark(b.needs.Names, names)
	}
	for _, i := range slices.Sorted(maps.Keys(result.errs)) {
		b.log.Errorf(places[i], "%s; %s", result.errs[i], b.remedy(result.errs[i]))
	}
	if result.cycle != "" {
		word := regexp.MustCompile(`(^|[^\pL\pN_])` + regexp.QuoteMeta(result.cycle) + `($|[^\pL\pN_])`)
		b.log.Errorf(places[max(0, slices.IndexFunc(exprs, word.MatchString))], "initialization cycle: the value refers to %s, which leads back to %s; "+
			"make the values positions or constants, or reach the table through a variable that init sets", result.cycle, b.table)
	}
	return result.imports, err
}

package value

import (
	"go/types"
	"maps"
	"regexp"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// A sheet is the cells of a table's values, on their way to expressions of one type.
type sheet struct {
	*Scope
	rows   []row.Row
	width  int
	typ    Type
	fields []*types.Var
	sample *codegen.Spec
	log    *diag.Log
}

func (s *Scope) expressions(rows []row.Row, width int, o Options, log *diag.Log) (column codegen.Column, err error) {
	c := sheet{Scope: s, rows: rows, width: width, typ: o.Type, fields: fieldsOf(o.Type.Type), sample: &o.Sample}
	err = s.attempt(log, func(log *diag.Log) (err error) {
		c.log = log
		column, err = c.column()
		return err
	})
	return column, err
}

func (c *sheet) column() (codegen.Column, error) {
	spelled := c.spellAll()
	allStatic := !slices.ContainsFunc(c.rows, func(r row.Row) bool { return r.Cell(0).Storage != row.Static })
	if allStatic && (c.sample.Compact || len(c.rows) > generated.ReadableKeys) {
		if parts := c.plainParts(spelled); parts != nil {
			return c.pack(parts)
		}
	}
	exprs := c.joinFields(spelled)
	imports, err := c.check(exprs, func(src string) string { return src })
	return codegen.Expressions(c.typ.Source, exprs, imports...), err
}

// check type-checks each different source once, as the value that wrap makes of it.
// It returns the imports that they use.
func (c *sheet) check(sources []string, wrap func(string) string) ([]codegen.Import, error) {
	var exprs []string
	var places []diag.Pos
	seen := map[string]bool{"": true}
	for i, src := range sources {
		if !seen[src] {
			seen[src], exprs, places = true, append(exprs, wrap(src)), append(places, c.rows[i].Pos)
		}
	}
	trial, err := c.try(c.typ.Source, exprs, c.sample)
	for _, names := range trial.names {
		mark(c.needs.Names, names)
	}
	for _, i := range slices.Sorted(maps.Keys(trial.faults)) {
		c.log.Errorf(places[i], "%s; %s", trial.faults[i], c.remedy(trial.faults[i]))
	}
	if trial.cycle != "" {
		word := regexp.MustCompile(`(^|[^\pL\pN_])` + regexp.QuoteMeta(trial.cycle) + `($|[^\pL\pN_])`)
		c.log.Errorf(places[max(0, slices.IndexFunc(exprs, word.MatchString))], "initialization cycle: the value refers to %s, which leads back to %s; "+
			"make the values positions or constants, or reach the table through a variable that init sets", trial.cycle, c.table)
	}
	return trial.imports, err
}

package evaluate

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
)

// This file type-checks drafts, and makes columns of them.

// A checkedPart is a part together with what the type checker says of its different sources.
type checkedPart struct {
	distinct row.DistinctTexts
	exprs    []string // each distinct source as a value of the table's type
	result   scope.Values
}

// check returns a column for each draft. It logs the errors in their expressions.
func (e evaluator) check(signatures scope.Signatures, drafts ...draft) ([]column, error) {
	checked, loadErr := e.checkParts(signatures, drafts)
	if checked == nil {
		return nil, loadErr
	}

	columns := make([]column, len(drafts))
	for i, d := range drafts {
		e.logErrors(d, checked[i])
		columns[i] = e.finish(d, checked[i])
	}
	return columns, loadErr
}

// checkParts type-checks the parts of all the drafts at once, and returns a result for each part of each draft.
// If the package cannot be loaded, it returns both the results without the package and an error.
func (e evaluator) checkParts(signatures scope.Signatures, drafts []draft) ([][]checkedPart, error) {
	checked := make([][]checkedPart, len(drafts))
	var lists []scope.List
	var waiting []*checkedPart // one for each list
	for i, d := range drafts {
		checked[i] = make([]checkedPart, len(d.parts))
		for j, p := range d.parts {
			if p.isData {
				continue
			}
			c := &checked[i][j]
			c.distinct = row.Distinct(p.sources)
			c.exprs = d.wholeValues(p, c.distinct.Texts)
			waiting = append(waiting, c)
			lists = append(lists, scope.List{
				Type:        signatures.Value.Source,
				Exprs:       c.exprs,
				IsQualified: d.set.IsPackageSource(),
				IsDefault:   d.isDefault,
			})
		}
	}

	results, err := e.scope.CheckValues(signatures, lists)
	if len(results) < len(lists) {
		return nil, err
	}
	for n, result := range results {
		waiting[n].result = result
	}
	return checked, err
}

// wholeValues returns sources of a part as values of the table's type. A field is put in a struct of its own.
func (d draft) wholeValues(p part, sources []string) []string {
	if p.field == nil {
		return sources
	}
	fields := []byname.Field{*p.field}
	values := make([]string, len(sources))
	for i, src := range sources {
		values[i] = d.converter.StructLiteral(fields, []string{src})
	}
	return values
}

// logErrors logs what the type checker has found in the parts of a draft.
func (e evaluator) logErrors(d draft, checked []checkedPart) {
	var failures []convert.Failure
	for _, c := range checked {
		for n, message := range c.result.Errors {
			if message != "" {
				failures = append(failures, convert.Failure{Row: c.distinct.FirstRows[n], Message: message})
			}
		}
		if c.result.Cycle != "" {
			e.logCycle(d, c)
		}
	}
	if failures != nil {
		d.converter.LogFailures(failures)
	}
}

// logCycle logs an initialization cycle at the first row that has the name which starts it.
func (e evaluator) logCycle(d draft, c checkedPart) {
	name := c.result.Cycle
	asWord := regexp.MustCompile(`(^|[^\pL\pN_])` + regexp.QuoteMeta(name) + `($|[^\pL\pN_])`)
	n := max(0, slices.IndexFunc(c.exprs, asWord.MatchString))
	r := d.set.Rows[c.distinct.FirstRows[n]]
	e.log.Errorf(r.Pos, "initialization cycle: the value refers to %s, which leads back to %s; "+
		"make the values positions or constants, or reach the table through a variable that init sets",
		name, e.scope.Table())
}

// finish returns the column of a draft.
func (e evaluator) finish(d draft, checked []checkedPart) column {
	if d.parts == nil {
		return d.finished
	}

	var names []string
	parts := make([]codegen.Column, len(d.parts))
	for j, p := range d.parts {
		parts[j] = p.data
		if !p.isData {
			parts[j] = e.expressionColumn(d, p, checked[j])
			names = append(names, checked[j].result.Names...)
		}
	}
	return column{data: e.join(d, parts), names: names}
}

// expressionColumn returns a checked part as expressions that compile on every machine.
func (e evaluator) expressionColumn(d draft, p part, c checkedPart) codegen.Column {
	imports := slices.Concat(c.result.Imports, e.importsOfType(p.typeName))
	// The package's own source has compiled on every machine that the package is meant for.
	if len(c.result.Wide) == 0 || d.set.IsPackageSource() {
		return codegen.Expressions(p.typeName, p.sources, imports...)
	}

	portable := slices.Clone(p.sources)
	for i, src := range p.sources {
		n, ok := c.distinct.Index[src]
		if ok && c.result.Wide[n] != nil {
			offset := strings.LastIndex(c.exprs[n], src)
			portable[i] = e.scope.TruncateOn32Bits(src, c.result.Wide[n], offset)
		}
	}
	return codegen.Expressions(p.typeName, portable, append(imports, e.scope.BitsImport())...)
}

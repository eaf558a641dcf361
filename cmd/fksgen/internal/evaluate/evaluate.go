// Package evaluate turns the rows of any source into the keys, the values and the default of a table.
//
// Start reading at [Rows], which is the whole step. It evaluates the keys first, because they decide
// which rows are kept. It then converts the values and the default to drafts, type-checks
// all the drafts at once, and returns them as columns for package codegen.
package evaluate

import (
	"regexp"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/keyset"
)

// Options are the flags that decide which keys and values a table has.
type Options struct {
	IgnoreCase keyset.Folding
	Dedupe     bool
	Exclude    *regexp.Regexp // matches the keys to leave out; may be nil
	Default    *string        // spelled as a value in a key file; may be nil
	Reverse    bool           // the values are looked up too, so they must be constants
	Packed     bool           // the values are data even in a small table
	OmitGet    bool           // the package declares the table's Get method itself
}

// A Result is everything that the rows stand for.
type Result struct {
	Keys, Values, Default codegen.Column
	KeyType               scope.Type
	IgnoreCase            keyset.Folding

	Variable codegen.Variable // the variable that the table replaces, if any
	Sharing  *Sharing         // nil if there is no variable

	// Messages about the whole table have these positions.
	File      diag.Pos // the file that has the first row
	SourcePos diag.Pos // the declaration of the variable or the type that the rows are from

	Needs   gopkg.Needs // the package's declarations that the table depends on
	Varying []string    // the constants that have other values on other systems; some may be repeated

	keys *keys
}

// A column is the keys, the values or the default, with what they depend on.
type column struct {
	data codegen.Column
	// names are the package's declarations that the column refers to.
	names []string
	// inlined are the constants and types whose meaning is written into the table.
	inlined []string
	// varying are the constants that have other values on other systems.
	varying []string
}

// An evaluator holds what every part of the step needs.
type evaluator struct {
	options Options
	scope   *scope.Scope
	log     *diag.Log
}

// Rows evaluates a set, which must have rows. It rewrites them in place, because there may be millions.
// It logs an error that concerns a single row, so the result is valid only if log also has no errors.
func Rows(set row.Set, options Options, s *scope.Scope, log *diag.Log) (Result, error) {
	if set.IgnoreCase {
		options.IgnoreCase = max(options.IgnoreCase, keyset.ASCII)
	}
	e := evaluator{options: options, scope: s, log: log}
	file := set.File()

	keys, err := e.keysOf(set)
	if err != nil {
		return Result{}, err
	}
	set.Rows = keys.rows

	var values, fallback column
	switch {
	case len(set.Rows) > 0 && !log.Full():
		values, fallback, err = e.valuesAndDefault(set, keys.typ)
	case log.Err() == nil:
		err = file.Errorf("no keys are left; check -exclude")
	}

	// The search for equal keys is slow on a large set, so it waits until something has failed.
	// Otherwise codegen finds them, unless they are equal on only some systems.
	failed := log.With(err) != nil
	if !options.Dedupe && (failed || keys.set(keyset.Exact).Varies()) {
		keys.logDuplicates(log)
	}
	if log.With(err) != nil {
		return Result{}, err
	}
	return e.result(set, keys, values, fallback), nil
}

func (e evaluator) result(set row.Set, keys *keys, values, fallback column) Result {
	imports := e.scope.Imports()
	keyColumn := keys.column(len(set.Rows), imports)
	// A warning names the first constant that varies, so the first key comes first.
	firstKey := keys.column(1, imports)

	variable := set.Variable
	variable.Omitted = append(variable.Omitted, keys.omitted...)
	variable.Imports = imports
	if variable.Name != "" {
		variable.Read, variable.Computed = storageOf(set.Rows)
	}
	if variable.Copied {
		warnOfUncopied(set.Rows, variable.Name, e.log)
	}

	return Result{
		Keys:       keyColumn.data,
		Values:     values.data,
		Default:    fallback.data,
		KeyType:    keys.typ,
		IgnoreCase: e.options.IgnoreCase,
		Variable:   variable,
		Sharing:    sharingOf(variable, set.Rows),
		File:       set.File(),
		SourcePos:  set.SourcePos,
		Needs:      needsOf(set.Source, keyColumn, values, fallback),
		Varying:    slices.Concat(firstKey.varying, values.varying, keyColumn.varying),
		keys:       keys,
	}
}

func needsOf(source string, columns ...column) gopkg.Needs {
	needs := gopkg.Needs{Source: source, Names: map[string]bool{}, Inlined: map[string]bool{}}
	for _, c := range columns {
		for _, name := range c.names {
			needs.Names[name] = true
		}
		for _, name := range c.inlined {
			needs.Names[name] = true
			needs.Inlined[name] = true
		}
	}
	return needs
}

// LogDuplicates logs an error for each key that equals an earlier key.
func (r Result) LogDuplicates(log *diag.Log) {
	r.keys.logDuplicates(log)
}

package value

import (
	"fmt"
	"go/types"
	"maps"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/codegen"
)

// A checker spells rows as expressions, and type-checks them in one package.
type checker struct {
	Options
	rows  []keyfile.Row
	width int
	pkg   *gopkg.Package
	log   diag.Log

	symbols map[string]map[string]bool // what follows each name that stands before a dot
	imports map[string]string          // paths by name
	scope   *types.Scope               // the package's
	typ     types.Type
	fields  []*types.Var
}

// expressions tries the values in an empty package first, so that literals of
// built-in types need no go command.
func expressions(rows []keyfile.Row, width int, opts Options, log *diag.Log) (codegen.Column, error) {
	c := &checker{Options: opts, rows: rows, width: width, pkg: gopkg.Empty(opts.Target.Package)}
	column, err := c.run()
	if err == nil && c.log.Err() == nil {
		log.Merge(&c.log)
		return column, nil
	}
	pkg, err := gopkg.Load(opts.Target)
	if err != nil {
		log.Merge(&c.log)
		return codegen.Column{}, err
	}
	c = &checker{Options: opts, rows: rows, width: width, pkg: pkg}
	defer log.Merge(&c.log)
	return c.run()
}

func (c *checker) run() (codegen.Column, error) {
	c.symbols, c.imports = map[string]map[string]bool{}, map[string]string{}
	given, err := c.pkg.NameImports(c.Imports)
	if err != nil {
		return codegen.Column{}, err
	}
	for _, imp := range given {
		c.imports[imp.Name] = imp.Path
	}
	if err := c.findType(); err != nil {
		return codegen.Column{}, err
	}
	spelled := c.spellAll()
	if err := c.findImports(); err != nil {
		return codegen.Column{}, err
	}
	if c.Compact || len(c.rows) >= packFrom {
		if parts := c.plainParts(spelled); parts != nil {
			return c.pack(parts)
		}
	}
	exprs := c.joinFields(spelled)
	imports, err := c.check(exprs, func(src string) string { return src })
	return codegen.Expressions(c.Type, exprs, imports...), err
}

// check type-checks each different source once, as the value that wrap makes of it.
// It returns the imports that they use.
func (c *checker) check(sources []string, wrap func(string) string) ([]codegen.Import, error) {
	var items []item
	seen := map[string]bool{"": true}
	for i, src := range sources {
		if !seen[src] {
			seen[src], items = true, append(items, item{wrap(src), c.rows[i].Pos})
		}
	}
	trial, err := c.try(items)
	return trial.imports, err
}

// findType resolves the value type, and sees that the cells can fill it.
func (c *checker) findType() error {
	if err := c.parse(c.Type); err != nil {
		return fmt.Errorf("-value-type %s is not a Go type; mend it", diag.Quote(c.Type))
	}
	if err := c.findImports(); err != nil {
		return err
	}
	trial, err := c.try(nil)
	if err != nil {
		return err
	}
	c.scope, c.typ, c.fields = trial.scope, trial.typ, fieldsOf(trial.typ)
	switch file := (diag.Pos{File: c.rows[0].Pos.File}); {
	case c.width > 1 && c.fields == nil:
		return errSeveral(c.rows, c.width)
	case c.width > 1 && c.width > len(c.fields):
		i := slices.IndexFunc(c.rows, func(row keyfile.Row) bool { return len(row.Cells) > len(c.fields) })
		return c.rows[i].Pos.Errorf("%d cells, but %s has %d fields; add fields, or choose cells with -value-column", len(c.rows[i].Cells), c.Type, len(c.fields))
	case c.width == 0 && !is(c.typ, types.IsInteger) && !types.Identical(c.typ.Underlying(), types.NewStruct(nil, nil)):
		return file.Errorf("no values to make a %s from; give each key one, choose their columns with -value-column A,B, or drop -value-type to get positions", c.Type)
	}
	return nil
}

// findImports finds a package for each name before a dot that has none yet.
func (c *checker) findImports() error {
	for _, name := range slices.Sorted(maps.Keys(c.symbols)) {
		if c.imports[name] != "" {
			continue
		}
		path, err := c.pkg.FindImport(name, slices.Collect(maps.Keys(c.symbols[name])))
		if err != nil {
			return err
		}
		if path != "" {
			c.imports[name] = path
		}
	}
	if path := c.imports[c.Name]; path != "" {
		return fmt.Errorf("the table and the package %s are both called %s; choose another -name", path, c.Name)
	}
	return nil
}

func (c *checker) importList() (list []codegen.Import) {
	for _, name := range slices.Sorted(maps.Keys(c.imports)) {
		list = append(list, codegen.Import{Name: name, Path: c.imports[name]})
	}
	return list
}

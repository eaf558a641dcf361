package source

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
)

// A Variable is a map, slice or array of the package, written as a literal.
type Variable struct {
	Name  string
	Field string // of a list's elements, if that is the key
	Range Range  // of a list's indexes

	Copy    bool   // values are copied even if the copy is not the very same value
	Tested  bool   // a generated test compares the table with the variable
	Default string // the text of -default
}

// Origin implements [Source].
func (v Variable) Origin(r place.Request) (place.Origin, error) {
	return declaration(r, "variable", v.Name, v.Name+"Hash")
}

// A literal converts a variable's initializer to rows.
type literal struct {
	gopkg.Variable
	rewriter
	pos        diag.Pos
	log        *diag.Log
	set        row.Set
	keyType    value.Type
	keyField   *types.Var // of the elements of a list, if it holds the keys
	unchanged  func(*types.Var) bool
	ownsMemory bool // the table has slices, maps or pointers that the variable does not share
}

// Read implements [Source].
func (v Variable) Read(scope *value.Scope, log *diag.Log) (row.Set, error) {
	pkg, err := scope.Package()
	if err != nil {
		return row.Set{}, err
	}
	variable, err := pkg.Variable(v.Name)
	if err != nil {
		return row.Set{}, err
	}
	l := &literal{Variable: variable, rewriter: rewriter{pkg, variable.Info, scope}, pos: pkg.Position(variable.Pos()), log: log, unchanged: pkg.Unchanged(variable)}
	l.set.Variable, l.set.Source, l.set.SourcePos = codegen.Variable{Name: v.Name, Field: v.Field, Copied: v.Copy}, v.Name, l.pos
	switch typ := variable.Type().Underlying().(type) {
	case *types.Map:
		if v.Field != "" || v.Range != (Range{}) {
			return row.Set{}, l.pos.Errorf("%s is a map, and -key-column and -range are for a slice or an array; remove the flag, or use -exclude", v.Name)
		}
		err = l.readMap(typ, v.Copy)
	case *types.Slice:
		err = l.readList(v, typ.Elem(), 0)
	case *types.Array:
		err = l.readList(v, typ.Elem(), typ.Len())
	default:
		if fault := l.ErrorIn(l.Literal); fault != "" {
			return row.Set{}, l.pos.Errorf("%s has an error: %s; %s", v.Name, fault, pkg.Remedy(gopkg.FixFirst))
		}
		remedy := "give -var a map, a slice or an array"
		if l.HasLiteral(l.Literal) {
			remedy = "to use a literal in one of its fields, " + gopkg.MoveLiteral
		}
		return row.Set{}, l.pos.Errorf("%s has the type %s; %s", v.Name, types.TypeString(variable.Type(), gopkg.MessageQualifier), remedy)
	}
	if l.checkUses(v); err == nil && v.Default != "" {
		l.set.Default = l.resolveDefault(v.Default)
	}
	if len(l.set.Rows) == 0 && log.With(err) == nil {
		err = l.pos.Errorf("%s has no entries to use; a table needs at least one", v.Name)
	}
	return l.set, err
}

func (l *literal) readMap(typ *types.Map, copies bool) error {
	var keyExpr, valueExpr ast.Expr
	if written, ok := l.Literal.Type.(*ast.MapType); ok {
		keyExpr, valueExpr = written.Key, written.Value
	}
	if err := l.setTypes(l.typeName(typ.Key(), keyExpr), l.typeName(typ.Elem(), valueExpr)); err != nil {
		return err
	}
	for _, element := range l.Literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return l.pkg.Position(element.Pos()).Errorf("this entry has no key; fix it first")
		}
		l.add(pair.Key, l.valueOf(pair, copies))
	}
	return nil
}

// valueOf returns the cell for the value of one entry of a map.
func (l *literal) valueOf(entry *ast.KeyValueExpr, copies bool) row.Cell {
	class := l.classify(entry.Value)
	if class == identical || copies && class&(changing|unique) == 0 {
		cell := row.PackageSource.Cell(l.text(entry.Value))
		if l.ownsMemory = l.ownsMemory || class&allocated != 0; class&computed != 0 {
			cell.Storage = row.Computed
		}
		return cell
	}
	key := l.text(entry.Key)
	if strings.HasPrefix(key, "{") {
		key = l.set.KeyType + key
	}
	cell := row.PackageSource.Cell(l.Name() + "[" + key + "]")
	if cell.Storage = row.Shared; class&unique != 0 {
		cell.Storage = row.Unique
	} else if class&changing != 0 {
		cell.Storage = row.Changing
	}
	return cell
}

// setTypes checks that the table can refer to both types, and that the first is a valid key type.
func (l *literal) setTypes(key, value string) error {
	l.set.KeyType, l.set.ValueType = key, value
	var err error
	if l.keyType, err = l.scope.KeyType("the type", key); err == nil {
		_, err = l.scope.Type("the value type", value)
	}
	if err != nil {
		return l.pos.Errorf("%v", err)
	}
	return nil
}

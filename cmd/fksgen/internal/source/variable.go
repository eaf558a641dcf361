package source

import (
	"cmp"
	"go/ast"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/varuse"
	"github.com/fksgen/fksgen/codegen"
)

// A Variable is the source for a package-level variable that is initialized with a literal.
// The variable is a map or a list, which means a slice or an array.
type Variable struct {
	Name  string
	Field string // the field of a list's elements that holds the key, if the elements are not the keys
	Range Range  // the indexes of a list to keep

	Copy    bool   // values are copied even if the copy is not the very same value
	Tested  bool   // a generated test compares the table with the variable
	Default string // the text of -default
}

// Origin implements [Source].
func (v Variable) Origin(r place.Request) (place.Origin, error) {
	dir, err := openDirectory(r, v.Name)
	if err != nil {
		return place.Origin{}, err
	}

	table := v.Name + "Hash"
	if withIgnored, location, ok := dir.FindIgnored(v.Name); ok {
		return place.Origin{Name: v.Name, Table: table, Location: location, Directory: withIgnored}, nil
	}
	return findDeclaration(dir, v.Name, table, func() error {
		return dir.NoVariable(v.Name)
	})
}

// Read implements [Source].
func (v Variable) Read(s *scope.Scope, log *diag.Log) (row.Set, error) {
	r, err := newLiteralReader(v, s, log)
	if err != nil {
		return row.Set{}, err
	}

	switch typ := r.variable.Var.Type().Underlying().(type) {
	case *types.Map:
		if v.Field != "" || v.Range.isSet() {
			return row.Set{}, r.pos.Errorf("%s is a map, and -key-column and -range are for a slice or an array; "+
				"remove the flag, or use -exclude", v.Name)
		}
		err = r.readMap(typ)
	case *types.Slice:
		err = r.readList(typ.Elem(), 0)
	case *types.Array:
		err = r.readList(typ.Elem(), typ.Len())
	default:
		return row.Set{}, r.wrongType()
	}

	// Changes to the variable are worth reporting even if its literal has an error.
	r.checkUses()
	if err != nil {
		return r.set, err
	}

	if v.Default != "" {
		r.set.Default = r.resolveDefault(v.Default)
	}
	if r.pkg.HasIgnored() {
		if log.Err() != nil {
			return row.Set{}, nil // Without the file, each of those errors would cause another.
		}
		r.pkg.DropIgnored()
	}
	if len(r.set.Rows) == 0 && log.Err() == nil {
		return r.set, r.pos.Errorf("%s has no entries to use; a table needs at least one", v.Name)
	}
	return r.set, nil
}

// A literalReader converts the literal of a variable to rows.
// Its methods for maps are in map.go, for lists in list.go, and for the keys of both in key.go.
type literalReader struct {
	source     Variable
	scope      *scope.Scope
	log        *diag.Log
	pkg        *gopkg.Package
	variable   gopkg.Variable
	pos        diag.Pos    // where the variable is declared
	info       *types.Info // the types in the variable's literal
	rewriter   rewriter
	classifier classifier

	// Reading the literal sets these fields.
	set        row.Set
	keyType    types.Type
	keyField   *types.Var // the field that source.Field names, or nil
	ownsMemory bool       // the table has slices, maps or pointers that the variable does not share
}

func newLiteralReader(source Variable, s *scope.Scope, log *diag.Log) (*literalReader, error) {
	pkg, err := s.Package()
	if err != nil {
		return nil, err
	}
	if err := pkg.CheckIgnored(source.Name); err != nil {
		return nil, err
	}
	variable, err := pkg.Variable(source.Name)
	if err != nil {
		return nil, err
	}

	// A variable that is in no build cannot share its values.
	isUnbuilt := pkg.HasIgnored()
	source.Copy = source.Copy || isUnbuilt
	replaced := codegen.Variable{Name: source.Name, Field: source.Field, Copied: source.Copy, Unbuilt: isUnbuilt}

	pos := pkg.Position(variable.Var.Pos())
	info := variable.Checked.Info
	return &literalReader{
		source:     source,
		scope:      s,
		log:        log,
		pkg:        pkg,
		variable:   variable,
		pos:        pos,
		info:       info,
		rewriter:   rewriter{pkg: pkg, info: info, scope: s},
		classifier: classifier{info: info, variables: varuse.NewExaminer(pkg, variable)},
		set: row.Set{
			Variable:  replaced,
			Source:    source.Name,
			SourcePos: pos,
		},
	}, nil
}

// wrongType returns the error for a variable that is not a map, a slice or an array.
func (r *literalReader) wrongType() error {
	if cause := r.errorIn(r.variable.Literal); cause != "" {
		return r.pos.Errorf("%s has an error: %s; %s", r.source.Name, cause, r.pkg.Remedy(gopkg.FixFirst))
	}

	remedy := "give -var a map, a slice or an array"
	if r.variable.Checked.HasLiteral(r.variable.Literal) {
		remedy = "to use a literal in one of its fields, " + gopkg.MoveLiteral
	}
	typ := types.TypeString(r.variable.Var.Type(), gopkg.MessageQualifier)
	return r.pos.Errorf("%s has the type %s; %s", r.source.Name, typ, remedy)
}

// setTypes records the table's types, which are given as Go source. It checks that the table can
// refer to both types, and that the first is a valid key type.
func (r *literalReader) setTypes(keySource, valueSource string) error {
	r.set.KeyType = keySource
	r.set.ValueType = valueSource

	keyType, err := r.scope.KeyType("the type", keySource)
	if err != nil {
		return r.pos.Errorf("%v", err)
	}
	r.keyType = keyType.Go

	valueType, err := r.scope.Type("the value type", valueSource)
	if err != nil {
		return r.pos.Errorf("%v", err)
	}
	return cmp.Or(r.checkBuiltType(keyType), r.checkBuiltType(valueType))
}

// position returns where a node of the literal starts.
func (r *literalReader) position(node ast.Node) diag.Pos {
	return r.pkg.Position(node.Pos())
}

// errorIn returns the type checker's first error in a node of the literal, or "".
func (r *literalReader) errorIn(node ast.Node) string {
	return r.variable.Checked.ErrorIn(node)
}

// logTypeError logs the type checker's first error in a node, which is a part such as "key".
func (r *literalReader) logTypeError(part string, node ast.Node) {
	r.log.Errorf(r.position(node), "this %s has an error: %s; %s", part, r.errorIn(node), r.pkg.Remedy(gopkg.FixFirst))
}

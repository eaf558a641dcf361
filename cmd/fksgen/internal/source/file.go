package source

import (
	"errors"
	"io/fs"
	"os"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// A File is a key file.
type File struct {
	Path string // "-" is standard input
	keyfile.Options
	KeyType, ValueType string
	KeyBase, ValueBase int
}

// Origin implements [Source].
func (f File) Origin(place.Request) (place.Origin, error) {
	if f.Path == "-" {
		return place.Origin{Name: f.name(), Table: "Keys", KeyFile: f.Path}, nil
	}
	pos := diag.Pos{File: f.Path}
	if info, err := os.Stat(f.Path); errors.Is(err, fs.ErrNotExist) {
		dir, _ := os.Getwd()
		return place.Origin{}, pos.Errorf("no such file; check the path, which is relative to %s", dir)
	} else if err == nil && info.IsDir() {
		return place.Origin{}, pos.Errorf("this is a directory, not a file; give -keys a file, or use -type for a Go package directory")
	}
	return place.Origin{Name: f.Path, Table: naming.Table(f.Path), KeyFile: f.Path}, nil
}

func (f File) name() string {
	if f.Path == "-" {
		return "<stdin>"
	}
	return f.Path
}

// Read implements [Source].
func (f File) Read(scope *value.Scope, log *diag.Log) (row.Set, error) {
	keyType, err := scope.KeyType("-key-type", f.KeyType)
	if err != nil {
		return row.Set{}, err
	}
	f.IntegerKeys, f.TypedValues, f.IsConstant = keyType.IsInteger(), f.ValueType != "", scope.IsConstant
	if value.IsTuple(keyType.Type) {
		f.KeyParts = len(keyType.Parts())
	}
	// An error in the value type is reported when the values are read.
	if hasColumns := f.Format != "lines" && f.Format != "gperf"; hasColumns && f.ValueType != "" {
		if typ, err := scope.Type("-value-type", f.ValueType); err == nil {
			f.Struct = keyfile.Struct{Name: f.ValueType, Fields: byname.Fields(typ.Type, keyfile.TagKey(f.Format), scope.CanName),
				Order: typ.Fields(), MayBeValue: scope.MayBeStruct}
		}
	}
	in := os.Stdin
	if f.Path != "-" {
		if in, err = os.Open(f.Path); err != nil {
			return row.Set{}, diag.Pos{File: f.Path}.Errorf("cannot open it: %v; check the path and its permissions", diag.Cause(err))
		}
		defer in.Close()
	}
	set, err := keyfile.Read(f.name(), in, f.Options, log)
	set.KeyType, set.ValueType, set.IgnoreCase = f.KeyType, f.ValueType, set.IgnoreCase && !f.IntegerKeys
	set.KeyBase, set.ValueBase = f.KeyBase, f.ValueBase
	return set, err
}

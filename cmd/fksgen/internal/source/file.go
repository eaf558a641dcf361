package source

import (
	"errors"
	"io/fs"
	"os"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// A File is the source for a key file.
type File struct {
	Path               string // "-" is standard input
	Options            keyfile.Options
	KeyType, ValueType string // as Go source
	KeyBase, ValueBase int    // the bases of integers that have no prefix, or 0
}

func (f File) isStdin() bool {
	return f.Path == "-"
}

// name returns what messages call the file.
func (f File) name() string {
	if f.isStdin() {
		return "<stdin>"
	}
	return f.Path
}

// Origin implements [Source].
func (f File) Origin(place.Request) (place.Origin, error) {
	if f.isStdin() {
		return place.Origin{Name: f.name(), Table: "Keys", KeyFile: f.Path}, nil
	}

	pos := diag.Pos{File: f.Path}
	info, err := os.Stat(f.Path)
	if errors.Is(err, fs.ErrNotExist) {
		dir, _ := os.Getwd()
		return place.Origin{}, pos.Errorf("no such file; check the path, which is relative to %s", dir)
	}
	if err == nil && info.IsDir() {
		return place.Origin{}, pos.Errorf("this is a directory, not a file; " +
			"give -keys a file, or use -type for a Go package directory")
	}
	// Read reports any other error when it opens the file.
	return place.Origin{Name: f.Path, Table: naming.Table(f.Path), KeyFile: f.Path}, nil
}

// Read implements [Source].
func (f File) Read(s *scope.Scope, log *diag.Log) (row.Set, error) {
	options, err := f.optionsWithTypes(s)
	if err != nil {
		return row.Set{}, err
	}

	in := os.Stdin
	if !f.isStdin() {
		in, err = os.Open(f.Path)
		if err != nil {
			pos := diag.Pos{File: f.Path}
			return row.Set{}, pos.Errorf("cannot open it: %v; check the path and its permissions", diag.Cause(err))
		}
		defer in.Close()
	}

	set, err := keyfile.Read(f.name(), in, options, log)
	set.KeyType, set.ValueType = f.KeyType, f.ValueType
	set.KeyBase, set.ValueBase = f.KeyBase, f.ValueBase
	if options.IntegerKeys {
		set.IgnoreCase = false // A gperf file may ask for it, but integers have no case.
	}
	return set, err
}

// optionsWithTypes returns the file's options, completed with what its reader must know about the
// key type and the value type.
func (f File) optionsWithTypes(s *scope.Scope) (keyfile.Options, error) {
	keyType, err := s.KeyType("-key-type", f.KeyType)
	if err != nil {
		return keyfile.Options{}, err
	}

	options := f.Options
	options.IntegerKeys = keyType.IsInteger()
	options.TypedValues = f.ValueType != ""
	options.IsConstant = s.IsConstant
	if keyType.IsTuple() {
		options.KeyParts = len(keyType.Parts())
	}

	if options.TypedValues && keyfile.TagKey(options.Format) != "" {
		options.Value, err = f.valueType(s)
	}
	return options, err
}

// valueType describes the type of the values, so that columns can be matched to it.
func (f File) valueType(s *scope.Scope) (keyfile.ValueType, error) {
	typ, err := s.Type("-value-type", f.ValueType)
	if err != nil {
		return keyfile.ValueType{}, err
	}

	countValues := func(set row.Set) int {
		set.ValueBase = f.ValueBase
		return convert.CountValues(set, typ, s)
	}
	described := keyfile.ValueType{Name: f.ValueType, Go: typ.Go, CountValues: countValues}
	if !gotype.IsTime(gotype.Deref(typ.Go)) {
		described.Index = byname.NewIndex(byname.Fields(typ.Go, keyfile.TagKey(f.Options.Format), s.CanName))
		described.Order = gotype.Fields(typ.Go)
	}
	return described, nil
}

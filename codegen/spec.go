package codegen

import (
	"errors"
	"fmt"
	"go/build/constraint"
	"go/token"
	"go/types"
	"go/version"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
)

// The limits of a table.
const (
	MaxKeys   = 5_000_000
	MaxKeyLen = 65_535 // bytes

	// maxText keeps every offset into a packed constant within 31 bits.
	maxText = 1 << 30
)

// Auto is a value of [Spec.Layout]. It chooses a layout with fewer hashes than two-level,
// if one suits the keys and takes at most twice the data.
const Auto fks.Layout = "auto"

// An Expectation says whether most queries will be keys. It never changes an answer.
type Expectation string

// The expectations.
const (
	// ExpectHits suits a decoder or a symbol table. No filter runs before the hash.
	ExpectHits Expectation = "hits"
	// ExpectMisses suits a lexer or a block list. A filter rejects most strings that
	// are not keys, unless the table is compact.
	ExpectMisses Expectation = "misses"
)

// A Spec describes the table to generate. Package, Name and Keys are required.
type Spec struct {
	Package string // the package clause
	Name    string // the table's identifier; lower case keeps everything unexported

	Keys   Column // from [Strings] or [Integers], or [Structs] or [Arrays] of those and [Bools]
	Values Column // one for each key; if it is not set, a key's value is its position
	// Default holds the one value that Get returns on a miss.
	// If unset, that is the zero value, or -1 where values are positions.
	Default  Column
	Reverse  bool     // declare KeyOf, for values from [Strings] or [Integers], or positions
	Omit     []string // "Get" or "KeyOf", if the package declares that method itself
	Variable Variable // the variable that the table replaces, if any

	Layout     fks.Layout // fks.TwoLevel if empty, or [Auto]
	Compact    bool       // make the table as small as possible, which makes it slower and harder to read
	IgnoreCase bool       // ASCII letters match in either case
	// IgnoreUnicodeCase lets keys match as under strings.EqualFold, except that
	// a byte which is not valid UTF-8 matches only itself.
	IgnoreUnicodeCase bool
	Seed              uint64 // seeds the search for hash functions

	Preamble   string // text such as a license, for a comment above the header; no line becomes a directive
	Command    string // named in the header as what generated the file; "fksgen" if empty
	Constraint string // a build constraint, such as "linux && !arm"

	// Expect is the load to optimize for. If it is empty, a small set of short
	// keys expects misses, and every other set expects hits.
	Expect Expectation
	// Varying lists those constants given to [Column.From] that have other values on other
	// systems, as math.MaxInt does. On such a system, the table compares a query with each key in turn.
	// Such a key may equal another on some systems, and the table then has only the first of them.
	// If the keys are the structs or arrays of a [Variable] that is a map, it has the last, as the map does.
	Varying []string
	// GoVersion is the version in the go.mod file of the package, such as "go1.16". If it is
	// older than Go 1.17, Constraint is also written as +build lines.
	GoVersion string
	// EmbedFile is the name of a file, such as "words.bin", that holds the keys, the values and the
	// index in place of the source. Write [Table.EmbeddedData] to it, beside the source. It needs Go 1.16.
	EmbedFile string
}

// CheckName returns an error if name cannot be the identifier of a table.
func CheckName(name string) error {
	switch {
	case !token.IsIdentifier(name) || name == "_":
		return fmt.Errorf("%q is not a Go identifier", name)
	case name == "init" || name == "main" || types.Universe.Lookup(name) != nil:
		return fmt.Errorf("%q already has a meaning in Go", name)
	}
	return nil
}

// declares reports whether the generated file has a method that the package may declare instead.
func (s *Spec) declares(method string) bool {
	return !slices.Contains(s.Omit, method)
}

// check returns the first mistake in s. It reports the mistakes in the name, the columns and the
// variable together.
func (s *Spec) check() error {
	if !token.IsIdentifier(s.Package) || s.Package == "_" {
		return fmt.Errorf("%q is not a package name", s.Package)
	}
	err := errors.Join(CheckName(s.Name), s.Keys.err, s.Values.err, s.Default.err, s.Variable.check(&s.Values.data))
	if err != nil {
		return err
	}
	if _, _, err := reprintAll(s.Varying, nil); err != nil {
		return err
	}
	if err := s.checkHeader(); err != nil {
		return err
	}
	if err := s.checkEmbedFile(); err != nil {
		return err
	}
	if s.Expect != "" && s.Expect != ExpectHits && s.Expect != ExpectMisses {
		return fmt.Errorf("unknown expectation %q", s.Expect)
	}

	if err := s.checkKeys(); err != nil {
		return err
	}
	if err := s.checkValues(); err != nil {
		return err
	}
	if s.ignoresCase() && s.Keys.data.Kind != column.String {
		return errors.New("only string keys can ignore case")
	}
	return s.checkTextSize()
}

func (s *Spec) ignoresCase() bool {
	return s.IgnoreCase || s.IgnoreUnicodeCase
}

func (s *Spec) checkHeader() error {
	if !utf8.ValidString(s.Preamble) || strings.ContainsAny(s.Preamble, "\x00\ufeff") {
		return errors.New("the preamble is not text that a Go file can hold")
	}
	if s.Constraint == "" {
		return nil
	}
	_, err := constraint.Parse("//go:build " + s.Constraint)
	if err != nil || strings.ContainsAny(s.Constraint, "\r\n") {
		return fmt.Errorf("%q is not a build constraint", s.Constraint)
	}
	return nil
}

func (s *Spec) checkEmbedFile() error {
	if s.EmbedFile == "" {
		return nil
	}
	if version.IsValid(s.GoVersion) && version.Compare(s.GoVersion, "go1.16") < 0 {
		return fmt.Errorf("embedding a file needs go1.16, and the module is written in %s", s.GoVersion)
	}
	if !generated.CanEmbed(s.EmbedFile) {
		return fmt.Errorf("the go command cannot embed a file with the name %q", s.EmbedFile)
	}
	return nil
}

func (s *Spec) checkKeys() error {
	keys := &s.Keys.data
	switch {
	case keys.Len() == 0:
		return errors.New("there are no keys")
	case keys.Len() > MaxKeys:
		return fmt.Errorf("%d keys are more than the limit of %d", keys.Len(), MaxKeys)
	case keys.Kind == column.Bool || keys.Has(column.Float) || keys.Has(column.Expression):
		return errors.New("keys must be strings or integers, or structs or arrays of those and booleans")
	}
	return nil
}

func (s *Spec) checkValues() error {
	values := s.Values.dataOrNil()
	valueType := "int"
	if values != nil {
		valueType = values.Type
		if n := s.Keys.data.Len(); values.Len() != n {
			return fmt.Errorf("%d keys but %d values", n, values.Len())
		}
	}

	onMiss := s.Default.dataOrNil()
	if onMiss != nil && (onMiss.Len() != 1 || onMiss.Type != valueType) {
		return errors.New("the default must be one value, of the values' type")
	}

	if s.Reverse && values != nil {
		return checkReversible(values)
	}
	return nil
}

// checkReversible returns an error if the values cannot be the keys of a search.
func checkReversible(values *column.Column) error {
	if values.Kind != column.String && values.Kind != column.Integer {
		return errors.New("only values from Strings or Integers can be looked up in reverse")
	}
	for _, value := range values.Text {
		if len(value) > MaxKeyLen {
			return fmt.Errorf("a value that is looked up in reverse is limited to %d bytes", MaxKeyLen)
		}
	}
	return nil
}

func (s *Spec) checkTextSize() error {
	if s.Keys.data.TextSize() > maxText || s.Values.data.TextSize() > maxText {
		return fmt.Errorf("keys and values are limited to %d MiB of text each", maxText>>20)
	}
	for i, key := range s.Keys.data.Text {
		if len(key) > MaxKeyLen {
			return fmt.Errorf("the key at position %d has %d bytes, more than the limit of %d", i, len(key), MaxKeyLen)
		}
	}
	return nil
}

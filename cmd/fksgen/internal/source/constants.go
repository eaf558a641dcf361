package source

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// Constants is the source for the constants of a Go type.
// Each constant is a value of the table, and its key is normally the constant's name.
type Constants struct {
	Type    string
	Range   Range          // the values of the constants to keep
	Exclude *regexp.Regexp // matches the names of the constants to leave out; it may be nil

	ByValue     bool     // the key is the constant's value
	LineComment bool     // the key is the comment on the constant's line, if it has a comment
	Prefixes    []string // the prefixes to trim from a name
	Transform   string   // how to change the case of a name, as a key of naming.Transforms
}

// Origin implements [Source].
func (c Constants) Origin(r place.Request) (place.Origin, error) {
	dir, err := openDirectory(r, c.Type)
	if err != nil {
		return place.Origin{}, err
	}

	table := c.Type + "ByName"
	if c.ByValue {
		table = c.Type + "ByValue"
	}
	return findDeclaration(dir, c.Type, table, func() error {
		pos := diag.Pos{File: dir.Dir}
		return pos.Errorf("no Go file in this directory declares a type %s; "+
			"check the name, or give the package's directory", c.Type)
	})
}

// Read implements [Source].
func (c Constants) Read(s *scope.Scope, log *diag.Log) (row.Set, error) {
	pkg, err := s.Package()
	if err != nil {
		return row.Set{}, err
	}
	enum, err := pkg.Enum(c.Type, log)
	if err != nil || len(enum.Constants) == 0 {
		return row.Set{}, err
	}
	typePos := pkg.Position(enum.Type.Pos())
	chosen, err := c.choose(enum, pkg.Declarations())
	if err != nil {
		return row.Set{}, typePos.Errorf("%v", err)
	}

	keyType := "string"
	if c.ByValue {
		keyType = enum.Type.Type().Underlying().String()
		if _, err := s.KeyType("-by-value: the underlying type", keyType); err != nil {
			return row.Set{}, typePos.Errorf("%v", err)
		}
	}

	set := row.Set{KeyType: keyType, ValueType: c.Type, Aliases: c.ByValue, Source: c.Type, SourcePos: typePos}
	for _, constant := range chosen {
		set.Rows = append(set.Rows, row.Row{
			Pos:   constant.Pos,
			Key:   c.keyOf(constant, keyType),
			Cells: []row.Cell{row.PackageSource.Cell(constant.Name)},
		})
	}

	if c.LineComment {
		warnOfAliases(enum, chosen, log)
	}
	c.warnOfUnusedPrefixes(chosen, typePos, log)
	return set, nil
}

// choose returns the constants that -range and -exclude leave for the table.
func (c Constants) choose(enum gopkg.Enum, checked gopkg.Checked) ([]gopkg.Constant, error) {
	kind := enum.Constants[0].Value.Kind()
	wanted, err := c.Range.evaluate(checked, enum.Type.Pos(), kind)
	if err != nil {
		return nil, err
	}

	var chosen []gopkg.Constant
	for _, constant := range enum.Constants {
		isExcluded := c.Exclude != nil && c.Exclude.MatchString(constant.Name)
		if wanted.contains(constant.Value) && !isExcluded {
			chosen = append(chosen, constant)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no constant of %s is left; check -range and -exclude", c.Type)
	}
	return chosen, nil
}

// keyOf returns the cell of a constant's key.
func (c Constants) keyOf(constant gopkg.Constant, keyType string) row.Cell {
	if c.ByValue {
		return row.PackageSource.Cell(conversion(keyType, constant.Name))
	}
	if c.LineComment && constant.Comment != "" {
		return row.Quoted.Cell(constant.Comment)
	}

	key := strings.TrimPrefix(constant.Name, c.prefixOf(constant.Name))
	if transform := naming.Transforms[c.Transform]; transform != nil {
		key = transform(key)
	}
	return row.Quoted.Cell(key)
}

// prefixOf returns the longest of the prefixes that name has, or "".
func (c Constants) prefixOf(name string) string {
	longest := ""
	for _, prefix := range c.Prefixes {
		if strings.HasPrefix(name, prefix) && len(prefix) > len(longest) {
			longest = prefix
		}
	}
	return longest
}

// warnOfUnusedPrefixes warns of each prefix that is trimmed from no constant.
func (c Constants) warnOfUnusedPrefixes(chosen []gopkg.Constant, pos diag.Pos, log *diag.Log) {
	used := map[string]bool{}
	for _, constant := range chosen {
		used[c.prefixOf(constant.Name)] = true
	}
	for _, prefix := range c.Prefixes {
		if !used[prefix] {
			log.WarnOf(prefix, pos, "-trimprefix %s matches no constant of %s; check the prefix, or remove it",
				prefix, c.Type)
		}
	}
}

// warnOfAliases warns of a second name for a constant that has a comment, because with
// -linecomment that name becomes a key too.
func warnOfAliases(enum gopkg.Enum, chosen []gopkg.Constant, log *diag.Log) {
	commented := map[string]string{} // the names of the constants that have comments, by value
	for _, constant := range enum.Constants {
		if constant.Comment != "" {
			commented[constant.Value.ExactString()] = constant.Name
		}
	}

	for _, constant := range chosen {
		other := commented[constant.Value.ExactString()]
		if other != "" && constant.Comment == "" {
			log.Warnf(constant.Pos, "%s has the value of %s and no comment, so its name is a key too; "+
				"pass -exclude '^%s$' to leave it out, or give it a comment", constant.Name, other, constant.Name)
		}
	}
}

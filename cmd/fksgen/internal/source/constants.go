package source

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// Constants are those of a Go type. The key is a constant's name, and the value the constant.
type Constants struct {
	Type        string
	Range       Range
	Exclude     *regexp.Regexp // of names; may be nil
	ByValue     bool           // the key is the constant's value instead
	Prefixes    []string       // to trim
	Transform   string
	LineComment bool
}

// Origin implements [Source].
func (c Constants) Origin(r place.Request) (place.Origin, error) {
	if c.ByValue {
		return declaration(r, "type", c.Type, c.Type+"ByValue")
	}
	return declaration(r, "type", c.Type, c.Type+"ByName")
}

// Read implements [Source].
func (c Constants) Read(scope *value.Scope, log *diag.Log) (row.Set, error) {
	pkg, err := scope.Package()
	if err != nil {
		return row.Set{}, err
	}
	enum, err := pkg.Enum(c.Type, log)
	if err != nil || len(enum.Constants) == 0 {
		return row.Set{}, err
	}
	pos := pkg.Position(enum.Pos())
	constants, err := c.choose(enum, pkg.Declarations(), pos)
	if err != nil {
		return row.Set{}, err
	}
	set := row.Set{KeyType: "string", ValueType: c.Type, Aliases: c.ByValue, Source: c.Type, SourcePos: pos}
	if c.ByValue {
		set.KeyType = enum.Type().Underlying().String()
		if _, err := scope.KeyType("-by-value: the underlying type", set.KeyType); err != nil {
			return row.Set{}, pos.Errorf("%v", err)
		}
	}
	for _, constant := range constants {
		key := row.Quoted.Cell(c.keyOf(constant))
		if c.ByValue {
			key = row.PackageSource.Cell(set.KeyType + "(" + constant.Name + ")")
		}
		set.Rows = append(set.Rows, row.Row{Pos: constant.Pos, Key: key, Cells: []row.Cell{row.PackageSource.Cell(constant.Name)}})
	}
	if c.LineComment {
		warnOfAlias(enum, constants, log)
	}
	for _, prefix := range c.Prefixes {
		if !slices.ContainsFunc(constants, func(each gopkg.Constant) bool { return c.prefixOf(each.Name) == prefix }) {
			log.WarnOf(prefix, pos, "-trimprefix %s matches no constant of %s; check the prefix, or remove it", prefix, c.Type)
		}
	}
	return set, nil
}

// warnOfAlias warns of a second name for a constant that has a comment, because that name becomes a key too.
func warnOfAlias(enum gopkg.Enum, chosen []gopkg.Constant, log *diag.Log) {
	commented := map[string]string{}
	for _, c := range enum.Constants {
		if c.Comment != "" {
			commented[c.Value.ExactString()] = c.Name
		}
	}
	for _, c := range chosen {
		if other := commented[c.Value.ExactString()]; other != "" && c.Comment == "" {
			log.Warnf(c.Pos, "%s has the value of %s and no comment, so its name is a key too; pass -exclude '^%[1]s$' to leave it out, or give it a comment", c.Name, other)
		}
	}
}

// choose returns the constants that go into the table.
func (c Constants) choose(enum gopkg.Enum, pkg gopkg.Checked, pos diag.Pos) ([]gopkg.Constant, error) {
	inRange, err := c.Range.test(pkg, enum.Pos(), pos, enum.Constants[0].Value.Kind())
	if err != nil {
		return nil, err
	}
	var chosen []gopkg.Constant
	for _, constant := range enum.Constants {
		isExcluded := c.Exclude != nil && c.Exclude.MatchString(constant.Name)
		if inRange(constant.Value) && !isExcluded {
			chosen = append(chosen, constant)
		}
	}
	if chosen == nil {
		return nil, pos.Errorf("no constant of %s is left; check -range and -exclude", c.Type)
	}
	return chosen, nil
}

// prefixOf returns the longest of the prefixes that name has.
func (c Constants) prefixOf(name string) (longest string) {
	for _, prefix := range c.Prefixes {
		if strings.HasPrefix(name, prefix) && len(prefix) > len(longest) {
			longest = prefix
		}
	}
	return longest
}

func (c Constants) keyOf(constant gopkg.Constant) string {
	if c.LineComment && constant.Comment != "" {
		return constant.Comment
	}
	key := constant.Name[len(c.prefixOf(constant.Name)):]
	if transform := naming.Transforms[c.Transform]; transform != nil {
		return transform(key)
	}
	return key
}

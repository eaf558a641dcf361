package value

import (
	"go/types"
	"regexp"
	"slices"
	"strconv"
)

// qualifiedType matches what TypeString's own qualifier makes of a named type.
var qualifiedType = regexp.MustCompile("\x00(\\d+)\\.([\\pL\\pN_]+)")

// TypeString returns typ as the table's file spells it. A type that the
// file cannot refer to by its own name is spelled with an alias, if there is one.
func (s *Scope) TypeString(typ types.Type) string {
	var pkgs []*types.Package
	src := types.TypeString(typ, func(pkg *types.Package) string {
		pkgs = append(pkgs, pkg)
		return "\x00" + strconv.Itoa(len(pkgs)-1)
	})
	return qualifiedType.ReplaceAllStringFunc(src, func(marked string) string {
		m := qualifiedType.FindStringSubmatch(marked)
		i, _ := strconv.Atoi(m[1])
		pkg, name := pkgs[i], m[2]
		if obj := s.nameFor(pkg.Scope().Lookup(name)); obj != nil {
			pkg, name = obj.Pkg(), obj.Name()
		}
		if qualifier := s.Qualify(pkg); qualifier != "" {
			return qualifier + "." + name
		}
		return name
	})
}

// nameFor returns a type name, or an alias of it, that the table's file can refer to. It returns nil if there is none.
func (s *Scope) nameFor(typeName types.Object) types.Object {
	if typeName == nil || s.CanName(typeName) {
		return typeName
	}
	own := s.pkg.Declarations().Types
	for _, pkg := range slices.Concat([]*types.Package{own}, own.Imports(), []*types.Package{typeName.Pkg()}) {
		for _, name := range pkg.Scope().Names() {
			if alias, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && s.CanName(alias) && types.Identical(alias.Type(), typeName.Type()) {
				return alias
			}
		}
	}
	return nil
}

package scope

import (
	"go/types"
	"regexp"
	"slices"
	"strconv"
)

// markedName matches a type's name whose package is marked with a NUL byte and a number.
var markedName = regexp.MustCompile("\x00(\\d+)\\.([\\pL\\pN_]+)")

// TypeString returns typ as the table's file spells it. A type that the
// file cannot refer to by its own name is spelled with an alias, if there is one.
func (s *Scope) TypeString(typ types.Type) string {
	// A qualifier is told only the package, and not the name. So each package
	// is first marked with its index, and then replaced together with the name.
	var pkgs []*types.Package
	marked := types.TypeString(typ, func(pkg *types.Package) string {
		pkgs = append(pkgs, pkg)
		return "\x00" + strconv.Itoa(len(pkgs)-1)
	})
	return markedName.ReplaceAllStringFunc(marked, func(text string) string {
		match := markedName.FindStringSubmatch(text)
		index, _ := strconv.Atoi(match[1])
		return s.qualifiedName(pkgs[index], match[2])
	})
}

// qualifiedName returns the spelling of the type that pkg declares under name.
func (s *Scope) qualifiedName(pkg *types.Package, name string) string {
	if declared := pkg.Scope().Lookup(name); declared != nil {
		if usable := s.usableName(declared); usable != nil {
			pkg = usable.Pkg()
			name = usable.Name()
		}
	}

	qualifier := s.Qualify(pkg)
	if qualifier == "" {
		return name
	}
	return qualifier + "." + name
}

// usableName returns typeName, or an alias of it, that the table's file can refer to.
// It returns nil if there is none.
func (s *Scope) usableName(typeName types.Object) types.Object {
	if s.CanName(typeName) {
		return typeName
	}

	own := s.pkg.Declarations().Types
	candidates := slices.Concat([]*types.Package{own}, own.Imports(), []*types.Package{typeName.Pkg()})
	for _, pkg := range candidates {
		for _, name := range pkg.Scope().Names() {
			alias, ok := pkg.Scope().Lookup(name).(*types.TypeName)
			if ok && s.CanName(alias) && types.Identical(alias.Type(), typeName.Type()) {
				return alias
			}
		}
	}
	return nil
}

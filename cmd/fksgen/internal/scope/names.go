package scope

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/internal/goname"
)

// This file looks up cells that may be names, but may as well be text.
// It avoids the go command wherever the answer is certain without it.

// Declares reports whether a name such as IF or token.IF has a declaration.
func (s *Scope) Declares(name string) bool {
	return s.lookup(name) != nil
}

// lookup returns what a name such as IF or token.IF stands for in the table's file, or nil.
func (s *Scope) lookup(name string) types.Object {
	if qualifier, symbol, ok := strings.Cut(name, "."); ok {
		return s.lookupQualified(qualifier, symbol)
	}
	if !s.isLoaded && !s.hasGoFiles() {
		return nil
	}
	pkg, err := s.Package()
	if err != nil {
		return nil
	}
	return pkg.Declarations().Types.Scope().Lookup(name)
}

func (s *Scope) lookupQualified(qualifier, symbol string) types.Object {
	// Text such as example.com must not start a search for packages.
	if !token.IsExported(symbol) {
		return nil
	}
	pkg, err := s.Package()
	if err != nil {
		return nil
	}

	if _, ok := s.guessed[qualifier]; !ok {
		s.guessed[qualifier], _ = pkg.FindImport(qualifier, []string{symbol})
	}
	path := cmp.Or(s.imports[qualifier], s.guessed[qualifier])
	if path == "" {
		return nil
	}
	imported, err := pkg.Import(path)
	if err != nil {
		return nil
	}
	return imported.Scope().Lookup(symbol)
}

// IsConstant reports whether text is the name of a constant, such as IF or token.IF.
func (s *Scope) IsConstant(text string) bool {
	_, ok := s.lookupText(text).(*types.Const)
	return ok
}

// TypeOfValue returns the type of the constant or variable that text names, or nil if it names neither.
func (s *Scope) TypeOfValue(text string) types.Type {
	switch obj := s.lookupText(text).(type) {
	case *types.Const, *types.Var:
		return obj.Type()
	}
	return nil
}

// IsType reports whether text is the name of a declared type.
func (s *Scope) IsType(text string) bool {
	_, ok := s.lookupText(text).(*types.TypeName)
	return ok
}

// lookupText is like lookup, for text that need not be a name.
func (s *Scope) lookupText(text string) types.Object {
	if !goname.Is(text) {
		return nil
	}
	// A list of phrases should not have to wait for the go command.
	if !strings.Contains(text, ".") && !s.target.IsDeclared(text) {
		return nil
	}
	return s.lookup(text)
}

// IsConstantOf reports whether text is the name of a constant of the defined type typ.
func (s *Scope) IsConstantOf(text string, typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	if !ok {
		return false
	}

	declarations := s.pkg.Declarations().Types
	qualifier, name, isQualified := strings.Cut(text, ".")
	if !isQualified {
		name = text
	} else if token.IsExported(name) {
		declarations = s.packageBeside(qualifier, named)
	} else {
		return false
	}
	if declarations == nil {
		return false
	}

	c, ok := declarations.Scope().Lookup(name).(*types.Const)
	// Each check of the package makes its types anew, so types are compared by name.
	return ok && types.Unalias(c.Type()).String() == named.String()
}

// packageBeside returns the package that qualifier names, if that is imported already or declares typ.
// Otherwise it returns nil, because text such as Example.Com must not start a search for packages.
func (s *Scope) packageBeside(qualifier string, typ *types.Named) *types.Package {
	path := s.imports[qualifier]
	home := typ.Obj().Pkg()
	if path == "" && home.Name() == qualifier && !gopkg.IsTarget(home) {
		path = gopkg.ImportPath(home)
	}
	if path == "" {
		return nil
	}

	pkg, err := s.pkg.Import(path)
	if err != nil {
		return nil
	}
	s.imports[qualifier] = path
	return pkg
}

// IntegerValue returns the value of the named integer constant in decimal, or "" for any other name.
func (s *Scope) IntegerValue(name string) string {
	c, ok := s.lookup(name).(*types.Const)
	if !ok || c.Val().Kind() != constant.Int {
		return ""
	}
	return c.Val().ExactString()
}

// firstName matches the name at the start of an expression, and the selector after it.
var firstName = regexp.MustCompile(`^[&*( ]*([\pL_][\pL\pN_]*)(\.[\pL_][\pL\pN_]*)?`)

// StartsWithDeclared reports whether src starts with a name that the package or an import declares.
func (s *Scope) StartsWithDeclared(src string) bool {
	match := firstName.FindStringSubmatch(src)
	if match == nil {
		return false
	}
	name, selector := match[1], match[2]
	if s.Declares(name) {
		return true
	}
	return selector != "" && s.Declares(name+selector)
}

package gopkg

import (
	"go/ast"
	"go/types"
	"strings"
)

// This file has helpers for the type checker's packages, objects and types.

// targetPath stands for the import path of the table's package.
const targetPath = "fksgen.target"

// IsTarget reports whether pkg is the table's package.
func IsTarget(pkg *types.Package) bool {
	return pkg.Path() == targetPath
}

// MessageQualifier names a package in a message. It is a [types.Qualifier].
func MessageQualifier(pkg *types.Package) string {
	if IsTarget(pkg) {
		return ""
	}
	return pkg.Name()
}

// ImportPath returns the path by which pkg is imported. For the standard library's
// vendored packages, it differs from the path that go list reports.
func ImportPath(pkg *types.Package) string {
	path := strings.TrimPrefix(pkg.Path(), "cmd/vendor/")
	return strings.TrimPrefix(path, "vendor/")
}

// DeclaredName returns the name of a top-level object of the table's package, or of a method, as
// in "T.Get". It returns "" for any other object.
func DeclaredName(obj types.Object) string {
	if obj == nil || obj.Pkg() == nil || !IsTarget(obj.Pkg()) {
		return ""
	}
	if method, ok := obj.(*types.Func); ok && method.Signature().Recv() != nil {
		receiver := types.TypeString(method.Signature().Recv().Type(), MessageQualifier)
		receiver, _, _ = strings.Cut(receiver, "[")
		return strings.TrimPrefix(receiver, "*") + "." + obj.Name()
	}
	if obj.Parent() != obj.Pkg().Scope() {
		return ""
	}
	return obj.Name()
}

// ObjectNamedBy returns the object that a node such as x or pkg.X refers to.
// It returns nil if the node is neither an identifier nor a selector.
func ObjectNamedBy(info *types.Info, node ast.Node) types.Object {
	switch node := node.(type) {
	case *ast.Ident:
		return info.Uses[node]
	case *ast.SelectorExpr:
		return info.Uses[node.Sel]
	}
	return nil
}

// HasUnderlying reports whether the underlying type of typ, which may be nil, is a T.
func HasUnderlying[T types.Type](typ types.Type) bool {
	if typ == nil {
		return false
	}
	_, ok := typ.Underlying().(T)
	return ok
}

package gopkg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// Writes returns where the package changes v: by its name, or through a variable or
// a parameter that it is handed to. Other builds count too, and tests only for their own.
func (p *Package) Writes(v Variable) []diag.Pos {
	inTest := IsTest(p.Place(v.Pos()).File)
	files := slices.DeleteFunc(slices.Clone(p.files), func(f *ast.File) bool { return !inTest && IsTest(p.Place(f.Package).File) })
	writes := findWrites(v.Var, v.Info, files)

	// A file of another build cannot be checked with the rest, so it gets the variable alone.
	if _, own := p.target.FindExcluded(v.Name()); !own {
		for other := range p.target.files(false) {
			if !IsTest(other.path) && other.contents().uses[v.Name()] {
				writes = append(writes, p.writesAlone(v.Var, other.path)...)
			}
		}
	}
	var places []diag.Pos
	for _, pos := range writes {
		places = append(places, p.Place(pos))
	}
	return slices.Compact(places)
}

func (p *Package) writesAlone(v *types.Var, path string) []token.Pos {
	file, _ := parser.ParseFile(p.Fset, path, nil, parser.SkipObjectResolution)
	if file == nil || file.Name.Name != p.target.Package {
		return nil
	}
	pkg, info := types.NewPackage(targetPath, p.target.Package), newInfo()
	twin := types.NewVar(token.NoPos, pkg, v.Name(), v.Type())
	pkg.Scope().Insert(twin)
	_ = types.NewChecker(typesConfig(noImports, func(error) {}), p.Fset, pkg, info).Files([]*ast.File{file})
	return findWrites(twin, info, []*ast.File{file})
}

// A tracker follows one variable through a package, without regard to the order of statements.
type tracker struct {
	root    *types.Var
	info    *types.Info
	sharers map[types.Object]bool // variables that may refer to the root's elements
	writes  []token.Pos
}

func findWrites(v *types.Var, info *types.Info, files []*ast.File) []token.Pos {
	t := &tracker{root: v, info: info, sharers: map[types.Object]bool{v: true}}
	for known := 0; known < len(t.sharers); {
		known, t.writes = len(t.sharers), nil
		for _, file := range files {
			for node := range ast.Preorder(file) {
				t.visit(node)
			}
		}
	}
	return t.writes
}

func (t *tracker) visit(node ast.Node) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		for i, left := range node.Lhs {
			t.store(left)
			if id, ok := left.(*ast.Ident); ok && len(node.Rhs) == len(node.Lhs) {
				t.hand(node.Rhs[i], t.info.ObjectOf(id))
			}
		}
	case *ast.ValueSpec:
		for i := range min(len(node.Names), len(node.Values)) {
			t.hand(node.Values[i], t.info.Defs[node.Names[i]])
		}
	case *ast.IncDecStmt:
		t.store(node.X)
	case *ast.RangeStmt:
		t.store(node.Key)
		t.store(node.Value)
	case *ast.CallExpr:
		t.call(node)
	}
}

// shares reports whether the value of e refers to the root or its elements. That of an array is a copy.
func (t *tracker) shares(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		obj := t.info.Uses[e]
		return t.sharers[obj] && !isArray(obj.Type())
	case *ast.SliceExpr:
		return t.shares(e.X) || t.within(e.X)
	case *ast.UnaryExpr:
		return e.Op == token.AND && t.within(e.X)
	case *ast.StarExpr:
		return t.shares(e.X) && isContainer(t.info.TypeOf(e))
	case *ast.CallExpr:
		return len(e.Args) == 1 && t.info.Types[e.Fun].IsType() && t.shares(e.Args[0])
	}
	return false
}

// within reports whether e is the root or a part of it. What its elements point at is not.
func (t *tracker) within(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return t.info.Uses[e] == t.root
	case *ast.StarExpr:
		return t.shares(e.X)
	case *ast.IndexExpr:
		return t.shares(e.X) || t.within(e.X) && isArray(t.info.TypeOf(e.X))
	case *ast.SelectorExpr:
		return t.shares(e.X) || t.within(e.X) && !isPointer(t.info.TypeOf(e.X))
	}
	return false
}

func isArray(typ types.Type) bool   { return underlies[*types.Array](typ) }
func isPointer(typ types.Type) bool { return underlies[*types.Pointer](typ) }
func isContainer(typ types.Type) bool {
	return underlies[*types.Map](typ) || underlies[*types.Slice](typ)
}

func underlies[T types.Type](typ types.Type) (ok bool) {
	if typ != nil {
		_, ok = typ.Underlying().(T)
	}
	return ok
}

func (t *tracker) store(to ast.Expr) {
	if to != nil && t.within(to) {
		t.writes = append(t.writes, to.Pos())
	}
}

func (t *tracker) hand(value ast.Expr, to types.Object) {
	if to != nil && t.shares(value) {
		t.sharers[to] = true
	}
}

// changers matches the functions of the standard library that change an argument.
// That is the first, or for the last of them any that is an address.
var changers = regexp.MustCompile(`^(delete|clear|copy|(\S*/)?maps\.(Copy|DeleteFunc|Insert|Clear)|` +
	`(\S*/)?slices\.(Sort\w*Func|Sort|Reverse|Delete\w*|Compact\w*|Insert|Replace)|sort\.(Sort|Stable|Slice|SliceStable|Strings|Ints)|(\S*\.)?(Unmarshal|Decode))$`)

func (t *tracker) call(call *ast.CallExpr) {
	name := t.nameOf(call.Fun)
	for i, arg := range call.Args {
		_, address := arg.(*ast.UnaryExpr)
		decodes := strings.HasSuffix(name, "Unmarshal") || strings.HasSuffix(name, "Decode")
		if t.shares(arg) && changers.MatchString(name) && !strings.HasPrefix(name, "slices.Sorted") && (decodes && address || !decodes && i == 0) {
			t.writes = append(t.writes, call.Pos())
		}
	}
	callee, ok := typeutil.Callee(t.info, call).(*types.Func)
	if !ok {
		return
	}
	signature := callee.Origin().Signature()
	if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && signature.Recv() != nil {
		if t.hand(method.X, signature.Recv()); t.within(method.X) && isPointer(signature.Recv().Type()) && !isPointer(t.info.TypeOf(method.X)) {
			t.sharers[signature.Recv()] = true
		}
	}
	for i := range min(len(call.Args), signature.Params().Len()) {
		t.hand(call.Args[i], signature.Params().At(i))
	}
}

// nameOf names a function as in "delete" or "maps.Copy". It needs no import to be loaded.
func (t *tracker) nameOf(fun ast.Expr) string {
	switch fun := ast.Unparen(fun).(type) {
	case *ast.IndexExpr:
		return t.nameOf(fun.X)
	case *ast.IndexListExpr:
		return t.nameOf(fun.X)
	case *ast.SelectorExpr:
		if id, ok := fun.X.(*ast.Ident); ok {
			if pkg, ok := t.info.Uses[id].(*types.PkgName); ok {
				return pkg.Imported().Path() + "." + fun.Sel.Name
			}
		}
		return "." + fun.Sel.Name
	case *ast.Ident:
		if obj := t.info.Uses[fun]; obj != nil && obj.Pkg() != nil {
			return obj.Pkg().Path() + "." + fun.Name
		}
		return fun.Name
	}
	return ""
}

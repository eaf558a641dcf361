package varuse

import (
	"go/ast"
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// This file lists what well-known functions do to their arguments.
// The patterns match the names that calleeName returns.

// readsAll matches the functions that only read their arguments.
var readsAll = matchAny(
	`len|cap|print|println`,
	`bytes\.(Contains|Count|Equal|Index)\w*`,
	`encoding/json\.Marshal(Indent)?`,
	`\(\*encoding/json\.Encoder\)\.Encode`,
	`fmt\.(Print|Sprint|Errorf)\w*`,
	`log\.(Print|Fatal|Panic)\w*`,
	`\(\*log\.Logger\)\.(Print|Fatal|Panic)\w*`,
	`maps\.(All|Clone|Equal|EqualFunc|Keys|Values)`,
	`path(/filepath)?\.Join`,
	`reflect\.(DeepEqual|TypeOf)`,
	`slices\.(All|Backward|Clone|Concat|Repeat|Values)`,
	`slices\.(BinarySearch|Compare|Contains|Equal|Index|IsSorted|Max|Min)(Func)?`,
	`sort\.(Search\w+|\w+AreSorted|SliceIsSorted)`,
	`strings\.\w+`,
)

// readsAllButFirst matches the functions that only read the arguments after their destination.
var readsAllButFirst = matchAny(
	`copy`,
	`append\.\.\.`,
	`fmt\.(Fprint|Append)\w*`,
	`maps\.Copy`,
)

// writesFirst matches the functions that change their first argument. Any package that is called
// maps or slices is taken to be a copy of the standard package.
var writesFirst = matchAny(
	`clear|copy|delete`,
	`(\S*/)?maps\.(Clear|Copy|DeleteFunc|Insert)`,
	`(\S*/)?slices\.(Sort|SortStable|Compact|Delete)(Func)?`,
	`(\S*/)?slices\.(Insert|Replace|Reverse)`,
	`sort\.(Sort|Stable|Slice|SliceStable|Strings|Ints)`,
)

// writesPointers matches the functions that change whatever their arguments point to.
var writesPointers = matchAny(`.*\.(Unmarshal|Decode)`)

// matchAny returns an expression that matches a whole name if any of the patterns does.
func matchAny(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(`^(` + strings.Join(patterns, "|") + `)$`)
}

// effectOnArgument returns what a function whose body is not known does to argument i of a call.
func effectOnArgument(info *types.Info, call *ast.CallExpr, i int) effect {
	name := calleeName(info, call)
	standardName := strings.TrimPrefix(name, "golang.org/x/exp/")
	switch {
	case readsAll.MatchString(standardName):
		return reads
	case i > 0 && readsAllButFirst.MatchString(standardName):
		return reads
	case i == 0 && writesFirst.MatchString(name):
		return writes
	case writesPointers.MatchString(name) && gopkg.HasUnderlying[*types.Pointer](info.TypeOf(call.Args[i])):
		return writes
	}
	return unproven
}

// calleeName returns a name such as "delete", "maps.Copy" or "(*log.Logger).Print", or "".
// For append(a, b...), it returns "append...".
func calleeName(info *types.Info, call *ast.CallExpr) string {
	switch callee := typeutil.Callee(info, call).(type) {
	case *types.Func:
		return callee.FullName()
	case *types.Builtin:
		if call.Ellipsis.IsValid() {
			return callee.Name() + "..."
		}
		return callee.Name()
	}

	// The imports of a file from another build are not loaded, but their paths are known.
	selector, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return ""
	}
	pkg, ok := gopkg.ObjectNamedBy(info, selector.X).(*types.PkgName)
	if !ok {
		return ""
	}
	return pkg.Imported().Path() + "." + selector.Sel.Name
}

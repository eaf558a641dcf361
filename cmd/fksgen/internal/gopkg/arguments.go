package gopkg

import (
	"fmt"
	"go/ast"
	"go/types"
	"regexp"

	"golang.org/x/tools/go/types/typeutil"
)

// These match the name of a standard function, followed by # and the index of an argument.
var (
	readArgument = regexp.MustCompile(`^(golang.org/x/exp/)?(` +
		`(len|cap|print|println|strings\.\w+|path(/filepath)?\.Join|bytes\.(Contains|Count|Equal|Index)\w*|reflect\.(DeepEqual|TypeOf)|` +
		`maps\.(All|Clone|Equal|EqualFunc|Keys|Values)|` +
		`slices\.(All|Backward|Clone|Concat|Repeat|Values|(BinarySearch|Compare|Contains|Equal|Index|IsSorted|Max|Min)(Func)?)|` +
		`sort\.(Search\w+|\w+AreSorted|SliceIsSorted)|fmt\.(Print|Sprint|Errorf)\w*|(log|\(\*log\.Logger\))\.(Print|Fatal|Panic)\w*|` +
		`encoding/json\.Marshal(Indent)?|\(\*encoding/json\.Encoder\)\.Encode)#\d+|` +
		`(copy|append\.\.\.|maps\.Copy|fmt\.(Fprint|Append)\w*)#[1-9]\d*)$`)
	writtenArgument = regexp.MustCompile(`^(delete|clear|copy|(\S*/)?maps\.(Clear|Copy|DeleteFunc|Insert)|` +
		`(\S*/)?slices\.((Sort|SortStable|Compact|Delete)(Func)?|Insert|Replace|Reverse)|sort\.(Sort|Stable|Slice|SliceStable|Strings|Ints))#0$`)
	decodedArgument = regexp.MustCompile(`\.(Unmarshal|Decode)#\d+$`)
)

// effectOnArgument returns what a function whose code is not at hand does to argument i.
func effectOnArgument(info *types.Info, call *ast.CallExpr, i int) effect {
	switch argument := fmt.Sprint(calleeName(info, call), "#", i); {
	case readArgument.MatchString(argument):
		return reads
	case writtenArgument.MatchString(argument), decodedArgument.MatchString(argument) && Underlies[*types.Pointer](info.TypeOf(call.Args[i])):
		return writes
	}
	return unproven
}

// calleeName returns a name such as "delete" or "maps.Copy", even if the import could not be loaded.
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
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		id, _ := selector.X.(*ast.Ident)
		if pkg, ok := info.Uses[id].(*types.PkgName); ok {
			return pkg.Imported().Path() + "." + selector.Sel.Name
		}
	}
	return ""
}

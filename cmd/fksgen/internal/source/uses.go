package source

import (
	"fmt"
	"go/ast"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// checkUses reports the uses of the variable that can make the table disagree with it.
func (l *literal) checkUses(v Variable) {
	uses := l.pkg.Uses(l.Variable)
	for _, write := range uses.Writes {
		remedy := "put the entries in its literal"
		if read := write.EarlierRead; read.File != "" {
			remedy = fmt.Sprintf("%v reads it before this change, so put the entries in its literal only if that code should see them too", read)
		}
		l.log.Errorf(write.Pos, "%s is changed here, but a table cannot change; %s, or build a table at run time with fks.Freeze", v.Name, remedy)
	}
	if v.Tested || len(uses.Writes) > 0 {
		return
	}
	const remedy = "pass -test to generate a test that compares the two"
	unproven := uses.Unproven
	for _, write := range uses.Indirect {
		if v.Field != "" && changesField(write, v.Field) {
			unproven = append(unproven, write.Pos)
		} else if l.hasCopies {
			l.log.Warnf(write.Pos, "this changes a value of %s, but with -copy the table has its own copy, which stays as it was; remove -copy, or %s", v.Name, remedy)
		}
	}
	if len(unproven) == 0 {
		return
	}
	others := ""
	if n := len(unproven) - 1; n == 1 {
		others = " and in 1 more place"
	} else if n > 1 {
		others = fmt.Sprintf(" and in %d more places", n)
	}
	l.log.Warnf(unproven[0], "fksgen cannot prove that %s is only read here%s, and the table would not see a change to it; %s", v.Name, others, remedy)
}

// changesField reports whether a write through an element can change the field that holds its key.
func changesField(write gopkg.Write, field string) bool {
	for e := write.Target; ; {
		switch outer := ast.Unparen(e).(type) {
		case *ast.SelectorExpr:
			if outer.Sel.Name == field {
				return true
			}
			e = outer.X
		case *ast.StarExpr:
			return e == write.Target
		default:
			return false
		}
	}
}

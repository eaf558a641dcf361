package source

import (
	"fmt"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// checkUses reports the uses of the variable that can make the table disagree with it.
func (l *literal) checkUses(v Variable) {
	uses := l.pkg.Uses(l.Variable, l.keyField)
	for _, write := range uses.Writes {
		remedy := "put the entries in its literal"
		if read := write.EarlierRead; read.File != "" {
			remedy = fmt.Sprintf("%v reads it before this change, so put the entries in its literal only if that code should see them too", read)
		}
		l.log.Errorf(write.Pos, "%s is changed here, but a table cannot change; %s, or build a table at run time with fks.Freeze", v.Name, remedy)
	}
	if len(uses.Writes) > 0 {
		return
	}
	if l.ownsMemory && len(uses.All) > 0 && !gopkg.IsTest(l.pos.File) {
		l.log.Warnf(uses.All[0], "%s is still used here%s, but with -copy the table has its own slices, maps or pointers, and neither would see a change made through the other; "+
			"use the table here, or remove -copy", v.Name, andOthers(uses.All))
	}
	if !v.Tested && len(uses.Unproven) > 0 {
		l.log.Warnf(uses.Unproven[0], "fksgen cannot prove that %s is only read here%s, and the table would not see a change to it; "+
			"pass -test to generate a test that compares the two", v.Name, andOthers(uses.Unproven))
	}
}

func andOthers(places []diag.Pos) string {
	switch len(places) {
	case 1:
		return ""
	case 2:
		return " and in 1 more place"
	}
	return fmt.Sprintf(" and in %d more places", len(places)-1)
}

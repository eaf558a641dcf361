package source

import (
	"fmt"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/varuse"
)

// checkUses logs the uses of the variable that can make the table disagree with it.
func (r *literalReader) checkUses() {
	name := r.source.Name
	uses := varuse.Find(r.pkg, r.variable, r.keyField)
	for _, write := range uses.Writes {
		r.log.Errorf(write.Pos, "%s is changed here, but a table cannot change; "+
			"%s, or build a table at run time with fks.Freeze", name, remedyFor(write))
	}
	// Code that is in no build never runs beside the table.
	if len(uses.Writes) > 0 || r.pkg.HasIgnored() {
		return
	}

	if r.ownsMemory && len(uses.All) > 0 && !gopkg.IsTest(r.pos.File) {
		r.log.Warnf(uses.All[0], "%s is still used here%s, "+
			"but with -copy the table has its own slices, maps or pointers, "+
			"and neither would see a change made through the other; "+
			"use the table here, or remove -copy", name, andOthers(uses.All))
	}
	if !r.source.Tested && len(uses.Unproven) > 0 {
		r.log.Warnf(uses.Unproven[0], "fksgen cannot prove that %s is only read here%s, "+
			"and the table would not see a change to it; "+
			"pass -test to generate a test that compares the two", name, andOthers(uses.Unproven))
	}
}

// remedyFor returns what to do instead of a write to the variable.
func remedyFor(write varuse.Write) string {
	if write.EarlierRead.File == "" {
		return "put the entries in its literal"
	}
	return fmt.Sprintf("%v reads it before this change, "+
		"so put the entries in its literal only if that code should see them too", write.EarlierRead)
}

// andOthers returns the words that count the places after the first, for a message at the first.
func andOthers(places []diag.Pos) string {
	switch len(places) {
	case 1:
		return ""
	case 2:
		return " and in 1 more place"
	}
	return fmt.Sprintf(" and in %d more places", len(places)-1)
}

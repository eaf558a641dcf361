// Package varuse proves that a package only reads a variable, or finds where it may change it.
//
// A table that is generated from a variable holds the entries of the variable's literal. If the
// program changes the variable, the two disagree. [Find] sorts the uses of that variable into
// reads, writes, and uses that cannot be proved to be reads. An [Examiner] answers a simpler
// question about each variable that the literal mentions: does it keep its first value?
//
// The proof starts at each mention of the variable and walks up the syntax tree, to see what is
// done with the value. It follows the value into local variables, and into the parameters of the
// package's own functions. It knows what the common standard functions do to their arguments.
// Any other use is unproven, so a gap in the proof gives a warning and not a wrong table.
//
// Start at [Find], and then read prove.go.
package varuse

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// Uses are the places that use a variable.
type Uses struct {
	All      []diag.Pos
	Writes   []Write
	Unproven []diag.Pos // the uses that are not known to be reads or writes
}

// A Write is a change to a variable.
type Write struct {
	Pos diag.Pos
	// EarlierRead is a use that runs first, and so does not see the change. It may be zero.
	EarlierRead diag.Pos
}

// Find examines the uses of v in every build. Test files count only if a test declares v.
//
// If the table's keys are a field of v's elements, then key is that field, and a change to another
// field does not count. Otherwise key is nil.
func Find(pkg *gopkg.Package, v gopkg.Variable, key *types.Var) Uses {
	uses := findInView(pkg, pkg.View(v), key)

	// If another build declares the name too, its files use a variable of their own.
	if !pkg.DeclaredInOtherBuild(v.Var.Name()) {
		for _, file := range pkg.ExcludedFiles() {
			more := findInExcludedFile(pkg, file, v, key)
			uses.All = append(uses.All, more.All...)
			uses.Writes = append(uses.Writes, more.Writes...)
			uses.Unproven = append(uses.Unproven, more.Unproven...)
		}
	}

	return Uses{
		All:      sortedLines(uses.All),
		Writes:   slices.CompactFunc(uses.Writes, func(a, b Write) bool { return a.Pos == b.Pos }),
		Unproven: sortedLines(uses.Unproven),
	}
}

// sortedLines sorts positions and removes the repeats.
func sortedLines(positions []diag.Pos) []diag.Pos {
	slices.SortFunc(positions, diag.Pos.Compare)
	return slices.Compact(positions)
}

// findInExcludedFile examines the uses of v in a file of another build.
func findInExcludedFile(pkg *gopkg.Package, file gopkg.ExcludedFile, v gopkg.Variable, key *types.Var) Uses {
	// A syntax error may hide a use from the parser, so the text is searched for the name,
	// and the error counts as an unproven use.
	if !file.Contains(v.Var.Name()) {
		return Uses{}
	}
	uses := findInView(pkg, file.View(v), key)
	if pos, ok := file.SyntaxError(); ok {
		uses.Unproven = append(uses.Unproven, pos)
	}
	return uses
}

// findInView examines the uses of a view's variable. The proof may lead into code that is hidden,
// so it is repeated until it has seen all the code that it needs.
func findInView(pkg *gopkg.Package, view *gopkg.View, key *types.Var) Uses {
	for {
		uses, followed := findInRevealedCode(pkg, view, key)
		grew := view.Reveal(followed)
		if !grew {
			return uses
		}
	}
}

// findInRevealedCode examines the uses of a view's variable once. It also returns the functions
// and variables into which the proof has followed the value.
func findInRevealedCode(pkg *gopkg.Package, view *gopkg.View, key *types.Var) (Uses, []types.Object) {
	index := newIndex(view.Info, view.Files)
	p := prover{
		index: index,
		root:  view.Var,
		key:   key,
		// Another build may give a function another body.
		canFollow: func(f *types.Func) bool { return !pkg.DeclaredInOtherBuild(gopkg.DeclaredName(f)) },
		proof:     newProof(),
	}

	// Using the value of an array copies its elements.
	isArray := gopkg.HasUnderlying[*types.Array](view.Var.Type())
	mentions := index.usesOf(view.Var)
	for _, mention := range mentions {
		p.prove(mention, relation{isPart: true, shares: !isArray, onWrite: writes})
	}
	unresolved := index.unresolved[view.Var.Name()]
	for _, mention := range unresolved {
		p.report(mention, unproven)
	}

	var uses Uses
	position := func(node ast.Node) diag.Pos { return pkg.Position(node.Pos()) }
	for _, mention := range slices.Concat(mentions, unresolved) {
		uses.All = append(uses.All, position(mention.Node()))
	}
	for i, found := range p.proof.findings {
		pos := position(found.use.Node())
		if found.effect != writes {
			uses.Unproven = append(uses.Unproven, pos)
			continue
		}

		// The search for a read is slow, so it is made only for the writes that will be shown.
		write := Write{Pos: pos}
		if len(uses.Writes) < diag.MaxErrors {
			if read := earlierRead(found.use, mentions, p.proof.findings[:i+1]); read != nil {
				write.EarlierRead = position(read)
			}
		}
		uses.Writes = append(uses.Writes, write)
	}
	return uses, p.proof.followed
}

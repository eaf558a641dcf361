package varuse

import (
	"go/types"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// An Examiner says which of the variables that a literal mentions keep their first values.
// It examines each variable once, because every entry of a large literal may name the same variable.
type Examiner struct {
	// Most literals mention no variables, so these two are computed when they are first needed.
	index         func() *index
	excludedFiles func() []gopkg.ExcludedFile

	unchanged map[*types.Var]bool // the answers so far
}

// NewExaminer returns an Examiner for the variables in the literal of v.
func NewExaminer(pkg *gopkg.Package, v gopkg.Variable) *Examiner {
	return &Examiner{
		index:         sync.OnceValue(func() *index { return newIndex(v.Checked.Info, pkg.Syntax()) }),
		excludedFiles: sync.OnceValue(pkg.ExcludedFiles),
		unchanged:     map[*types.Var]bool{},
	}
}

// Unchanged reports whether a variable in the literal is certain to keep its first value.
func (e *Examiner) Unchanged(v *types.Var) bool {
	unchanged, ok := e.unchanged[v]
	if !ok {
		unchanged = e.examine(v)
		e.unchanged[v] = unchanged
	}
	return unchanged
}

func (e *Examiner) examine(v *types.Var) bool {
	if !gopkg.IsTarget(v.Pkg()) {
		return false
	}
	index := e.index()
	if len(index.unresolved[v.Name()]) > 0 {
		return false
	}
	for _, file := range e.excludedFiles() {
		if file.Mentions(v.Name()) {
			return false
		}
	}

	// The bodies of the functions that get v may be hidden, so the proof does not go into them.
	p := prover{
		index:     index,
		canFollow: func(*types.Func) bool { return false },
		proof:     newProof(),
	}
	for _, use := range index.usesOf(v) {
		p.prove(use, relation{isPart: true, onWrite: writes})
	}
	return len(p.proof.findings) == 0
}

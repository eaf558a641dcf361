package codegen

import (
	"cmp"
	"slices"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
)

// Generating a table takes two steps. newPlan makes every choice and returns plain data.
// The printer, Table.Stats and Table.Explain then read that data, and choose nothing.

// A plan describes all that a generated file holds.
type plan struct {
	search   *search // finds the position of a string or an integer
	keys     keyStep // leads from the user's keys to those of the search
	values   *storage
	deferred *deferredValues
	fallback *storage // what Get returns on a miss
	reverse  *reverse

	varyingKeys, varyingValues *varying
}

// A keyStep turns a key of the user's type into a string or an integer that a search can take.
type keyStep interface {
	size() int
	// declare prints the step in front of inner, which is the code of the search.
	declare(p printer, inner finder) finder
	// explain takes the step for one query. It returns false for a miss.
	explain(e *explanation, query *Column) (Column, bool)
}

// newPlan decides what the table of spec looks like in one layout.
func newPlan(spec *Spec, layout fks.Layout) (*plan, error) {
	o := searchOptions{
		layout: layout, expect: spec.Expect, compact: spec.Compact, seed: spec.Seed,
		fold: spec.IgnoreCase || spec.IgnoreUnicodeCase, listed: true, withBytes: spec.Keys.kind == stringKind,
	}
	p, packed := &plan{varyingKeys: planVarying(spec, &spec.Keys), varyingValues: planVarying(spec, &spec.Values)}, o.packs(spec.Keys.len())
	if !spec.positional() {
		// A miss gets the position of a zero value, so that Lookup needs no branch.
		var values Column
		if values, p.deferred = planDeferred(spec); p.varyingValues != nil {
			values = *p.varyingValues.list.column
		}
		values = values.withZero()
		p.values, o.missIndex = planStorage(&values, packed && p.deferred == nil), spec.Keys.len()
	}
	var err error
	switch {
	case spec.Keys.kind == structKind:
		p.keys, p.search, err = planParts(&spec.Keys, o)
	case spec.IgnoreUnicodeCase:
		p.keys, p.search, err = planUnicode(&spec.Keys, o)
	default:
		p.keys = plainKeys{}
		p.search, err = planSearch(spec.Keys, o)
	}
	if err != nil {
		return nil, err
	}
	if spec.Default.kind != positionKind && spec.declares("Get") {
		p.fallback = planStorage(&spec.Default, false)
	}
	if spec.Reverse && !spec.positional() && spec.declares("KeyOf") {
		p.reverse, err = planReverse(spec)
	}
	return p, err
}

// autoPlan returns a plan with fewer hashes than twoLevel, if one suits the keys and takes at most twice the data.
func autoPlan(spec *Spec, twoLevel *plan) *plan {
	for _, layout := range []fks.Layout{fks.Direct, fks.OneLevel} {
		if p, err := newPlan(spec, layout); err == nil && p.size() <= 2*twoLevel.size() {
			return p
		}
	}
	return twoLevel
}

// size returns the bytes of data in a 64-bit program, without the values that are expressions.
func (p *plan) size() int {
	return p.search.size() + p.keys.size() + p.values.size() + p.deferred.size() + p.fallback.size() + p.reverse.size()
}

// plainKeys is the step for keys that are strings or integers already.
type plainKeys struct{}

func (plainKeys) size() int                                            { return 0 }
func (plainKeys) declare(_ printer, inner finder) finder               { return inner }
func (plainKeys) explain(_ *explanation, query *Column) (Column, bool) { return *query, true }

// searchOptions are what a search is asked to do.
type searchOptions struct {
	layout    fks.Layout
	expect    Expectation // if empty, it follows from the keys
	compact   bool
	fold      bool // ASCII letters match in either case
	seed      uint64
	listed    bool // the keys must be available by position
	withBytes bool // a query may also be a []byte
	missIndex int  // the position that a miss is given
}

const readableKeys = generated.ReadableKeys

// packs reports whether the data of a table with n keys goes into string constants.
func (o searchOptions) packs(n int) bool { return o.compact || n > readableKeys }

// sizeBudget returns how many bytes beyond their text a table of n keys may take for the sake of speed.
func sizeBudget(n int) int { return max(64*n, 16<<10) }

// planSearch decides how strings or integers are looked up.
func planSearch(keys Column, o searchOptions) (*search, error) {
	s := &search{searchOptions: o, keys: keys.underlying()}
	if err := s.checkLayout(); err != nil {
		return nil, err
	}
	n, isText, rng := keys.len(), keys.kind == stringKind, perfect.NewRand(o.seed)
	keywords := isText && n <= readableKeys && 5*longerThan(keys.text, 8) <= 2*n
	if s.expect = cmp.Or(o.expect, ExpectHits); keywords {
		s.expect = cmp.Or(o.expect, ExpectMisses)
	}
	if isText && s.expect == ExpectMisses && !o.compact {
		s.filter = chooseFilter(keys.text, o.fold)
	}
	if isText {
		s.text = fitText(keys.text, wordsFor(keys.text, keywords && s.filter != nil), o.fold, rng)
	}
	if err := s.findLevels(rng); err != nil {
		return nil, err
	}

	var err error
	switch packed := o.packs(n); {
	case o.layout == fks.Direct:
		s.form = planDirect(s)
	case o.compact:
		s.form = planPositions(s)
	case !isText && packed:
		s.form = planPackedIntegers(s)
	case !isText:
		s.form = planIntegerRows(s)
	case n <= perfect.CachedKeys:
		s.form = planWordRows(s)
	default:
		s.form, err = planBlocks(s)
	}
	return s, err
}

func chooseFilter(keys []string, fold bool) filter {
	switch {
	case len(keys) > perfect.CachedKeys:
		return fitSieve(keys, 1, fold) // a larger one would not stay in the cache
	case len(keys) <= readableKeys:
		if g := fitGate(keys, fold); g != nil {
			return g
		}
	}
	return fitSieve(keys, 4, fold)
}

// wordsFor returns how many words of a key are read without a loop. Each costs every lookup a little,
// and a longer key costs a call and often a mispredicted branch. So the words should hold most keys.
func wordsFor(keys []string, filteredKeywords bool) int {
	// Real text has the short keywords far more often than the long ones.
	if filteredKeywords {
		return 1
	}
	tooLong := longerThan(keys, 8*maxWords)
	// A second word is nearly free, and a third needs a second multiplication.
	allowed := []int{len(keys) / 20, len(keys) / 5, len(keys) / 5}
	for i, most := range allowed {
		if longerThan(keys, 8*(i+1))-tooLong <= most && slices.ContainsFunc(keys, func(key string) bool { return len(key) <= 8*(i+1) }) {
			return i + 1
		}
	}
	return maxWords
}

func longerThan(keys []string, length int) (n int) {
	for _, key := range keys {
		if len(key) > length {
			n++
		}
	}
	return n
}

package plan

import (
	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/generated"
)

// A Request is a checked description of a table.
type Request struct {
	Options Options

	Keys     *column.Column
	Values   *column.Column // nil if the values are positions
	Default  *column.Column // nil if it is not given
	Deferred *Deferred      // nil if all values are static data

	FoldUnicode bool            // all letters match in any case
	Reverse     bool            // keys are also looked up by their values
	Varying     map[string]bool // the constants that have other values on other systems
	FromMap     bool            // the keys are those of a map literal in the package
}

// Options say how keys are searched.
type Options struct {
	Layout  fks.Layout
	Expect  Expectation
	Compact bool
	Embed   bool // the packed data is in a file of its own
	Fold    bool // ASCII letters match in either case
	Seed    uint64
}

// An Expectation says what most queries are.
type Expectation int

// The expectations.
const (
	GuessFromKeys Expectation = iota
	ExpectHits
	ExpectMisses
)

// packs reports whether a table of n keys has no rows for a person to read.
func (o Options) packs(n int) bool {
	return o.Compact || o.Embed || n > generated.ReadableKeys
}

// A Plan describes all that a generated file holds.
type Plan struct {
	request Request // for planning the table again in another layout

	// These fields repeat what was requested.
	Keys        *column.Column
	Values      *column.Column
	Default     *column.Column
	Deferred    *Deferred
	Varying     map[string]bool
	Layout      fks.Layout
	Fold        bool
	FoldUnicode bool

	Len    int  // the number of keys
	Packed bool // the keys and values are too many to read, or have to be small or embedded

	// Numbering or Folding is set if a query has to be converted before Search can take it.
	Numbering Numbering
	Folding   *UnicodeFolding
	Search    *Search
	Answer    AnswerKind // what Search returns
	ByValue   *Reverse   // nil unless KeyOf needs a search

	KeyList     *List
	ValueList   *List // nil if the values are positions
	DefaultList *List // nil if no default is given

	// KeyConditions and ValueConditions compare each varying constant with the value that it had when
	// the table was generated. The hash functions suit only those values, so a build in which some
	// condition is false searches the list instead.
	KeyConditions   []string
	ValueConditions []string
	// MayRepeat says that two keys may be equal on some system, where a lookup finds only one of them.
	MayRepeat bool
	// LastWins says that a lookup finds the last of several equal keys, and not the first.
	LastWins bool
}

// New plans a table. Equal keys give a *fks.DuplicateError, and keys that do not suit the layout a
// *fks.LayoutError.
func New(r Request) (*Plan, error) {
	p := &Plan{
		request:       r,
		Keys:          r.Keys,
		Values:        r.Values,
		Default:       r.Default,
		Deferred:      r.Deferred,
		Varying:       r.Varying,
		Layout:        r.Options.Layout,
		Fold:          r.Options.Fold,
		FoldUnicode:   r.FoldUnicode,
		Len:           r.Keys.Len(),
		Packed:        r.Options.packs(r.Keys.Len()),
		KeyConditions: varyingConditions(r.Keys, r.Varying),
		LastWins:      r.lastWins(),
	}

	// Keys that vary may be equal on this system, and only one of them is then hashed.
	var hashed []int
	var err error
	if p.KeyConditions != nil {
		hashed, err = hashedKeys(r)
		if err != nil {
			return nil, err
		}
		p.MayRepeat = hashed != nil || r.mayHaveEqualKeys()
	}

	// The search may hold a number or a folded string in place of each key.
	searched := r.Keys
	var folds map[rune]rune
	p.Numbering = newNumbering(r.Keys)
	if p.Numbering != nil {
		searched = p.Numbering.numbers(r.Keys)
	} else if r.FoldUnicode {
		folds = casefold.FoldsFor(r.Keys.Text)
		searched = foldKeys(r.Keys, folds)
	}

	// The values come before the search, because they decide which answer each slot holds.
	var results answers
	if r.Values != nil {
		p.ValueConditions = varyingConditions(r.Values, r.Varying)
		room := answerBits(searched, r.Options)
		if p.KeyConditions != nil {
			room = 0 // a search of the list gives a position, so the hash must too
		}
		p.ValueList, results = planValues(r, p.ValueConditions != nil, room)
		p.Answer = results.kind
	}

	p.Search, err = newSearch(searched, hashed, r.Options, results)
	if err != nil {
		return nil, rewordLayoutError(err, r)
	}
	p.Folding = newUnicodeFolding(folds, p.Search)
	p.KeyList = listKeys(r, p.Search, p.KeyConditions != nil)

	if r.Default != nil {
		p.DefaultList = newList(r.Default, listOptions{})
	}
	if r.Reverse && r.Values != nil {
		p.ByValue, err = planReverse(r, hashed)
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

// listKeys returns the list that gives each key by its position.
func listKeys(r Request, search *Search, keysVary bool) *List {
	if keysVary {
		if r.Keys.Needs64Bits() {
			return newList(r.Keys, listOptions{})
		}
		return newList(asExpressions(r.Keys), listOptions{})
	}

	// A small table without values has no other rows to show its keys.
	packed := r.Options.packs(r.Keys.Len())
	if !packed && r.Values == nil {
		return newList(r.Keys, listOptions{})
	}

	// The search's own list will do, unless the search holds converted keys.
	if search.Data.KeyList != nil && search.Keys == r.Keys {
		return search.Data.KeyList
	}
	return newList(r.Keys, listOptions{packed: packed || r.Keys.Kind == column.String})
}

// WithLayout plans the same table in another layout.
func (p *Plan) WithLayout(layout fks.Layout) (*Plan, error) {
	if layout == p.Layout {
		return p, nil
	}
	r := p.request
	r.Options.Layout = layout
	return New(r)
}

// Auto returns a plan with fewer hashes than twoLevel, if such a plan suits the keys and takes at
// most twice the data. Otherwise it returns twoLevel.
func Auto(twoLevel *Plan) *Plan {
	for _, layout := range []fks.Layout{fks.Direct, fks.OneLevel} {
		p, err := twoLevel.WithLayout(layout)
		if err == nil && p.Size() <= 2*twoLevel.Size() {
			return p
		}
	}
	return twoLevel
}

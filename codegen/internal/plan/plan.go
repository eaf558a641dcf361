// Package plan decides what a generated table looks like. [New] makes every choice and
// returns plain data. Package emit prints that data, and chooses nothing.
package plan

import (
	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
)

// Options say how keys are searched.
type Options struct {
	Layout fks.Layout
	// ExpectHits and ExpectMisses say what most queries are. If neither is set, it follows from the keys.
	ExpectHits, ExpectMisses bool
	Compact                  bool
	Fold                     bool // ASCII letters match in either case
	Seed                     uint64
}

// packs reports whether a table of n keys has no rows for a person to read.
func (o Options) packs(n int) bool { return o.Compact || n > generated.ReadableKeys }

// A Request is a checked description of a table.
type Request struct {
	Options
	Keys            *column.Column
	Values, Default *column.Column // nil if they are not given
	Deferred        *Deferred      // nil if all values are static data
	FoldUnicode     bool
	Reverse         bool
	Varying         map[string]bool // the constants that have other values on other systems
	FromMap         bool            // the keys are those of a map literal in the package
}

// A Plan describes all that a generated file holds.
type Plan struct {
	Request
	Len    int
	Packed bool // the data is too large to read, or has to be small

	// Digits and Unicode are set if a key has to be converted before Search can take it.
	Digits  Digits
	Unicode *Unicode
	Search  *Search

	KeyList     *List
	ValueList   *List // nil if the values are positions
	DefaultList *List
	Answer      Answer
	ByValue     *Reverse // nil unless KeyOf needs a search

	// KeyTests and ValueTests compare each varying constant with the value that it had when the table was
	// generated. The hash functions suit only those values, so any other build searches the list instead.
	KeyTests, ValueTests []string
	// MayRepeat says that two keys may be equal on some system, where a lookup finds only one of them.
	MayRepeat bool
}

// New plans a table. Equal keys give a *fks.DuplicateError, and keys that do not suit the layout a *fks.LayoutError.
func New(r Request) (p *Plan, err error) {
	p = &Plan{Request: r, Len: r.Keys.Len(), Packed: r.packs(r.Keys.Len()), KeyTests: varyingTests(r.Keys, r.Varying)}
	searched := r.Keys
	var hashed []int
	if p.KeyTests != nil {
		hashed, err = hashedKeys(r)
		if err != nil {
			return nil, err
		}
		p.MayRepeat = hashed != nil || r.mayHaveEqualKeys()
	}
	if p.Digits = fitDigits(searched); p.Digits != nil {
		searched = p.Digits.numbers(searched)
	} else if r.FoldUnicode {
		p.Unicode, searched = foldKeys(searched)
	}
	var results answers
	if r.Values != nil {
		p.ValueTests = varyingTests(r.Values, r.Varying)
		p.ValueList, p.Answer, results = planValues(p, answerBits(searched, r.Options))
	}
	if p.Search, err = newSearch(searched, hashed, r.Options, results); err != nil {
		return nil, explainLayout(err, r)
	}
	if p.Unicode != nil {
		p.Unicode.Gate = unicodeGate(p.Search)
	}
	p.KeyList = listKeys(p)
	if r.Default != nil {
		p.DefaultList = newList(r.Default, false)
	}
	if r.Reverse && r.Values != nil {
		p.ByValue, err = planReverse(r, hashed)
	}
	return p, err
}

// listKeys returns the list that gives each key by its position.
func listKeys(p *Plan) *List {
	isEntries := !p.Packed && p.Values == nil
	switch stored := p.Search.Listed; {
	case p.KeyTests != nil && p.Keys.Wide():
		return newList(p.Keys, false)
	case p.KeyTests != nil:
		return newList(byName(p.Keys), false)
	case stored != nil && p.Search.Keys == p.Keys && !isEntries:
		return stored
	}
	return newList(p.Keys, p.Packed || !isEntries && p.Keys.Kind == column.String)
}

// Auto returns a plan with fewer hashes than twoLevel, if one suits the keys and takes at most twice the data.
func Auto(twoLevel *Plan) *Plan {
	r := twoLevel.Request
	for _, r.Layout = range []fks.Layout{fks.Direct, fks.OneLevel} {
		if p, err := New(r); err == nil && p.Size() <= 2*twoLevel.Size() {
			return p
		}
	}
	return twoLevel
}

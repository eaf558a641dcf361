package plan

import (
	"errors"
	"fmt"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
)

// A Search describes how one set of keys is looked up. Its fields are in the order in which a query
// meets them.
type Search struct {
	Keys          *column.Column
	Fold          bool // ASCII letters match in either case
	ExpectsMisses bool

	// At most one filter is set.
	ByteFilter *ByteFilter
	HashFilter *HashFilter

	Reader KeyReader
	Hash   HashFuncs
	Form   Form
	Data   SearchData
	Miss   uint64 // the answer for a query that is not a key
}

// newSearch plans the search for the keys at the hashed positions, or for all keys if hashed is nil.
// Either way, the search refers to a key by its position among all the keys.
func newSearch(all *column.Column, hashed []int, o Options, results answers) (*Search, error) {
	keys := all
	if hashed != nil {
		keys = all.Select(hashed)
	}
	if err := checkLayout(keys, o.Layout); err != nil {
		return nil, err
	}
	if o.Layout == fks.Direct && keys.Kind == column.Struct {
		o.Layout = fks.OneLevel // there is only one key
	}

	s := &Search{Keys: all, Fold: o.Fold, Form: formFor(all, o), Miss: results.miss}

	keywords := areKeywords(keys)
	s.ExpectsMisses = o.Expect == ExpectMisses || o.Expect == GuessFromKeys && keywords
	filtered := keys.Kind == column.String && s.ExpectsMisses && !o.Compact
	if filtered {
		s.ByteFilter, s.HashFilter = chooseFilter(keys.Text, o.Fold)
	}

	// The order of the random draws decides the table, and so every generated file.
	rng := perfect.NewRand(o.Seed)
	switch keys.Kind {
	case column.String:
		// Real text has the short keywords far more often than the long ones.
		words := 1
		if !keywords || !filtered {
			words = wordsFor(keys.Text)
		}
		s.Reader.Text = newTextReader(keys.Text, words, o.Fold, rng)
	case column.Struct:
		s.Reader.Groups = groupParts(keys.Leaves(), rng)
	}

	var err error
	finder := hashFinder{keys: keys, positions: hashed, reader: s.Reader, form: s.Form, options: o, rng: rng}
	s.Hash, err = finder.find()
	if err != nil {
		return nil, err
	}

	packer := dataPacker{keys: all, reader: s.Reader, hash: s.Hash, answers: results, options: o}
	s.Data, err = packer.pack(s.Form)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// areKeywords reports whether the keys look like those of a lexer. They do if they are few, and at
// least three in five fit one word.
func areKeywords(keys *column.Column) bool {
	n := keys.Len()
	if keys.Kind != column.String || n > generated.ReadableKeys {
		return false
	}
	return 5*countLonger(keys.Text, 8) <= 2*n
}

// checkLayout returns an error if the keys do not suit the layout.
func checkLayout(keys *column.Column, layout fks.Layout) error {
	var reason error
	switch layout {
	case fks.TwoLevel:
		// Two levels suit any keys.
	case fks.OneLevel:
		reason = perfect.CheckOneLevel(keys.Len())
	case fks.Direct:
		reason = checkDirect(keys)
	default:
		return fmt.Errorf("codegen: unknown layout %q", layout)
	}

	if reason != nil {
		return &fks.LayoutError{Layout: layout, Reason: reason.Error()}
	}
	return nil
}

func checkDirect(keys *column.Column) error {
	if keys.Kind == column.Integer {
		_, span := keys.Range()
		return perfect.CheckDirect(keys.Len(), span)
	}
	if keys.Kind == column.String || keys.Len() > 1 {
		return errors.New("it indexes an array by integer keys, and these are strings")
	}
	return nil
}

// rewordLayoutError returns err in the user's terms. For keys of several parts, the search speaks of
// strings, or of the numbers that stand for the keys.
func rewordLayoutError(err error, r Request) error {
	_, isLayoutError := errors.AsType[*fks.LayoutError](err)
	if !isLayoutError || r.Options.Layout != fks.Direct || r.Keys.Kind != column.Struct {
		return err
	}
	return &fks.LayoutError{
		Layout: fks.Direct,
		Reason: "the keys are not made of small integers that fill most of their range",
	}
}

// canonicalText returns a function that gives the same text for all the elements of c that match.
func canonicalText(c *column.Column, fold bool) func(i int) string {
	if c.Kind != column.String {
		return c.Literal
	}
	if fold {
		return func(i int) string { return fks.Fold(c.Text[i]) }
	}
	return func(i int) string { return c.Text[i] }
}

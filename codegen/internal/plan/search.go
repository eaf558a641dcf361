package plan

import (
	"errors"
	"fmt"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
)

// A Search describes how one set of keys is looked up. A query passes the filter, is read as words
// and reduced to a fingerprint. The levels lead from that to one slot, whose key is compared with the query.
type Search struct {
	Options // exactly one expectation is set
	Keys    *column.Column
	Prime   uint64 // the p of both levels
	Miss    uint64 // the answer for a query that is not a key

	Gate  *Gate // at most one filter is set
	Sieve *Sieve

	Text  *Text  // how a string is read
	Terms []Term // how a key of several parts is read
	Hashing

	Storing
}

// newSearch plans the search for the keys at the hashed positions, or for all keys if hashed is nil.
// Either way, the search refers to a key by its position among all the keys.
func newSearch(all *column.Column, hashed []int, o Options, results answers) (s *Search, err error) {
	keys := all
	if hashed != nil {
		keys = all.Select(hashed)
	}
	if err := checkLayout(keys, o.Layout); err != nil {
		return nil, err
	}
	s = &Search{Options: o, Keys: keys, Prime: perfect.MersenneFor(keys.Len()), Miss: results.miss}
	s.Form = formFor(all, o)
	n, rng := keys.Len(), perfect.NewRand(o.Seed)
	areKeywords := keys.Kind == column.String && n <= generated.ReadableKeys && 5*longerThan(keys.Text, 8) <= 2*n
	s.ExpectMisses = o.ExpectMisses || areKeywords && !o.ExpectHits
	s.ExpectHits = !s.ExpectMisses
	switch keys.Kind {
	case column.String:
		filtered := s.ExpectMisses && !o.Compact
		if filtered {
			s.Gate, s.Sieve = chooseFilter(keys.Text, o.Fold)
		}
		s.Text = fitText(keys.Text, wordsFor(keys.Text, areKeywords && filtered), o.Fold, rng)
	case column.Struct:
		if s.Terms = fitTerms(keys.Leaves(), rng); o.Layout == fks.Direct {
			s.Layout = fks.OneLevel // there is only one key
		}
	}
	if s.Hashing, err = s.findHashing(rng); err != nil {
		return nil, err
	}
	if hashed != nil {
		s.Keys = all
		for slot, i := range s.Levels.Slots {
			if i != perfect.NoKey {
				s.Levels.Slots[slot] = uint32(hashed[i])
			}
		}
	}
	s.Storing, err = s.store(results)
	return s, err
}

func checkLayout(keys *column.Column, layout fks.Layout) error {
	var reason error
	switch {
	case layout == fks.OneLevel:
		reason = perfect.CheckOneLevel(keys.Len())
	case layout == fks.Direct && keys.Kind == column.Integer:
		_, span := keys.Extent()
		reason = perfect.CheckDirect(keys.Len(), span)
	case layout == fks.Direct && (keys.Kind == column.String || keys.Len() > 1):
		reason = errors.New("it indexes an array by integer keys, and these are strings")
	case layout != fks.TwoLevel && layout != fks.Direct:
		return fmt.Errorf("codegen: unknown layout %q", layout)
	}
	if reason != nil {
		return &fks.LayoutError{Layout: layout, Reason: reason.Error()}
	}
	return nil
}

// explainLayout rewords an error about the number that stands for a key of several parts.
func explainLayout(err error, r Request) error {
	if _, ok := errors.AsType[*fks.LayoutError](err); ok && r.Layout == fks.Direct && r.Keys.Kind == column.Struct {
		return &fks.LayoutError{Layout: r.Layout, Reason: "the keys are not made of small integers that fill most of their range"}
	}
	return err
}

func (s *Search) findDuplicate() error {
	if first, second, found := perfect.FirstRepeat(s.Keys.Len(), identify(s.Keys, s.Fold)); found {
		return &fks.DuplicateError{First: first, Second: second}
	}
	return nil
}

// identify returns a function that gives the same text for all the elements of c that match.
func identify(c *column.Column, fold bool) func(i int) string {
	if c.Kind != column.String {
		return c.Literal
	} else if fold {
		return func(i int) string { return fks.Fold(c.Text[i]) }
	}
	return func(i int) string { return c.Text[i] }
}

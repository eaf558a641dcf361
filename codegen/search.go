package codegen

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/perfect"
)

// A search describes how one set of strings or integers is looked up.
// A query passes the filter, is reduced to a fingerprint, and is led by the levels to one slot of the form.
type search struct {
	searchOptions
	keys Column // with a built-in type

	filter filter // nil if there is none

	text     textShape
	seeds    seeds
	identity bool // the keys are integers below p, and are their own x
	// gateFirst says that the first level hashes the sample that the gate has taken.
	// The bucket then arrives while the rest of the key is still being read.
	gateFirst bool

	levels *perfect.Table
	form   form
}

// A filter rejects most strings that are not keys, before anything is hashed.
type filter interface {
	size() int
	passes(query string) bool
	declare(p searchPrinter)
	// write prints what passes evaluates, for a query whose length is in the variable n.
	write(g *jen.Group, p searchPrinter, query text)
}

// A form is a way to store the buckets, the slots and the keys.
type form interface {
	size() int
	declare(p searchPrinter) formCode
}

// formCode is the way to use the data that a form has declared.
type formCode struct {
	// lookup prints the steps from the fingerprint of a query to the answer.
	lookup func(*jen.Group, query)
	// key returns a key by its position. It is nil unless the search is listed.
	key accessor
	// needsBound says that lookup must not be given a query that is longer than every key.
	needsBound bool
}

// A query is the key of a generated function, as far as the function has read it.
type query struct {
	text
	words []string // the variables that hold a short string; nil for a long one
}

func (s *search) size() int {
	if s.filter == nil {
		return s.form.size()
	}
	return s.form.size() + s.filter.size()
}

func (s *search) prime() uint64 { return perfect.PrimeFor(s.keys.len()) }

func (s *search) checkLayout() error {
	var reason error
	switch {
	case s.layout == fks.OneLevel:
		reason = perfect.CheckOneLevel(s.keys.len())
	case s.layout == fks.Direct && s.keys.kind == stringKind:
		reason = errors.New("it indexes an array by integer keys, and these are strings")
	case s.layout == fks.Direct:
		_, span := s.keys.extent()
		reason = perfect.CheckDirect(s.keys.len(), span)
	case s.layout != fks.TwoLevel:
		return fmt.Errorf("codegen: unknown layout %q", s.layout)
	}
	if reason != nil {
		return &fks.LayoutError{Layout: s.layout, Reason: reason.Error()}
	}
	return nil
}

// gateFirstAttempts is how many attempts take the first x from the gate. Three bytes may tell too few keys apart.
const gateFirstAttempts = 16

// findLevels draws fingerprints and hash functions until they make a table.
func (s *search) findLevels(rng *rand.Rand) (err error) {
	n, p := s.keys.len(), s.prime()
	if s.layout == fks.Direct {
		least, span := s.keys.extent()
		if s.levels = perfect.Direct(n, span, func(i int) uint64 { return s.keys.words[i] - least }); s.levels == nil {
			return s.findDuplicate()
		}
		return nil
	}
	_, gated := s.filter.(*gate)
	small, xs := s.keys.kind == integerKind && slices.Max(s.keys.words) < p, make([]perfect.X, n)
	s.levels, err = perfect.Search(func(attempt int) *perfect.Table {
		s.seeds = drawSeeds(rng)
		s.identity = small && attempt <= perfect.IdentityAttempts
		s.gateFirst = gated && s.layout == fks.TwoLevel && attempt <= gateFirstAttempts
		perfect.InParallel(n, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				_, xs[i] = s.fingerprint(&s.keys, i)
			}
		})
		if s.layout == fks.OneLevel {
			return perfect.OneLevel(rng, p, xs)
		}
		return perfect.TwoLevel(rng, p, xs)
	}, s.findDuplicate)
	return err
}

func (s *search) findDuplicate() error {
	switch {
	case s.fold:
		return findDuplicate(s.keys.len(), func(i int) string { return fks.Fold(s.keys.text[i]) })
	case s.keys.kind == stringKind:
		return findDuplicate(s.keys.len(), func(i int) string { return s.keys.text[i] })
	}
	return findDuplicate(s.keys.len(), func(i int) uint64 { return s.keys.words[i] })
}

func findDuplicate[T comparable](n int, key func(i int) T) error {
	if first, second, found := perfect.FirstRepeat(n, key); found {
		return &fks.DuplicateError{First: first, Second: second}
	}
	return nil
}

// fingerprint returns the sum of keys[i], and what each level hashes for it.
func (s *search) fingerprint(keys *Column, i int) (sum uint64, x perfect.X) {
	switch {
	case s.identity:
		return keys.words[i], perfect.X{First: uint32(keys.words[i]), Second: uint32(keys.words[i])}
	case keys.kind == integerKind:
		sum = s.seeds.sumInteger(keys.words[i])
	default:
		sum = s.text.sum(s.seeds, keys.text[i], s.gateFirst)
	}
	if x = perfect.Split(sum, perfect.Bits(s.prime())); s.gateFirst {
		x = perfect.X{First: uint32(s.filter.(*gate).sample(keys.text[i])), Second: x.First}
	}
	return sum, x
}

// xCode returns what each level hashes, for the variables of a generated function.
func (s *search) xCode() (first, second expr) {
	width := perfect.Bits(s.prime())
	first, second = number("sum >> %d", 64-width), number("sum & %#x", uint64(1)<<width-1)
	if s.identity {
		return s.integerKey(), s.integerKey()
	} else if s.gateFirst {
		return number("sample"), first
	}
	return first, second
}

package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// A finder is a search as the methods see it, in the user's key type. For some
// kinds of key it is a step in front of the search for strings or integers.
type finder struct {
	set *keySet
	// find and findBytes return a call that gives a position and whether it was found.
	// The second is nil unless the keys are text.
	find, findBytes func(key jen.Code) *jen.Statement
	key             accessor

	// reduce, if set, takes that step for Explain. It returns false for a miss.
	reduce func(e *explanation, query *Column) (Column, bool)
}

// declareFinder chooses the finder for the keys.
func declareFinder(p printer, spec *Spec, layout fks.Layout) (finder, error) {
	t := tuning{layout, spec.Compact, spec.IgnoreCase || spec.IgnoreUnicodeCase, spec.Seed}
	switch {
	case spec.Keys.kind == structKind:
		return tupleFinder(p, &spec.Keys, t, spec.missed())
	case spec.IgnoreUnicodeCase:
		return unicodeFinder(p, spec.Keys, t, spec.missed())
	}
	return plainFinder(p, spec.Keys, t, spec.missed())
}

// plainFinder declares the search for keys that are strings or integers.
func plainFinder(p printer, keys Column, t tuning, missed int) (finder, error) {
	set, err := newKeySet(keys, t, missed)
	if err != nil {
		return finder{}, err
	}
	stored, err := declareSearch(p, set)
	f := finder{set: set, key: converted(stored, keys.base, keys.typ)}
	f.find = func(key jen.Code) *jen.Statement { return p.id("find").Call(convert(key, keys.typ, keys.base)) }
	if keys.kind == stringKind {
		f.findBytes = func(key jen.Code) *jen.Statement { return p.id("find").Call(key) }
	}
	return f, err
}

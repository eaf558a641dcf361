package codegen

import "github.com/dave/jennifer/jen"

// A finder is a search as the methods see it, in the user's key type.
type finder struct {
	set *keySet
	// find and findBytes return a call that gives a position and whether it was found.
	// The second is nil unless the keys are text.
	find, findBytes func(key jen.Code) *jen.Statement
	key             accessor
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

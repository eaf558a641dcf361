package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/gate"
)

// readableLimit is the most keys that are written as rows. Beyond it, rows are
// too many to review and several times as large, and packed constants take over.
const readableLimit = 1999

// A tuning is what the user chose about a search.
type tuning struct {
	layout  fks.Layout
	compact bool
	fold    bool // ASCII letters match in either case
	seed    uint64
}

// A keySet is strings or integers, with the plan that leads each to its position.
type keySet struct {
	tuning
	keys              Column // with a built-in type
	shortest, longest int
	missed            int // the position that a miss is given

	plan     *fks.Plan
	gate     gate.Gate
	sieve    gate.Sieve   // in place of a gate
	keywords *keywordHash // if it, and not the plan's fingerprint, makes x of a key
}

func newKeySet(keys Column, t tuning, missed int) (*keySet, error) {
	s := &keySet{tuning: t, keys: keys.underlying(), shortest: MaxKeyLen, missed: missed}
	for _, key := range keys.text {
		s.shortest, s.longest = min(s.shortest, len(key)), max(s.longest, len(key))
	}
	if keys.kind == stringKind && !t.compact && keys.len() <= cachedLimit {
		if s.gate = gate.Fit(keys.text, t.fold); s.gate.Lengths == nil {
			s.sieve = gate.FitSieve(keys.text, t.fold)
		}
	}
	// Folded rows are half as large again, which is too much for a packed set.
	if s.gated() && !(t.fold && s.packed()) {
		if s.keywords, s.plan = planKeywords(s); s.plan != nil {
			return s, nil
		}
	}
	opts := []fks.Option{fks.Seed(t.seed)}
	if t.fold {
		opts = append(opts, fks.IgnoreCase())
	}
	var err error
	switch {
	case keys.kind == stringKind:
		s.plan, err = fks.NewPlan(keys.text, t.layout, opts...)
	case keys.integer.signed:
		s.plan, err = fks.NewPlan(keys.signed(), t.layout, opts...)
	default:
		s.plan, err = fks.NewPlan(keys.words, t.layout, opts...)
	}
	if err == nil && s.packed() && s.fitsRows() {
		// Rows leave no room for a sieve, and a hit is faster without one.
		s.sieve = gate.Sieve{}
	}
	return s, err
}

// fitsRows reports whether a slot can hold its key's words, within 40 bytes a key if the set is large.
func (s *keySet) fitsRows() bool {
	return !s.packed() || s.keys.kind == stringKind && s.keys.len() <= cachedLimit && s.plan.Fingerprint.Words() <= 2
}

func (c *Column) signed() []int64 {
	signed := make([]int64, len(c.words))
	for i, w := range c.words {
		signed[i] = int64(w)
	}
	return signed
}

func (s *keySet) suggested() fks.Layout {
	switch {
	case s.keys.kind == stringKind:
		return fks.Suggest(s.keys.text)
	case s.keys.integer.signed:
		return fks.Suggest(s.keys.signed())
	}
	return fks.Suggest(s.keys.words)
}

func (s *keySet) gated() bool { return s.gate.Lengths != nil || s.sieve.Bits != nil }

func (s *keySet) packed() bool { return s.compact || s.keys.len() > readableLimit }

func (s *keySet) miss() *jen.Statement { return jen.Return(jen.Lit(s.missed), jen.False()) }

const aboutKeys = "the keys in input order"

func (s *keySet) declareKeys(p printer) accessor {
	return onDemand(func() accessor { return store{printer: p, packed: s.packed()}.declare(&s.keys, "keys", aboutKeys) })
}

// A form is a way to store a key set. Making one declares its data.
type form struct {
	key accessor
	// find writes the statements that return the position of the variable key.
	find func(*jen.Group)
	// short says that those are few enough to go into the caller.
	short bool
}

func declareForm(p printer, s *keySet) (form, error) {
	switch {
	case s.layout == fks.Direct:
		return directForm(p, s), nil
	case s.keywords != nil:
		return keywordForm(p, s), nil
	case s.compact:
		return compactForm(p, s), nil
	case s.fitsRows():
		return rowsForm(p, s), nil
	case s.keys.kind == integerKind:
		return integersForm(p, s), nil
	case s.keys.len() <= cachedLimit:
		return textForm(p, s), nil
	}
	return blocksForm(p, s)
}

// declareSearch declares the function find, and returns the way back from a position to its key.
func declareSearch(p printer, s *keySet) (accessor, error) {
	f, err := declareForm(p, s)
	if err != nil {
		return nil, err
	}
	find := s.signature(p.declareFunc("find", "returns the position of key, or %d and false.\n\n%s", s.missed, describe(s.plan)))
	if !s.gated() && !f.short {
		find.BlockFunc(f.find)
		return f.key, nil
	}
	find.Block(jen.Return(p.inlined(inline, func(g *jen.Group) {
		if s.gate.Lengths != nil {
			writeGate(g, p, s)
		} else if s.sieve.Bits != nil {
			writeSieve(g, p, s)
		}
		if f.short {
			f.find(g)
			return
		}
		g.Return(p.id("findHashed").Call(jen.Id("key")))
		s.signature(p.declareFunc("findHashed", "goes on with a key that has passed the gate.")).BlockFunc(f.find)
	})))
	return f.key, nil
}

// inlined returns a call of statements that return a position, for the compiler to inline.
func (p printer) inlined(by helper, body func(*jen.Group)) *jen.Statement {
	return p.call(by, jen.Func().Params().Params(jen.Int(), jen.Bool()).BlockFunc(body))
}

// signature adds the parameter key, and a position as the result.
func (s *keySet) signature(decl *jen.Statement) *jen.Statement {
	if s.keys.kind == stringKind {
		return decl.Add(textParam()).Params(jen.Id("key").Id("S")).Params(jen.Int(), jen.Bool())
	}
	return decl.Params(jen.Id("key").Id(s.keys.typ)).Params(jen.Int(), jen.Bool())
}

func describe(plan *fks.Plan) string {
	keys, slots := count(plan.Stats.Keys, "key"), count(plan.Stats.Slots, "slot")
	_, _, p, _ := plan.First.Affine.Params()
	switch plan.Layout {
	case fks.Direct:
		return fmt.Sprintf("The table is direct: %s, %s. A key minus the least is its slot.", keys, slots)
	case fks.OneLevel:
		return fmt.Sprintf(`The table has one level: %s, %s. With p = %d and x taken from
the key, ((a*x + b) mod p) mod m is the one slot that can hold it.`, keys, slots, p)
	}
	return fmt.Sprintf(`The table is two-level FKS: %s, %s, %s.
Each level computes ((a*x + b) mod p) mod m, with p = %d and x taken from
the key. The first picks a bucket, and the bucket's own a, b and m pick the
one slot that can hold the key.`, keys, count(plan.Stats.Buckets, "bucket"), slots, p)
}

package plan

import (
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
)

// This file answers questions about a plan as a whole.

func (p *Plan) searches() []*Search {
	if p.ByValue == nil {
		return []*Search{p.Search}
	}
	return []*Search{p.Search, p.ByValue.Search}
}

// lists returns each list of the plan once, with those that they are made of.
func (p *Plan) lists() (lists []*List) {
	var add func(*List)
	add = func(l *List) {
		if l != nil && !slices.Contains(lists, l) {
			lists = append(lists, l)
			for _, part := range l.Parts {
				add(part)
			}
		}
	}
	add(p.KeyList)
	add(p.ValueList)
	add(p.DefaultList)
	for _, s := range p.searches() {
		add(s.LongText)
		if s.Form == Positions {
			add(s.Listed)
		}
	}
	return lists
}

func (p *Plan) records() (all []Records) {
	for _, l := range p.lists() {
		all = append(all, l.Numbers)
	}
	for _, s := range p.searches() {
		all = append(all, s.Buckets.Records, s.Index, s.Slots.Records)
	}
	if p.ByValue != nil {
		all = append(all, p.ByValue.Firsts)
	}
	if p.Deferred != nil {
		all = append(all, p.Deferred.Marks)
	}
	return all
}

// Size returns the bytes of data in a 64-bit program, without the values that are expressions.
func (p *Plan) Size() (size int) {
	for _, r := range p.records() {
		size += len(r.Data)
	}
	for _, l := range p.lists() {
		size += l.size()
	}
	if s := p.Search; s.Gate != nil {
		size += len(s.Gate.Cells.Data)
	} else if s.Sieve != nil {
		size += len(s.Sieve.Bits)
	}
	if u := p.Unicode; u != nil {
		if size += len(u.Pairs); u.Gate != nil {
			size += len(u.Gate.Cells.Data)
		}
	}
	return size
}

// Unpacked returns how many of the user's expressions the compiler has to read.
func (p *Plan) Unpacked() (n int) {
	for _, l := range p.lists() {
		for _, leaf := range l.Leaves() {
			if l.Storage == AsRows && leaf.Kind == column.Expression && l != p.KeyList {
				n += len(slices.DeleteFunc(slices.Clone(leaf.Text), func(src string) bool { return src == "" }))
			}
		}
	}
	return n
}

// ReadsText reports whether a lookup reads a string.
func (p *Plan) ReadsText() bool {
	return slices.ContainsFunc(p.searches(), func(s *Search) bool { return s.Keys.Has(column.String) })
}

// Predeclared returns the predeclared identifiers that the table's own code needs, in sorted order.
// A package may declare any other, so the printer does without them.
func (p *Plan) Predeclared() []string {
	names, s := []string{"bool", "int", "uint64"}, p.Search
	need := func(name string, needed bool) {
		if needed {
			names = append(names, name)
		}
	}
	// Where a lookup has no branch, it spells neither of the booleans.
	branches := s.Terms != nil || p.Unicode != nil || p.KeyTests != nil || p.Reverse
	need("true", branches || s.Text != nil && (s.Form == Words || s.Text.Depth > 0))
	need("false", branches || s.Text != nil || s.Form == Direct)
	need("byte", p.Keys.Kind == column.String)
	need("len", p.ReadsText())
	need("string", p.ReadsText() || p.Packed && slices.ContainsFunc(p.records(), Records.hasWideField))
	need("copy", p.Unicode != nil && p.Unicode.Others != nil)
	for _, l := range p.lists() {
		need("int64", l.Storage == AsRows && l.RowType() != l.Type && l.Signed)
		need("uint32", l.Base == "float32" && (l.Storage == AsNumbers || l == p.ValueList && p.Answer == Number))
	}
	for _, c := range []*column.Column{p.Keys, p.Values} {
		for i := 0; c != nil && i < len(c.Leaves()); i++ {
			leaf := c.Leaves()[i]
			need("false", slices.ContainsFunc(leaf.Constants, func(c string) bool { return c != "" && !p.Varying[c] }))
			need(leaf.Widest(), varyingTests(leaf, p.Varying) != nil)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

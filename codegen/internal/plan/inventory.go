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

// lists returns each list of the plan once, including the lists that others are made of.
func (p *Plan) lists() []*List {
	lists := appendLists(nil, p.KeyList, p.ValueList, p.DefaultList)
	for _, s := range p.searches() {
		lists = appendLists(lists, s.Data.LongText)
		if s.Form == PositionsForm {
			lists = appendLists(lists, s.Data.KeyList)
		}
	}
	return lists
}

// appendLists appends the lists that are neither nil nor in all, and the lists that they are made of.
func appendLists(all []*List, lists ...*List) []*List {
	for _, l := range lists {
		if l == nil || slices.Contains(all, l) {
			continue
		}
		all = append(all, l)
		all = appendLists(all, l.Distinct)
		all = appendLists(all, l.Leaves...)
	}
	return all
}

func (p *Plan) records() []Records {
	var all []Records
	for _, l := range p.lists() {
		all = append(all, l.Numbers)
	}
	for _, s := range p.searches() {
		all = append(all, s.Data.Buckets.Records, s.Data.Index, s.Data.Slots.Records)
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
func (p *Plan) Size() int {
	size := 0
	for _, r := range p.records() {
		size += len(r.Data)
	}
	for _, l := range p.lists() {
		size += l.size()
	}

	if f := p.Search.ByteFilter; f != nil {
		size += len(f.Cells)
	}
	if f := p.Search.HashFilter; f != nil {
		size += len(f.Bits)
	}
	if p.Folding != nil {
		size += len(p.Folding.Pairs)
		if f := p.Folding.Filter; f != nil {
			size += len(f.Cells)
		}
	}
	return size
}

// Unpacked returns how many of the user's expressions the compiler has to read.
func (p *Plan) Unpacked() int {
	n := 0
	for _, l := range p.lists() {
		if l.Storage != AsRows || l == p.KeyList {
			continue
		}
		for _, leaf := range l.Column.Leaves() {
			if leaf.Kind == column.Expression {
				n += countLonger(leaf.Text, 0)
			}
		}
	}
	return n
}

// ReadsText reports whether a lookup reads a string.
func (p *Plan) ReadsText() bool {
	return slices.ContainsFunc(p.searches(), func(s *Search) bool { return s.Keys.Has(column.String) })
}

// Leaves returns the leaves of the keys, followed by the leaves of the values.
func (p *Plan) Leaves() []*column.Column {
	if p.Values == nil {
		return p.Keys.Leaves()
	}
	return slices.Concat(p.Keys.Leaves(), p.Values.Leaves())
}

// Predeclared returns the predeclared identifiers that the table's own code needs, in sorted order.
// A package may declare any other, so the printer does without them.
func (p *Plan) Predeclared() []string {
	names := []string{"bool", "int", "uint64"}
	need := func(name string, needed bool) {
		if needed {
			names = append(names, name)
		}
	}

	// Where a lookup has no branch, it spells neither of the booleans.
	form := p.Search.Form
	text := p.Search.Reader.Text
	branches := p.Search.Reader.Groups != nil || p.Folding != nil || p.KeyConditions != nil || p.request.Reverse
	need("true", branches || text != nil && (form == WordsForm || text.HasLong()))
	need("false", branches || text != nil || form == DirectForm)

	hasLoadFunc := p.Packed && slices.ContainsFunc(p.records(), Records.hasWideField)
	need("string", p.ReadsText() || hasLoadFunc)
	need("len", p.ReadsText())
	for _, name := range []string{"string", "len", "panic"} {
		need(name, p.request.Options.Embed)
	}
	need("byte", p.Keys.Kind == column.String)
	need("copy", p.Folding != nil && p.Folding.Others != nil)

	for _, l := range p.lists() {
		isWidened := l.Storage == AsRows && l.RowType() != l.Column.Type
		need("int64", isWidened && l.Column.Signed)

		isReadFromBits := l.Storage == AsNumbers || l == p.ValueList && p.Answer == BitsAnswer
		need("uint32", isReadFromBits && l.Column.Base == "float32")
	}

	// The check of a constant's value spells false, and the condition on a varying constant converts it.
	isChecked := func(constant string) bool { return constant != "" && !p.Varying[constant] }
	for _, leaf := range p.Leaves() {
		need("false", slices.ContainsFunc(leaf.Constants, isChecked))
		need(leaf.PortableType(), varyingConditions(leaf, p.Varying) != nil)
	}

	slices.Sort(names)
	return slices.Compact(names)
}

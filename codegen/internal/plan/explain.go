package plan

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/perfect"
)

// Explain returns the lookup of the one element of query, step by step, as lines of text.
func (p *Plan) Explain(query *column.Column) string {
	e := &explanation{Search: p.Search}
	e.step("key", "%s", query.Literal(0))
	e.step("expect", "%s", map[bool]string{true: "hits", false: "misses"}[e.ExpectHits])
	if p.Digits != nil {
		if query = p.Digits.numbers(query); query == nil {
			e.step("miss", "a part is outside the range that the keys have")
			return e.String()
		}
		e.step("parts", "make the number %d", query.Words[0])
	} else if p.FoldUnicode {
		query = column.Strings([]string{casefold.String(query.Text[0])})
		e.step("folded", "%s", query.Literal(0))
	}
	e.runFilter(query)
	slot, ok := e.findSlot(query)
	if !ok {
		return e.String()
	}
	if e.Levels.Slots[slot] == perfect.NoKey {
		e.step("miss", "slot %d is empty", slot)
		return e.String()
	}
	i := int(e.Levels.Slots[slot])
	e.step(fmt.Sprint("slot ", slot), "holds %s", p.Keys.Label(i))
	switch {
	case identify(query, e.Fold)(0) != identify(e.Keys, e.Fold)(i):
		e.step("miss", "that key is not the query")
	case p.Values == nil:
		e.step("hit", "position %d", i)
	case p.Deferred != nil && p.Values.Text[i] == "":
		e.step("hit", "position %d, whose value is read from a map", i)
	default:
		e.step("hit", "position %d, value %s", i, cmp.Or(p.Values.Label(i), "zero"))
	}
	return e.String()
}

type explanation struct {
	*Search
	strings.Builder
}

func (e *explanation) step(name, format string, args ...any) {
	fmt.Fprintf(e, "%-12s %s\n", name, fmt.Sprintf(format, args...))
}

// level computes one hash by the plain formula.
func (e *explanation) level(name, result string, h *perfect.Func, x uint32) uint64 {
	a, b, p, m := h.Affine.Params()
	e.step(name, "x = %d, a = %d, b = %d, p = %d, m = %d", x, a, b, p, m)
	e.step("", "((a*x + b) mod p) mod m = %d, %s", h.Affine.Hash(uint64(x)), result)
	return h.Affine.Hash(uint64(x))
}

// runFilter says what the filter does. The steps after it are shown in any case.
func (e *explanation) runFilter(query *column.Column) {
	switch {
	case e.Gate == nil && e.Sieve == nil:
	case e.Gate != nil && e.Gate.Passes(query.Text[0]), e.Sieve != nil && e.Sieve.Passes(query.Text[0]):
		e.step("filter", "passed, because some key may have these bytes and this length")
	default:
		e.step("filter", "rejected, so a lookup ends here; without the filter it would continue like this")
	}
}

// findSlot returns false if the query misses before it reaches a slot.
func (e *explanation) findSlot(query *column.Column) (slot uint64, ok bool) {
	t := e.Levels
	switch {
	case e.Form == Direct:
		slot = query.Words[0] - e.Least
		e.step("direct", "the key minus the least key, %s, is the slot", e.Keys.Label(int(t.Slots[0])))
		if ok = slot < uint64(len(t.Slots)); !ok {
			e.step("miss", "that is outside the %d slots", len(t.Slots))
		}
		return slot, ok
	case e.Fingerprint == Identity && query.Words[0]>>e.XBits() != 0:
		e.step("miss", "every key is its own x, from 0 to below %d", 1<<e.XBits())
		return 0, false
	case e.Text != nil && !e.Text.mayHaveLength(query.Text[0]):
		e.step("miss", "no key has this length")
		return 0, false
	}
	sum, x := e.fingerprint(&e.Hashing, query.Leaves(), 0)
	switch {
	case e.Fingerprint == Identity:
		e.step("fingerprint", "x = %d, the key itself", sum)
	case e.Layout == fks.OneLevel, e.Fingerprint == Linear:
		e.step("fingerprint", "%#016x; x is its top %d bits", sum, e.XBits())
	default:
		e.step("fingerprint", "%#016x; x is its top %d bits at level 1, and its bottom %[2]d at level 2", sum, e.XBits())
	}
	if e.Layout == fks.OneLevel {
		return e.level("level 1", "the slot", &t.First, x.First), true
	}
	b := t.Buckets[e.level("level 1", "the bucket", &t.First, x.First)]
	return uint64(b.Offset) + e.level("level 2", fmt.Sprintf("counted from slot %d", b.Offset), &t.Second[b.Func], x.Second), true
}

package codegen

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/parts"
	"github.com/fksgen/fksgen/internal/perfect"
)

// Explain returns the lookup of key, step by step, as lines of text.
// An integer is in decimal. A key of several parts has commas between them,
// and any of them may be a Go string literal.
func (t *Table) Explain(key string) (string, error) {
	query, err := t.spec.Keys.query(key)
	if err != nil {
		return "", err
	}
	e := &explanation{search: t.plan.search}
	e.step("key", "%s", query.literal(0))
	e.step("expect", "%s", t.Expect())
	reduced, ok := t.plan.keys.explain(e, &query)
	if !ok {
		return e.String(), nil
	}
	e.runFilter(&reduced)
	slot, ok := e.findSlot(&reduced)
	if !ok {
		return e.String(), nil
	}
	if e.levels.Slots[slot] == perfect.NoKey {
		e.step("miss", "slot %d is empty", slot)
		return e.String(), nil
	}
	i := int(e.levels.Slots[slot])
	e.step(fmt.Sprint("slot ", slot), "holds %s", t.spec.Keys.label(i))
	switch {
	case !t.matches(&query, i):
		e.step("miss", "that key is not the query")
	case t.spec.Values.kind == positionKind:
		e.step("hit", "position %d", i)
	default:
		e.step("hit", "position %d, value %s", i, cmp.Or(t.spec.Values.label(i), "zero"))
	}
	return e.String(), nil
}

type explanation struct {
	*search
	strings.Builder
}

func (e *explanation) step(name, format string, args ...any) {
	fmt.Fprintf(e, "%-12s %s\n", name, fmt.Sprintf(format, args...))
}

// level computes one hash by the plain formula.
func (e *explanation) level(name, result string, h *perfect.Func, x uint64) uint64 {
	a, b, p, m := h.Affine.Params()
	e.step(name, "x = %d, a = %d, b = %d, p = %d, m = %d", x, a, b, p, m)
	e.step("", "((a*x + b) mod p) mod m = %d, %s", h.Affine.Hash(x), result)
	return h.Affine.Hash(x)
}

// runFilter says what the filter does. The steps after it are shown in any case.
func (e *explanation) runFilter(query *Column) {
	switch {
	case e.filter == nil:
	case e.filter.passes(query.text[0]):
		e.step("filter", "passed, because some key may have these bytes and this length")
	default:
		e.step("filter", "rejected, so a lookup ends here; without the filter it would continue like this")
	}
}

// findSlot returns false if the query misses before it reaches a slot.
func (e *explanation) findSlot(query *Column) (slot uint64, ok bool) {
	t := e.levels
	switch {
	case e.layout == fks.Direct:
		least, _ := e.keys.extent()
		slot = query.words[0] - least
		e.step("direct", "the key minus the least key, %s, is the slot", e.keys.label(int(t.Slots[0])))
		if ok = slot < uint64(len(t.Slots)); !ok {
			e.step("miss", "that is outside the %s", count(len(t.Slots), "slot"))
		}
		return slot, ok
	case e.identity && query.words[0] >= e.prime():
		e.step("miss", "every key is its own x, from 0 to below p = %d", e.prime())
		return 0, false
	case query.kind == stringKind && (!e.text.takes(query.text[0]) || e.gateFirst && query.text[0] == ""):
		e.step("miss", "no key has this length")
		return 0, false
	}
	sum, x := e.fingerprint(query, 0)
	switch width := perfect.Bits(e.prime()); {
	case e.identity:
		e.step("fingerprint", "x = %d, the key itself", sum)
	case e.layout == fks.OneLevel:
		e.step("fingerprint", "%#016x; x is its top %d bits", sum, width)
	case e.gateFirst:
		e.step("fingerprint", "%#016x; x is the filter's sum of three bytes at level 1, and the top %d bits of this at level 2", sum, width)
	default:
		e.step("fingerprint", "%#016x; x is its top %d bits at level 1, and its bottom %[2]d at level 2", sum, width)
	}
	if e.layout == fks.OneLevel {
		return e.level("level 1", "the slot", &t.First, uint64(x.First)), true
	}
	b := t.Buckets[e.level("level 1", "the bucket", &t.First, uint64(x.First))]
	return uint64(b.Offset) + e.level("level 2", fmt.Sprintf("counted from slot %d", b.Offset), &t.Second[b.Func], uint64(x.Second)), true
}

// query returns key as a column of one element, of the keys' type.
func (c *Column) query(key string) (Column, error) {
	switch c.kind {
	case stringKind:
		return Strings([]string{key}), nil
	case boolKind:
		b, err := strconv.ParseBool(key)
		return Bools([]bool{b}), err
	case structKind:
		leaves, texts := c.leaves(), parts.Split(key)
		if len(texts) != len(leaves) {
			return Column{}, fmt.Errorf("codegen: %q does not have the %s of %s", key, count(len(leaves), "part"), c.typ)
		}
		flat := Column{kind: structKind, fields: make([]Field, len(leaves))}
		for n, leaf := range leaves {
			var err error
			if flat.fields[n].Column, err = leaf.query(texts[n]); err != nil {
				return Column{}, err
			}
		}
		return flat, nil
	}
	if n, err := strconv.ParseInt(key, 10, 64); err == nil && Integers(c.base, []int64{n}).err == nil {
		return Integers(c.base, []int64{n}), nil
	} else if n, err := strconv.ParseUint(key, 10, 64); err == nil && Integers(c.base, []uint64{n}).err == nil {
		return Integers(c.base, []uint64{n}), nil
	}
	return Column{}, fmt.Errorf("codegen: %q is not a decimal %s", key, c.typ)
}

func (t *Table) matches(query *Column, i int) bool {
	if t.spec.IgnoreUnicodeCase {
		return fks.Fold(casefold.String(query.text[0])) == fks.Fold(t.plan.search.keys.text[i])
	} else if t.spec.IgnoreCase {
		return fks.Fold(query.text[0]) == fks.Fold(t.plan.search.keys.text[i])
	}
	return equalRows(query.leaves(), 0, t.spec.Keys.leaves(), i)
}

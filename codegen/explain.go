package codegen

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/fks"
)

// Explain returns the lookup of key, step by step, as lines of text.
// For a table of integers, key is in decimal.
func (t *Table) Explain(key string) (string, error) {
	query, err := t.query(key)
	if err != nil {
		return "", err
	}
	e := &explanation{Table: t}
	e.step("key", "%s", query.literal(0))
	slot, ok := e.findSlot(&query)
	if !ok {
		return e.String(), nil
	}
	if t.plan.Slots[slot] == fks.NoKey {
		e.step("miss", "slot %d is empty", slot)
		return e.String(), nil
	}
	i := int(t.plan.Slots[slot])
	e.step(fmt.Sprint("slot ", slot), "holds %s", t.spec.Keys.label(i))
	switch {
	case !t.matches(&query, i):
		e.step("miss", "that is another key")
	case t.spec.Values.kind == positionKind:
		e.step("hit", "position %d", i)
	default:
		e.step("hit", "position %d, value %s", i, cmp.Or(t.spec.Values.label(i), "zero"))
	}
	return e.String(), nil
}

type explanation struct {
	*Table
	strings.Builder
}

func (e *explanation) step(name, format string, args ...any) {
	fmt.Fprintf(e, "%-12s %s\n", name, fmt.Sprintf(format, args...))
}

// level computes one hash by the plain formula.
func (e *explanation) level(name, result string, h *fks.Func, x uint64) uint64 {
	a, b, p, m := h.Affine.Params()
	e.step(name, "x = %d, a = %d, b = %d, p = %d, m = %d", x, a, b, p, m)
	e.step("", "((a*x + b) mod p) mod m = %d, %s", h.Affine.Hash(x), result)
	return h.Affine.Hash(x)
}

// findSlot returns false if the query misses before it reaches a slot.
func (e *explanation) findSlot(query *Column) (slot uint64, ok bool) {
	plan, fp := e.plan, &e.plan.Fingerprint
	var sum uint64
	switch {
	case plan.Layout == fks.Direct:
		slot = query.words[0] - plan.Least
		e.step("direct", "the key minus the least key, %s, is the slot", e.spec.Keys.label(int(plan.Slots[0])))
		if ok = slot < uint64(len(plan.Slots)); !ok {
			e.step("miss", "that is outside the %s", count(len(plan.Slots), "slot"))
		}
		return slot, ok
	case query.kind == stringKind:
		sum = fp.Sum(query.text[0])
	default:
		sum = fp.SumInteger(query.words[0])
	}
	x1, x2 := fp.Split(sum)
	switch p := plan.First.Fast.P; {
	case x1 >= p:
		e.step("miss", "every key is its own x, from 0 to below p = %d", p)
		return 0, false
	case fp.Identity:
		e.step("fingerprint", "x = %d, the key itself", sum)
	case plan.Layout == fks.OneLevel || fp.Probe:
		e.step("fingerprint", "%#016x; x is its top %d bits", sum, fp.Bits)
	default:
		e.step("fingerprint", "%#016x; x is its top %d bits at level 1, and its bottom %[2]d at level 2", sum, fp.Bits)
	}
	if plan.Layout == fks.OneLevel {
		return e.level("level 1", "the slot", &plan.First, x1), true
	}
	b := plan.Buckets[e.level("level 1", "the bucket", &plan.First, x1)]
	return uint64(b.Offset) + e.level("level 2", fmt.Sprintf("counted from slot %d", b.Offset), &plan.Second[b.Func], x2), true
}

// query returns key as a column of one element, of the keys' type.
func (t *Table) query(key string) (Column, error) {
	keys := &t.spec.Keys
	if keys.kind == stringKind {
		return Strings([]string{key}), nil
	}
	c := Column{err: fmt.Errorf("%q is not an integer", key)}
	if n, err := strconv.ParseInt(key, 10, 64); err == nil {
		c = Integers(keys.typ, []int64{n})
	} else if n, err := strconv.ParseUint(key, 10, 64); err == nil {
		c = Integers(keys.typ, []uint64{n})
	}
	if c.err != nil {
		return c, fmt.Errorf("codegen: %q is not a decimal %s", key, keys.typ)
	}
	return c, nil
}

func (t *Table) matches(query *Column, i int) bool {
	switch keys := &t.spec.Keys; {
	case keys.kind == integerKind:
		return query.words[0] == keys.words[i]
	case t.spec.IgnoreCase:
		return fks.Fold(query.text[0]) == fks.Fold(keys.text[i])
	default:
		return query.text[0] == keys.text[i]
	}
}

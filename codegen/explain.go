package codegen

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/gate"
	"github.com/fksgen/fksgen/internal/levels"
	"github.com/fksgen/fksgen/internal/parts"
)

// Explain returns the lookup of key, step by step, as lines of text.
// An integer is in decimal. A key of several parts has commas between them,
// and any of them may be a Go string literal.
func (t *Table) Explain(key string) (string, error) {
	query, err := t.spec.Keys.query(key)
	if err != nil {
		return "", err
	}
	e := &explanation{Table: t}
	e.step("key", "%s", query.literal(0))
	reduced, ok := query, true
	if t.reduce != nil {
		if reduced, ok = t.reduce(e, &query); !ok {
			return e.String(), nil
		}
	}
	e.gate(&reduced)
	slot, ok := e.findSlot(&reduced)
	if !ok {
		return e.String(), nil
	}
	if t.set.plan.Slots[slot] == fks.NoKey {
		e.step("miss", "slot %d is empty", slot)
		return e.String(), nil
	}
	i := int(t.set.plan.Slots[slot])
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

// gate says what the gate does. The steps after it are shown in any case.
func (e *explanation) gate(query *Column) {
	switch s := e.set; {
	case !s.gated():
	case s.gate.Lengths != nil && gate.Passes(&s.gate, query.text[0]), s.sieve.Bits != nil && s.sieve.Passes(query.text[0]):
		e.step("gate", "passed: some key may have these bytes and this length")
	default:
		e.step("gate", "turned away, so a lookup ends here; the hash would go on like this")
	}
}

// findSlot returns false if the query misses before it reaches a slot.
func (e *explanation) findSlot(query *Column) (slot uint64, ok bool) {
	plan, fp := e.set.plan, &e.set.plan.Fingerprint
	var sum uint64
	switch {
	case plan.Layout == fks.Direct:
		slot = query.words[0] - plan.Least
		e.step("direct", "the key minus the least key, %s, is the slot", e.set.keys.label(int(plan.Slots[0])))
		if ok = slot < uint64(len(plan.Slots)); !ok {
			e.step("miss", "that is outside the %s", count(len(plan.Slots), "slot"))
		}
		return slot, ok
	case e.set.keywords != nil:
		return e.keywordSlot(query.text[0])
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
	case plan.Layout == fks.OneLevel:
		e.step("fingerprint", "%#016x; x is its top %d bits", sum, fp.Bits)
	default:
		e.step("fingerprint", "%#016x; x is its top %d bits at level 1, and its bottom %[2]d at level 2", sum, fp.Bits)
	}
	return e.levels(x1, x2), true
}

func (e *explanation) keywordSlot(key string) (slot uint64, ok bool) {
	h := e.set.keywords
	if key == "" {
		e.step("miss", "no key is empty")
		return 0, false
	}
	about := " at level 1, and those XOR the next at level 2"
	if e.set.layout == fks.OneLevel {
		about = ""
	} else if h.early != nil {
		about = " at level 2, and the gate's sum of three bytes at level 1"
	}
	e.step("fingerprint", "%#016x; x is its top %d bits%s", h.sum(key), levels.Bits, about)
	return e.levels(h.split(key)), true
}

func (e *explanation) levels(x1, x2 uint64) (slot uint64) {
	plan := e.set.plan
	if plan.Layout == fks.OneLevel {
		return e.level("level 1", "the slot", &plan.First, x1)
	}
	b := plan.Buckets[e.level("level 1", "the bucket", &plan.First, x1)]
	return uint64(b.Offset) + e.level("level 2", fmt.Sprintf("counted from slot %d", b.Offset), &plan.Second[b.Func], x2)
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
		return fks.Fold(casefold.String(query.text[0])) == fks.Fold(t.set.keys.text[i])
	} else if t.spec.IgnoreCase {
		return fks.Fold(query.text[0]) == fks.Fold(t.set.keys.text[i])
	}
	return equalRows(query.leaves(), 0, t.spec.Keys.leaves(), i)
}

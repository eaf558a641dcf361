package codegen

import (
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
	var out strings.Builder
	step := func(name, format string, args ...any) {
		fmt.Fprintf(&out, "%-12s %s\n", name, fmt.Sprintf(format, args...))
	}
	level := func(name, result string, h *fks.Func, x uint64) uint64 {
		a, b, p, m := h.Affine.Params()
		step(name, "x = %d, a = %d, b = %d, p = %d, m = %d", x, a, b, p, m)
		step("", "((a*x + b) mod p) mod m = %d, %s", h.Affine.Hash(x), result)
		return h.Affine.Hash(x)
	}

	step("key", "%s", query.literal(0))
	fp := &t.plan.Fingerprint
	var sum uint64
	if query.kind == stringKind {
		sum = fp.Sum(key)
	} else {
		sum = fp.SumInteger(query.words[0])
	}
	x1, x2 := fp.Split(sum)
	if _, _, p, _ := t.plan.First.Affine.Params(); x1 >= p {
		step("miss", "every key is its own x, from 0 to below p = %d", p)
		return out.String(), nil
	}
	if fp.Identity {
		step("fingerprint", "x = %d, the key itself", sum)
	} else {
		step("fingerprint", "%#016x; x is its top %d bits at level 1, and its bottom %[2]d at level 2", sum, fp.Bits)
	}

	b := t.plan.Buckets[level("level 1", "the bucket", &t.plan.First, x1)]
	slot := uint64(b.Offset) + level("level 2", fmt.Sprintf("counted from slot %d", b.Offset), &t.plan.Second[b.Func], x2)
	i := int(t.plan.Slots[slot])
	step(fmt.Sprint("slot ", slot), "holds %s", t.spec.Keys.label(i))
	switch {
	case !t.matches(&query, i):
		step("miss", "that is another key")
	case t.spec.Values.kind == positionKind:
		step("hit", "position %d", i)
	default:
		step("hit", "position %d, value %s", i, t.spec.Values.label(i))
	}
	return out.String(), nil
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

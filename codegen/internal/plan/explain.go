package plan

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/perfect"
)

// Explain returns the lookup of the one element of query, step by step, as lines of text.
func (p *Plan) Explain(query *column.Column) string {
	e := &explainer{plan: p, search: p.Search}
	e.lookUp(query)
	return e.out.String()
}

// An explainer follows a lookup, and writes a line for each step.
type explainer struct {
	plan   *Plan
	search *Search
	out    strings.Builder
}

func (e *explainer) step(name, format string, args ...any) {
	fmt.Fprintf(&e.out, "%-12s %s\n", name, fmt.Sprintf(format, args...))
}

func (e *explainer) lookUp(query *column.Column) {
	e.step("key", "%s", query.Literal(0))
	if e.search.ExpectsMisses {
		e.step("expect", "misses")
	} else {
		e.step("expect", "hits")
	}

	if e.plan.Numbering != nil {
		query = e.plan.Numbering.numbers(query)
		if query == nil {
			e.step("miss", "a part is outside the range that the keys have")
			return
		}
		e.step("parts", "make the number %d", query.Words[0])
	} else if e.plan.FoldUnicode {
		query = column.Strings([]string{casefold.String(query.Text[0])})
		e.step("folded", "%s", query.Literal(0))
	}

	// The steps after the filter are shown in any case.
	if f := e.search.ByteFilter; f != nil {
		e.filter(f.Passes(query.Text[0]))
	}
	if f := e.search.HashFilter; f != nil {
		e.filter(f.Passes(query.Text[0]))
	}

	findSlot := e.hashedSlot
	if e.search.Form == DirectForm {
		findSlot = e.directSlot
	}
	if slot, ok := findSlot(query); ok {
		e.compare(query, slot)
	}
}

func (e *explainer) filter(passes bool) {
	if passes {
		e.step("filter", "passed, because some key may have these bytes and this length")
	} else {
		e.step("filter", "rejected, so a lookup ends here; without the filter it would continue like this")
	}
}

// directSlot returns the slot of a query in a direct table, or false if it has none.
func (e *explainer) directSlot(query *column.Column) (slot uint64, ok bool) {
	slots := e.search.Hash.Levels.Slots
	leastKey := e.search.Keys.Label(int(slots[0]))
	e.step("direct", "the key minus the least key, %s, is the slot", leastKey)

	slot = query.Words[0] - e.search.Data.Least
	if slot >= uint64(len(slots)) {
		e.step("miss", "that is outside the %d slots", len(slots))
		return 0, false
	}
	return slot, true
}

// hashedSlot returns the slot that a query hashes to, or false if it misses before that.
func (e *explainer) hashedSlot(query *column.Column) (slot uint64, ok bool) {
	hash := e.search.Hash
	if hash.Fingerprint.Kind == Identity && query.Words[0]>>hash.XBits != 0 {
		e.step("miss", "every key is its own x, from 0 to below %d", 1<<hash.XBits)
		return 0, false
	}
	if text := e.search.Reader.Text; text != nil && text.rejectsLength(query.Text[0]) {
		e.step("miss", "no key has this length")
		return 0, false
	}

	x := e.fingerprint(query)
	levels := hash.Levels
	if hash.Rotation == nil {
		return e.level("level 1", "the slot", &levels.First, x.First), true
	}

	bucketNumber := e.level("level 1", "the bucket", &levels.First, x.First)
	bucket := levels.Buckets[bucketNumber]
	meaning := fmt.Sprintf("counted from slot %d", bucket.Offset)
	offset := e.level("level 2", meaning, &levels.Second[bucket.Func], x.Second)
	return uint64(bucket.Offset) + offset, true
}

// fingerprint returns what each level hashes for a query.
func (e *explainer) fingerprint(query *column.Column) perfect.X {
	hash := e.search.Hash
	sum := hash.Fingerprint.sum(e.search.Reader, query.Leaves(), 0)
	switch {
	case hash.Fingerprint.Kind == Identity:
		e.step("fingerprint", "x = %d, the key itself", sum)
	case hash.Fingerprint.Kind == Linear || hash.Rotation == nil:
		e.step("fingerprint", "%#016x; x is its top %d bits", sum, hash.XBits)
	default:
		const format = "%#016x; x is its top %d bits at level 1, and its bottom %d at level 2"
		e.step("fingerprint", format, sum, hash.XBits, hash.XBits)
	}
	return hash.Fingerprint.split(sum, hash.XBits)
}

// level computes one hash by the plain formula. meaning says what the result is.
func (e *explainer) level(name, meaning string, f *perfect.Func, x uint32) uint64 {
	a, b, p, m := f.Affine.Params()
	result := f.Affine.Hash(uint64(x))
	e.step(name, "x = %d, a = %d, b = %d, p = %d, m = %d", x, a, b, p, m)
	e.step("", "((a*x + b) mod p) mod m = %d, %s", result, meaning)
	return result
}

// compare ends the lookup of a query that has reached a slot.
func (e *explainer) compare(query *column.Column, slot uint64) {
	position := e.search.Hash.Levels.Slots[slot]
	if position == perfect.NoKey {
		e.step("miss", "slot %d is empty", slot)
		return
	}
	i := int(position)
	e.step(fmt.Sprint("slot ", slot), "holds %s", e.plan.Keys.Label(i))

	queryText := canonicalText(query, e.search.Fold)(0)
	keyText := canonicalText(e.search.Keys, e.search.Fold)(i)
	values := e.plan.Values
	switch {
	case queryText != keyText:
		e.step("miss", "that key is not the query")
	case values == nil:
		e.step("hit", "position %d", i)
	case e.plan.Deferred != nil && values.Text[i] == "":
		e.step("hit", "position %d, whose value is read from a map", i)
	default:
		e.step("hit", "position %d, value %s", i, cmp.Or(values.Label(i), "zero"))
	}
}

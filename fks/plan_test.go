package fks

import (
	"fmt"
	"strings"
	"testing"
)

// The plain formula, with no fast arithmetic, must lead each key to its slot.
func TestPlanFollowsTheFormula(t *testing.T) {
	for _, n := range []int{1, 2, 30, 1000, smallSet + 1} {
		keys := numbered(n)
		plan, err := NewPlan(keys)
		if err != nil {
			t.Fatal(err)
		}
		checkBounds(t, plan.Stats, n)
		if len(plan.Buckets) != plan.Stats.Buckets || len(plan.Slots) != plan.Stats.Slots {
			t.Fatalf("%d buckets and %d slots, but the stats are %+v", len(plan.Buckets), len(plan.Slots), plan.Stats)
		}
		_, _, p, _ := plan.First.Affine.Params()
		for i, key := range keys {
			x1, x2 := plan.Fingerprint.Split(plan.Fingerprint.Sum(key))
			b := plan.Buckets[plan.First.Affine.Hash(x1)]
			if got := plan.Slots[uint64(b.Offset)+plan.Second[b.Func].Affine.Hash(x2)]; int(got) != i || max(x1, x2) >= p {
				t.Fatalf("%d keys: %q leads to position %d, by x = %d and %d", n, key, got, x1, x2)
			}
		}
	}
}

func TestShapeFitsTheKeys(t *testing.T) {
	pad := strings.Repeat("-", 40)
	for _, c := range []struct{ keys, want string }{
		{"a bc def", "{Spans:[{1 3}] Probe:{0 0} Hashed:[0] Whole:false}"},
		{"if for fallthrough", "{Spans:[{4 3}] Probe:{1 3} Hashed:[2] Whole:false}"},
		{"if cane cake", "{Spans:[{4 1} {1 3}] Probe:{0 0} Hashed:[0] Whole:false}"},
		{"a" + pad + " b" + pad, "{Spans:[{8 6}] Probe:{0 0} Hashed:[0 5] Whole:false}"},
		{pad[:12] + "a" + pad[:11] + " " + pad[:24], "{Spans:[{8 3}] Probe:{0 0} Hashed:[0 1 2] Whole:false}"},
		{pad + "a" + pad + " " + pad + "b" + pad, "{Spans:[{8 2}] Probe:{0 0} Hashed:[0 1] Whole:true}"},
	} {
		plan, err := NewPlan(strings.Fields(c.keys))
		if err != nil {
			t.Fatal(err)
		}
		s := plan.Fingerprint.Shape
		if got := fmt.Sprintf("{Spans:%v Probe:%v Hashed:%v Whole:%v}", s.Spans, s.Probe, s.Hashed, s.Whole); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.keys, got, c.want)
		}
	}
}

package fks

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/internal/perfect"
)

// checkPlan sees that the plain formula, with no fast arithmetic, leads each key to its slot.
func checkPlan(t *testing.T, plan *Plan, keys []string) {
	t.Helper()
	checkBounds(t, plan.Stats, len(keys))
	if len(plan.Buckets) != plan.Stats.Buckets || len(plan.Slots) != plan.Stats.Slots {
		t.Fatalf("%d buckets and %d slots, but the stats are %+v", len(plan.Buckets), len(plan.Slots), plan.Stats)
	}
	_, _, p, _ := plan.First.Affine.Params()
	for i, key := range keys {
		x1, x2 := plan.Fingerprint.Split(plan.Fingerprint.Sum(key))
		b := plan.Buckets[plan.First.Affine.Hash(x1)]
		if got := plan.Slots[uint64(b.Offset)+plan.Second[b.Func].Affine.Hash(x2)]; int(got) != i || max(x1, x2) >= p {
			t.Fatalf("%d keys: %q leads to position %d, by x = %d and %d", len(keys), key, got, x1, x2)
		}
	}
}

func TestPlanFollowsTheFormula(t *testing.T) {
	for _, n := range []int{1, 2, 30, 1000, perfect.SmallPrimeKeys + 1} {
		plan, err := NewPlan(numbered(n), TwoLevel)
		if err != nil {
			t.Fatal(err)
		}
		checkPlan(t, plan, numbered(n))
	}
}

func TestShapeFitsTheKeys(t *testing.T) {
	pad := strings.Repeat("-", 40)
	for _, c := range []struct{ keys, want string }{
		{"a bc def", "{Spans:[{1 3}] Hashed:[0] Whole:false}"},
		{"if for fallthrough", "{Spans:[{8 2} {1 3}] Hashed:[0 1] Whole:false}"},
		{"if cane cake", "{Spans:[{4 1} {1 3}] Hashed:[0] Whole:false}"},
		{"a" + pad + " b" + pad, "{Spans:[{8 6}] Hashed:[0 5] Whole:false}"},
		{pad[:12] + "a" + pad[:11] + " " + pad[:24], "{Spans:[{8 3}] Hashed:[0 1 2] Whole:false}"},
		{pad + "a" + pad + " " + pad + "b" + pad, "{Spans:[{8 2}] Hashed:[0 1] Whole:true}"},
	} {
		plan, err := NewPlan(strings.Fields(c.keys), TwoLevel)
		if err != nil {
			t.Fatal(err)
		}
		s := plan.Fingerprint.Shape
		if got := fmt.Sprintf("{Spans:%v Hashed:%v Whole:%v}", s.Spans, s.Hashed, s.Whole); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.keys, got, c.want)
		}
	}
}

func TestOneLevelIsFarSmallerThanNSquared(t *testing.T) {
	for _, n := range []int{1, 2, 25, 200, perfect.OneLevelKeys} {
		keys := numbered(n)
		plan, err := NewPlan(keys, OneLevel)
		if err != nil {
			t.Fatal(err)
		}
		if len(plan.Slots) > max(2*n, n*n/8) {
			t.Errorf("%d keys take %d slots", n, len(plan.Slots))
		}
		for i, key := range keys {
			x, _ := plan.Fingerprint.Split(plan.Fingerprint.Sum(key))
			if got := plan.Slots[plan.First.Affine.Hash(x)]; int(got) != i {
				t.Fatalf("%d keys: %q leads to position %d", n, key, got)
			}
		}
	}
}

func TestUnsuitableLayouts(t *testing.T) {
	failure := func(_ *Plan, err error) error { return err }
	for i, err := range []error{
		failure(NewPlan(numbered(perfect.OneLevelKeys+1), OneLevel)),
		failure(NewPlan([]string{"1"}, Direct)),
		failure(NewPlan([]int{-1, 1024 - 1}, Direct)),
		failure(NewPlan([]int64{math.MinInt64, math.MaxInt64}, Direct)),
	} {
		if _, ok := errors.AsType[*LayoutError](err); !ok {
			t.Errorf("case %d: got %v, want a LayoutError", i, err)
		}
	}
	for _, layout := range []Layout{OneLevel, Direct} {
		if got, ok := errors.AsType[*DuplicateError](failure(NewPlan([]int{7, 8, 7}, layout))); !ok || *got != (DuplicateError{0, 2}) {
			t.Errorf("%s: got %v for a duplicate", layout, got)
		}
	}
	got := fmt.Sprintln(Suggest([]int{-1, 1024 - 2}), Suggest([]int{1, 1e6}), Suggest(numbered(perfect.OneLevelKeys+1)))
	if want := "direct one-level two-level\n"; got != want {
		t.Errorf("suggested %swant %s", got, want)
	}
}

package universal

import (
	"math"
	"testing"
)

func TestLinearCollidesAtMostTwiceInM(t *testing.T) {
	worse := false
	for _, p := range smallPrimes {
		for m := uint64(1); m <= p; m++ {
			var family []Linear
			for a := uint64(1); a < p; a++ {
				h, err := NewLinear(a, p, m)
				if err != nil || h.Hash(p-1) != formula(a, p-1, 0, p, m) {
					t.Fatalf("a=%d p=%d m=%d: Hash(p-1) = %d, error %v", a, p, m, h.Hash(p-1), err)
				}
				family = append(family, h)
			}
			_, most := collisions(family, p)
			if most*m > 2*(p-1) {
				t.Errorf("p=%d m=%d: a pair collides under %d of %d functions", p, m, most, p-1)
			}
			worse = worse || most*m > p-1
		}
	}
	if !worse {
		t.Error("no pair passes 1/m, as some should without b")
	}
}

func TestDotProductCollidesOnceInM(t *testing.T) {
	for _, m := range []uint64{2, 3, 5, 7} {
		var family []DotProduct
		for i := range m * m * m {
			h, err := NewDotProduct([]uint64{i % m, i / m % m, i / m / m}, m)
			if err != nil {
				t.Fatal(err)
			}
			family = append(family, h)
		}
		if fewest, most := collisions(family, m*m*m); fewest != m*m || most != m*m {
			t.Errorf("m=%d: pairs collide under %d to %d of %d functions", m, fewest, most, len(family))
		}
	}
}

func TestDraws(t *testing.T) {
	rng, sawTopBit := testRand(), false
	for range 20 {
		linear, err := DrawLinear(rng, 101, 10)
		if err != nil || linear.Hash(0) != 0 {
			t.Fatalf("a linear function takes 0 to %d (error: %v)", linear.Hash(0), err)
		}
		dot, err := DrawDotProduct(rng, 2)
		if err != nil {
			t.Fatal(err)
		}
		sawTopBit = sawTopBit || dot.Hash(1<<63) == 1
	}
	if !sawTopBit {
		t.Error("drawn dot products ignore the top bit")
	}
	for _, c := range []struct {
		a []uint64
		m uint64
	}{{nil, 5}, {[]uint64{5}, 5}, {[]uint64{1}, 4}} {
		if _, err := NewDotProduct(c.a, c.m); err == nil {
			t.Errorf("NewDotProduct(%v, %d) succeeded", c.a, c.m)
		}
	}
}

func TestNextPrime(t *testing.T) {
	for n, want := range map[uint64]uint64{0: 2, 3: 3, 90: 97, 561: 563, math.MaxUint64 - 59: math.MaxUint64 - 58, math.MaxUint64 - 57: 0} {
		if got, ok := NextPrime(n); got != want || ok != (want != 0) {
			t.Errorf("NextPrime(%d) = %d, %v; want %d", n, got, ok, want)
		}
	}
}

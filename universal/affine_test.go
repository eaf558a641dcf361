package universal

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func testRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// formula is ((a·x + b) mod p) mod m in unbounded integers.
func formula(a, x, b, p, m uint64) uint64 {
	n := func(v uint64) *big.Int { return new(big.Int).SetUint64(v) }
	r := n(a)
	return r.Mul(r, n(x)).Add(r, n(b)).Mod(r, n(p)).Mod(r, n(m)).Uint64()
}

// samples returns the edges of [lo, hi], and some values between.
func samples(rng *rand.Rand, lo, hi uint64) []uint64 {
	values := []uint64{lo, min(lo+1, hi), lo + (hi-lo)/2, max(lo, hi-1), hi}
	for range 12 {
		values = append(values, lo+rng.Uint64N(max(hi-lo, 1)))
	}
	return values
}

func mustAffine(t *testing.T, a, b, p, m uint64) Affine {
	t.Helper()
	h, err := NewAffine(a, b, p, m)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestAffineEqualsFormula(t *testing.T) {
	rng := testRand()
	for _, p := range []uint64{2, 3, 101, Prime32, 1<<61 - 1, math.MaxUint64 - 58} {
		for _, a := range samples(rng, 1, p-1) {
			for _, b := range samples(rng, 0, p-1) {
				m := 1 + rng.Uint64N(p)
				h := mustAffine(t, a, b, p, m)
				for _, x := range append(samples(rng, 0, p), math.MaxUint64) {
					if got, want := h.Hash(x), formula(a, x, b, p, m); got != want {
						t.Fatalf("%+v.Hash(%d) = %d, want %d", h, x, got, want)
					}
				}
			}
		}
	}
}

func TestFastEqualsFormula(t *testing.T) {
	rng := testRand()
	for _, p := range []uint64{2, 3, 127, 65537, Prime19, 1<<31 - 1, Prime32} {
		for _, a := range samples(rng, 1, p-1) {
			for _, x := range append(samples(rng, 0, p), samples(rng, 0, math.MaxUint32)...) {
				// Rounding would show first where the remainder is 0 or p − 1.
				toZero := (p - formula(a, x, 0, p, p)) % p
				for _, b := range []uint64{0, p - 1, rng.Uint64N(p), toZero, (toZero + p - 1) % p} {
					checkFast(t, a, x, b, p, 1<<32)
					checkFast(t, a, x, b, p, 1<<rng.IntN(24))
				}
			}
		}
	}
}

func checkFast(t *testing.T, a, x, b, p, m uint64) {
	t.Helper()
	f, err := Affine{a, b, p, m}.Fast()
	if err != nil {
		t.Fatal(err)
	}
	want := formula(a, x, b, p, m)
	if got := f.Hash(x); got != want {
		t.Fatalf("a=%d x=%d b=%d p=%d m=%d: Hash = %d, want %d", a, x, b, p, m, got, want)
	}
	n, ok := f.Shift()
	if ok != (p == 3 || p == 127 || p == Prime19) {
		t.Fatalf("p=%d: Shift reports %v", p, ok)
	}
	if got := (f.A*x + f.B) >> n & f.Mask; ok && x <= p && got != want {
		t.Fatalf("a=%d x=%d b=%d p=%d m=%d: the shift gives %d, want %d", a, x, b, p, m, got, want)
	}
}

// collisions returns the fewest and the most functions under which a pair of
// keys below the bound collides.
func collisions[H interface{ Hash(uint64) uint64 }](family []H, bound uint64) (fewest, most uint64) {
	fewest = math.MaxUint64
	for x := range bound {
		for y := range x {
			var n uint64
			for _, h := range family {
				if h.Hash(x) == h.Hash(y) {
					n++
				}
			}
			fewest, most = min(fewest, n), max(most, n)
		}
	}
	return fewest, most
}

var smallPrimes = []uint64{2, 3, 5, 7, 11, 13, 17, 23}

func TestAffineIsUniversal(t *testing.T) {
	for _, p := range smallPrimes {
		for m := uint64(1); m <= p; m++ {
			var family []Affine
			for a := uint64(1); a < p; a++ {
				for b := range p {
					family = append(family, mustAffine(t, a, b, p, m))
				}
			}
			if _, most := collisions(family, p); most*m > uint64(len(family)) {
				t.Errorf("p=%d m=%d: a pair collides under %d of %d functions", p, m, most, len(family))
			}
		}
	}
}

func TestDrawAffineReachesTheWholeFamily(t *testing.T) {
	rng, seen := testRand(), map[Affine]bool{}
	for range 1000 {
		h, err := DrawAffine(rng, 5, 2)
		if err != nil {
			t.Fatal(err)
		}
		seen[h] = true
	}
	if len(seen) != 4*5 {
		t.Errorf("drew %d different functions, want 20", len(seen))
	}
}

func TestBadParameters(t *testing.T) {
	for _, c := range [][4]uint64{{0, 0, 7, 2}, {7, 0, 7, 2}, {1, 7, 7, 2}, {1, 0, 9, 2}, {1, 0, 0, 2}, {1, 0, 7, 0}} {
		if _, err := NewAffine(c[0], c[1], c[2], c[3]); err == nil {
			t.Errorf("NewAffine%v succeeded", c)
		}
	}
	if _, err := DrawAffine(testRand(), 1, 1); err == nil {
		t.Error("DrawAffine took p = 1")
	}
	for _, h := range []Affine{{}, {1, 0, 7, 3}, {1, 0, 1<<61 - 1, 4}} {
		if _, err := h.Fast(); err == nil {
			t.Errorf("%+v has a fast form", h)
		}
	}
}

func TestTablePrimesArePrime(t *testing.T) {
	for _, p := range []int64{Prime19, Prime32} {
		if !big.NewInt(p).ProbablyPrime(0) {
			t.Errorf("%d is not prime", p)
		}
	}
}

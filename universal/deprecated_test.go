package universal

import (
	"math/rand/v2"
	"testing"
)

func randomKey(rng *rand.Rand, n int) []byte {
	key := make([]byte, n)
	for i := range key {
		key[i] = byte(rng.Uint32())
	}
	return key
}

func TestSpansReadEveryByte(t *testing.T) {
	spans := []Span{{1, 3}}
	for count := 1; count <= MaxWords; count++ {
		spans = append(spans, Span{4, count}, Span{8, count})
	}
	for _, span := range spans {
		shape := Shape{Spans: []Span{span}}
		for n := span.Width; n <= span.Cover(); n++ {
			for i := range n {
				key := make([]byte, n)
				key[i] = 1
				if shape.Read(string(key)) == [MaxWords]uint64{} {
					t.Errorf("%+v skips byte %d of %d", span, i, n)
				}
			}
		}
	}
}

func TestWholeSumDependsOnEveryByteAndTheLength(t *testing.T) {
	f := DrawFingerprint(testRand(), GeneralShape(false), Prime32)
	seen := map[uint64]bool{}
	for n := range 100 {
		for i := -1; i < n; i++ {
			key := make([]byte, n)
			if i >= 0 {
				key[i] = 0x80
			}
			sum := f.Sum(string(key))
			if seen[sum] {
				t.Fatalf("%q has the sum of another key", key)
			}
			seen[sum] = true
		}
	}
}

func TestSumGeneralEqualsSum(t *testing.T) {
	rng := testRand()
	for _, fold := range []bool{false, true} {
		f := DrawFingerprint(rng, GeneralShape(fold), Prime32)
		for n := range 2000 {
			key := randomKey(rng, n%100)
			sum, w0, w1 := SumGeneral(&f, key)
			if sum != f.Sum(string(key)) || f.Read(string(key)) != [MaxWords]uint64{w0, w1} {
				t.Fatalf("fold %v: they differ on %q", fold, key)
			}
		}
	}
}

func TestSplitStaysBelowP(t *testing.T) {
	for _, p := range []uint64{2, 3, Prime19, Prime32} {
		f := DrawFingerprint(testRand(), Shape{}, p)
		if x1, x2 := f.Split(1<<64 - 1); x1 >= p || x2 >= p || 2*(x1+1) < p {
			t.Errorf("p=%d: the greatest x are %d and %d", p, x1, x2)
		}
	}
}

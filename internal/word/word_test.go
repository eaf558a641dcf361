package word

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
)

func TestLowerChangesOnlyCapitals(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := range 256 * 64 {
		word := binary.LittleEndian.AppendUint64(nil, rng.Uint64())
		word[n/256%8] = byte(n)
		got := Lower(Load8(word, 0))
		for i, c := range word {
			if 'A' <= c && c <= 'Z' {
				word[i] += 'a' - 'A'
			}
		}
		if want := Load8(word, 0); got != want {
			t.Fatalf("got %#x, want %#x", got, want)
		}
	}
}

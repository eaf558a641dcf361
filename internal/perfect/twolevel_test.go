package perfect

import (
	"testing"

	"github.com/fksgen/fksgen/universal"
)

// Real buckets almost never need so many slots, so this one is told that it does.
func TestTooManySlotsAreRefused(t *testing.T) {
	twoKeys := groups{starts: []uint32{0, 2}, members: make([]member, 2)}
	for slots, want := range map[int]bool{4: true, 8: false} {
		table := &Table{Buckets: make([]Bucket, 1), Second: []Func{draw(NewRand(0), universal.Prime19, slots)}}
		if got := table.reserve(twoKeys); got != want {
			t.Errorf("1 bucket and %d slots for 2 keys: reserve reports %v", slots, got)
		}
	}
}

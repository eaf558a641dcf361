package fks

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// The devices for speed change no answer, so only these tests notice when one is lost.
// Most of them damage the part of a table that a device reads or avoids, and count the effects.

var largeKeys = sync.OnceValue(func() []string { return numbered(perfect.SmallPrimeKeys + 1) })

// countFound returns how many of the keys Lookup finds, and how many LookupAll finds.
func countFound(table *Table[string], keys []string) (byLookup, byLookupAll int) {
	positions := make([]int, len(keys))
	table.LookupAll(keys, positions)
	for i, key := range keys {
		if table.Contains(key) {
			byLookup++
		}
		if positions[i] >= 0 {
			byLookupAll++
		}
	}
	return byLookup, byLookupAll
}

func TestLargeTableFiltersMostMisses(t *testing.T) {
	table := mustBuild(t, largeKeys())
	const misses = 10_000
	passed := 0
	for i := range misses {
		fingerprint := table.index.header.fingerprintString(fmt.Sprint("miss", i))
		if table.index.largeBucket(fingerprint).mayHold(fingerprint) {
			passed++
		}
	}
	if passed > misses/5 {
		t.Errorf("%d of %d misses pass the filter", passed, misses)
	}

	for i := range table.index.largeBuckets {
		clear(table.index.largeBuckets[i][6:])
	}
	if one, all := countFound(table, largeKeys()[:100]); one+all > 0 {
		t.Errorf("with empty filters, Lookup finds %d keys and LookupAll %d, so the filters are not asked", one, all)
	}
}

func TestSmallTableFiltersMostMisses(t *testing.T) {
	keys := strings.Fields("break case chan const continue default defer else for func go goto if import map range")
	table := mustBuild(t, keys)
	misses := randomKeys(1000)
	passed := slices.DeleteFunc(slices.Clone(misses), table.index.filter.rejects)
	if len(passed) > len(misses)/20 {
		t.Errorf("%d of %d misses pass the filter", len(passed), len(misses))
	}

	*table.index.filter = byteFilter{}
	if one, all := countFound(table, keys); one+all > 0 {
		t.Errorf("with an empty filter, Lookup finds %d keys and LookupAll %d, so the filter is not asked", one, all)
	}
}

func TestExactKeysAvoidTheGeneralPath(t *testing.T) {
	var keys []string
	for length := range sampleSize + 1 {
		keys = append(keys, strings.Repeat("K", length))
	}
	table := mustBuild(t, keys)

	// Only the general path obeys the rule for case, and it would now look for keys in lower case.
	table.index.header.Case = anyASCIICase
	if one, all := countFound(table, keys); one != len(keys) || all != len(keys) {
		t.Errorf("Lookup finds %d keys and LookupAll %d without the general path, want %d", one, all, len(keys))
	}
}

func TestRotationEvaluatesTheSavedFunctions(t *testing.T) {
	for seed := range uint64(20) {
		x := &mustBuild(t, randomKeys(2000), Seed(seed)).index
		if x.second != nil {
			t.Fatalf("a built table reads %d functions, and is not a rotation", len(x.second))
		}

		saved := x.header.split(x.data).funcs[funcSize:]
		for function := range x.rotation.functions {
			f := readParams(saved[function*funcSize:])
			for number := uint64(1<<smallBits - 1); number < 1<<smallBits; number -= 997 {
				want := (f.a*number + f.b) % universal.Prime19 % f.m
				if got := x.rotation.hash(uint32(function), number); got != want {
					t.Fatalf("seed %d: function %d of %d is %d, want %d", seed, function, number, got, want)
				}
			}
		}
	}
}

func TestASCIIMissIsNotFolded(t *testing.T) {
	// A query this long is folded in a buffer from the pool.
	table := mustBuild(t, []string{strings.Repeat("é", 100)}, IgnoreUnicodeCase())
	folds := 0
	table.index.unicode.buffers.New = func() any {
		folds++
		return new([]byte)
	}

	if table.Contains(strings.Repeat("e", 200)) || folds != 0 {
		t.Errorf("an ASCII query is folded %d times", folds)
	}
	if !table.Contains(strings.Repeat("É", 100)) || folds != 1 {
		t.Errorf("another query is folded %d times, want once", folds)
	}
}

// answersBeforeLast makes the bucket of the last query lead outside the table. It returns how many
// answers LookupAll has given when it gets there. A batch has given none, and a loop all the others.
func answersBeforeLast[K Key](t *testing.T, table *Table[K], queries []K, lastFingerprint uint64) (answers int) {
	littleEndian.PutUint32(table.index.largeBucket(lastFingerprint)[:], 1<<31-1)
	positions := slices.Repeat([]int{-1}, len(queries))
	defer func() {
		if recover() == nil {
			t.Error("the damaged bucket is not read")
		}
		for _, position := range positions {
			if position >= 0 {
				answers++
			}
		}
	}()
	table.LookupAll(queries, positions)
	return 0
}

func TestStringsWaitTogether(t *testing.T) {
	table := mustBuild(t, largeKeys())
	queries := largeKeys()[:batchSize]
	last := table.index.header.fingerprintString(queries[batchSize-1])
	if n := answersBeforeLast(t, table, queries, last); n > 0 {
		t.Errorf("%d queries are answered before the last has read its block", n)
	}
}

func TestIntegersWaitTogether(t *testing.T) {
	keys := make([]uint64, batchedIntegers+1)
	for i := range keys {
		keys[i] = uint64(i)
	}
	table := mustBuild(t, keys)
	last := table.index.header.fingerprintInteger(keys[batchSize-1])
	if n := answersBeforeLast(t, table, keys[:batchSize], last); n > 0 {
		t.Errorf("%d queries are answered before the last has read its slot", n)
	}
}

func TestBuildSharesWorkAmongCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	h := &header{Keys: 20_000}

	// The first key waits for the last, which only another goroutine can reach.
	reachedLast := make(chan struct{})
	reach := sync.OnceFunc(func() { close(reachedLast) })
	fingerprint := func(i int) uint64 {
		switch i {
		case 0:
			select {
			case <-reachedLast:
			case <-time.After(time.Minute):
				t.Error("one goroutine hashes all the keys")
			}
		case int(h.Keys) - 1:
			reach()
		}
		return h.fingerprintInteger(uint64(i))
	}
	if _, err := searchLevels(h, 0, fingerprint, func() error { return nil }); err != nil {
		t.Fatal(err)
	}
}
